import type { Field } from '../fields.js';
import type { Spot } from '../inquiry.js';
import type { Entry } from '../values/entries.js';
import type { Named } from '../values/name-book.js';

/** Undefined in a plan without sites. */
export type Site = string | undefined;

/** A quantity for each period, and the first cell that gave it. */
export interface ByPeriod {
  readonly quantities: number[];
  readonly spots: Spot[];
}

/** All that the sheets say of one item. */
export class Item implements Named {
  description: string | undefined;
  unit: string | undefined;
  /** Its row holds nothing else and no other sheet names it, so it is more likely a note. */
  idle = false;
  made = false;
  /** Where a recipe first takes it. */
  consumed: Spot | undefined;
  /** The rows of the item list that give each field, for every site or for one. */
  readonly terms = new Map<Site, Map<Field, Entry>>();
  /** The same for prices and limits that are given period by period. */
  readonly dated = new Map<Field, Entry[]>();
  readonly offers: Entry[] = [];
  readonly forecast = new Map<Site, ByPeriod>();
  readonly ordered = new Map<Site, ByPeriod>();
  readonly madeAt = new Set<Site>();
  readonly consumedAt = new Set<Site>();
  readonly stockedAt = new Set<Site>();

  constructor(
    readonly name: string,
    readonly spot: Spot,
  ) {}

  /** The row that gives a field, if any does. */
  term(field: Field, site?: Site): Entry | undefined {
    const own = this.terms.get(site)?.get(field) ?? this.terms.get(undefined)?.get(field);
    return (
      own ?? (site === undefined ? [...this.terms.values()].find((each) => each.has(field))?.get(field) : undefined)
    );
  }

  get soldAt(): Site[] {
    return [...new Set([...this.forecast.keys(), ...this.ordered.keys()])];
  }
}

export function addTo(series: Map<Site, ByPeriod>, site: Site, t: number, quantity: number, spot: Spot): void {
  const { quantities, spots } = series.get(site) ?? series.set(site, { quantities: [], spots: [] }).get(site)!;
  quantities[t] = (quantities[t] ?? 0) + quantity;
  spots[t] ??= spot;
}
