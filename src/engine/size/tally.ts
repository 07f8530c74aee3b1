import { subjectKeysOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Measure } from '../../model/catalogue/rule-tables.js';
import type { Data, Key, RowOf } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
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
  /** What rules could count, where there are any. */
  readonly figures = new Map<Measure, { readonly key: Key; readonly count: number }[]>();
  private readonly groups = new Map<string, Map<string, Spans[]>>();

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

  figure(measure: Measure, key: Key, count: number): void {
    if (this.data.rules.length === 0) return;
    (this.figures.get(measure) ?? this.figures.set(measure, []).get(measure)!).push({ key, count });
  }

  find<T extends TableName>(table: T, key: Key): Spans<T> | undefined {
    return this.matching(table, subjectKeysOf(table), key)[0];
  }

  ofActivity<T extends TableName>(table: T, key: Key): Spans<T>[] {
    return this.matching(table, ['facility', 'activity'], key);
  }

  ofMaterial<T extends TableName>(table: T, material: string): Spans<T>[] {
    return this.matching(table, ['material'], { material });
  }

  private matching<T extends TableName>(table: T, columns: readonly string[], key: Key): Spans<T>[] {
    if (this.data[table].length === 0) return [];
    const id = `${table} ${columns}`;
    if (!this.groups.has(id))
      this.groups.set(
        id,
        groupBy<Spans, string>(spansOf(this.data, table), (each) => joinKey(each.key, columns)),
      );
    return (this.groups.get(id)!.get(joinKey(key, columns)) ?? []) as Spans<T>[];
  }

  /** The periods in which a material has a balance at a site, as far as is known. */
  balancePeriods(): { readonly material: string; readonly periods: number }[] {
    return [...this.balances].map(([id, periods]) => ({ material: id.slice(0, id.indexOf('\0')), periods }));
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
