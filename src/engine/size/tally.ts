import { subjectKeysOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Data, Key, RowOf } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { placesOf, type Places } from '../../model/data/places.js';
import { spansOf, type Spans } from '../../model/data/spans.js';

export interface Size {
  /** Variables plus constraints. */
  readonly items: number;
  readonly coefficients: number;
}

/** A running count of what the generator will build. Every figure in it is a floor. */
export class Tally implements Size {
  items = 0;
  coefficients = 0;
  readonly periods: number;
  readonly places: Places;
  /** The periods in which each material at each site is known to have a balance. */
  private readonly balances = new Map<string, number>();
  private readonly indexes = new Map<TableName, Map<string, Spans>>();

  constructor(readonly data: Data) {
    this.periods = data.periods.length;
    this.places = placesOf(data);
  }

  /** `count` variables or constraints, with so many coefficients each. */
  add(count: number, coefficients = 0): void {
    this.items += count;
    this.coefficients += count * coefficients;
  }

  /** Something enters or leaves a balance in so many periods. */
  touch(key: Key, periods: number): void {
    const id = joinKey(key, ['material', 'site']);
    const known = this.balances.get(id) ?? 0;
    this.coefficients += periods;
    if (periods <= known) return;
    this.balances.set(id, periods);
    this.items += periods - known;
  }

  /** A table's subjects, less those that name anything closed. */
  open<T extends TableName>(table: T): Spans<T>[] {
    return spansOf(this.data, table).filter(({ key }) => !this.places.isClosed(key));
  }

  find<T extends TableName>(table: T, key: Key): Spans<T> | undefined {
    const idOf = (cells: Key): string => joinKey(cells, subjectKeysOf(table));
    if (!this.indexes.has(table))
      this.indexes.set(table, new Map(spansOf(this.data, table).map((each) => [idOf(each.key), each])));
    return this.indexes.get(table)!.get(idOf(key)) as Spans<T> | undefined;
  }

  /** The periods in which a subject has a row that passes `test`, and what starts arrives within the horizon. */
  count<T extends TableName>(
    subject: Spans<T> | undefined,
    test: (row: RowOf<T>) => unknown = () => true,
    lag = '',
  ): number {
    return sumBy(subject?.spans ?? [], ({ row, periods, period }) => {
      const late = (row[lag] as number | undefined) ?? 0;
      if (!test(row)) return 0;
      return period === undefined ? Math.max(0, periods - late) : Number(period + late < this.periods);
    });
  }

  /** The fewest periods that two sets of periods can have in common. */
  both(some: number, others: number): number {
    return Math.max(0, some + others - this.periods);
  }
}
