import { forEntries, NONE, type LotModel } from './layout.js';

/** One material at one site, with the decisions that bring it there, keep it and sell it. */
interface Item {
  readonly columns: number[];
  /** The items that it is made from, or shipped from, and the other way round. */
  readonly sources: Set<number>;
  readonly uses: Set<number>;
  /** The rows that it shares with other items, such as a line's capacity. */
  readonly shared: number[];
  hasWholes: boolean;
}

export interface WindowShape {
  /** About how many whole numbers to set free. */
  readonly wholes: number;
  readonly periods: number;
  /** Take items that compete for one limit, or else items of one source. */
  readonly rivals: boolean;
}

/** Quantities are free this many periods before and after the whole numbers, so that stock can take up a change. */
const MARGIN = 3;

/** Chooses small parts of a model whose decisions bear on each other: a few related items over a few periods. */
export class Windows {
  private readonly items: Item[];
  private readonly itemOf: Int32Array;
  private readonly withWholes: number[];

  constructor(
    private readonly model: LotModel,
    private readonly random: () => number,
  ) {
    const { problem, layout, byRow, isWhole } = model;
    const itemOf = (this.itemOf = model.itemOf);
    this.items = Array.from({ length: layout.items }, () => ({
      columns: [],
      sources: new Set<number>(),
      uses: new Set<number>(),
      shared: [],
      hasWholes: false,
    }));
    itemOf.forEach((own, j) => {
      const item = this.items[own];
      if (!item || problem.lower[j] === problem.upper[j]) return;
      item.columns.push(j);
      forEntries(problem.matrix, j, (i, a) => {
        const other = layout.balanced[i]!;
        if (other === NONE || other === own) return;
        // A second output must be free to change too, as a source must.
        item.sources.add(other);
        if (a > 0) this.items[other]!.uses.add(own);
      });
      if (isWhole[j]) item.hasWholes = true;
    });
    for (let i = 0; i < problem.rowLower.length; i++) {
      if (layout.balanced[i] !== NONE) continue;
      const sharing = new Set<number>();
      forEntries(byRow, i, (j) => sharing.add(itemOf[j]!));
      if (sharing.size > 1) for (const item of sharing) this.items[item]?.shared.push(i);
    }
    this.withWholes = [...this.items.keys()].filter((item) => this.items[item]!.hasWholes);
  }

  /** The variables of a window around the whole number `seed`. */
  around(seed: number, { wholes, periods, rivals }: WindowShape): number[] {
    const { problem, layout, isWhole } = this.model;
    const at = layout.columnPeriod[seed]!;
    // A choice for the whole horizon changes every period.
    const length = at < 0 ? layout.periods : Math.min(periods, layout.periods);
    const first = Math.max(0, Math.min(at - Math.floor(this.random() * length), layout.periods - length));
    const isNear = (period: number, margin: number): boolean =>
      period < 0 ? at < 0 : period >= first - margin && period < first + length + margin;

    const free = new Set([seed]);
    let count = 0;
    const release = (j: number): void => {
      if (free.has(j) || !isNear(layout.columnPeriod[j]!, isWhole[j] ? 0 : MARGIN)) return;
      free.add(j);
      count += isWhole[j]!;
    };
    const opened = new Set<number>();
    const open = (item: number): void => {
      if (opened.has(item)) return;
      opened.add(item);
      this.items[item]!.columns.forEach(release);
      this.items[item]!.sources.forEach(open);
    };
    // What follows an item without lots of its own, such as its stock at a depot, can take up a change too.
    const openOnward = (item: number): void => {
      for (const use of this.items[item]!.uses) {
        if (opened.has(use) || this.items[use]!.hasWholes || free.size > 40 * wholes) continue;
        open(use);
        openOnward(use);
      }
    };
    const queue = new Set(this.itemOf[seed] === NONE ? this.shuffled(this.itemsBeside(seed)) : [this.itemOf[seed]!]);
    let taken = 0;
    for (const item of queue) {
      if (count >= wholes || free.size >= 60 * wholes) break;
      open(item);
      openOnward(item);
      const groups = [() => this.rivalsOf(item, (t) => isNear(t, 0)), () => this.kinOf(item)];
      taken++;
      for (const group of [...(rivals ? groups : groups.reverse()), () => this.withWholes])
        if (taken === queue.size) for (const other of this.shuffled(group())) queue.add(other);
    }

    // Overtime, crews, loads and the like belong to no item, and follow the rows that they ease.
    const rows = new Set<number>();
    for (const j of free) {
      forEntries(problem.matrix, j, (i) => {
        if (rows.has(i)) return;
        rows.add(i);
        forEntries(this.model.byRow, i, (other) => this.itemOf[other] === NONE && release(other));
      });
    }
    return [...free];
  }

  private rivalsOf(item: number, isNear: (period: number) => boolean): Set<number> {
    const rows = this.items[item]!.shared.filter((i) => isNear(this.model.layout.rowPeriod[i]!));
    const row = rows[Math.floor(this.random() * rows.length)];
    return row === undefined ? new Set() : this.itemsIn([row]);
  }

  private kinOf(item: number): Set<number> {
    const { sources, uses } = this.items[item]!;
    const [source] = this.shuffled(sources).filter((each) => this.items[each]!.hasWholes);
    return source === undefined || (uses.size > 0 && this.random() < 0.5)
      ? uses
      : new Set([source, ...this.items[source]!.uses]);
  }

  private itemsBeside(column: number): Set<number> {
    const { starts, indices } = this.model.problem.matrix;
    return this.itemsIn(indices.subarray(starts[column], starts[column + 1]));
  }

  private itemsIn(rows: Iterable<number>): Set<number> {
    const found = new Set<number>();
    for (const i of rows) forEntries(this.model.byRow, i, (j) => found.add(this.itemOf[j]!));
    found.delete(NONE);
    return found;
  }

  private shuffled(items: Iterable<number>): number[] {
    return [...items]
      .map((item) => ({ item, place: this.random() }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item);
  }
}
