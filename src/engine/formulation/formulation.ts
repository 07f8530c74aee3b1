import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Cell, Data, Key } from '../../model/data/data.js';
import { placesOf, type Places } from '../../model/data/places.js';
import { seriesOf, type Series } from '../../model/data/series.js';
import { LpBuilder } from './lp-builder.js';
import type { ConstraintKind, Release } from './families.js';
import type { FamilyMember } from './lp.js';

/** A flow that must be 0 when a choice is no. Its bound is found once all else is built. */
export interface Link {
  readonly subject: FamilyMember<ConstraintKind>;
  readonly period: number;
  readonly terms: readonly (readonly [variable: number, coefficient: number])[];
  readonly choice: number;
  /** The cell that would bound the flow, should nothing else. */
  readonly cell: Cell;
  /** Another constraint already holds the flow to this much times the choice. */
  readonly implied?: number;
  /** When the choice is yes, the flow is exactly this. */
  readonly exact?: number;
}

/** What the families of variables and constraints share while one model is generated. */
export class Formulation {
  readonly lp: LpBuilder;
  readonly places: Places;
  readonly links: Link[] = [];
  /** The yes-or-no variable of each optional site and facility. */
  readonly siteChoice = new Map<string, number>();
  readonly facilityChoice = new Map<string, number>();
  /** By material and site. Every lane and recipe asks for them again. */
  private readonly balances = new Map<unknown, Map<unknown, (t: number) => number>>();

  constructor(
    readonly data: Data,
    release: readonly Release[],
  ) {
    this.lp = new LpBuilder(data, release);
    this.places = placesOf(data);
  }

  /** A table's subjects, less those that name anything closed. */
  series<T extends TableName>(table: T): Series<T>[] {
    return seriesOf(this.data, table).all.filter(({ key }) => !this.places.isClosed(key));
  }

  committed(t: number): boolean {
    return this.data.periods[t]!.commit === true;
  }

  /**
   * The balance row of a material at a site, by period, made when first asked for:
   *   sold + consumed + converted out + shipped + stock − bought − made − converted in − arrived − last stock
   *     = opening stock + scheduled receipts
   * Written this way round, its dual is what one more unit is worth.
   */
  balance(key: Key): (t: number) => number {
    const atSites = this.balances.get(key.material) ?? this.balances.set(key.material, new Map()).get(key.material)!;
    return atSites.get(key.site) ?? atSites.set(key.site, this.newBalance(key)).get(key.site)!;
  }

  private newBalance(key: Key): (t: number) => number {
    const subject = this.lp.subject('balance', key);
    return (t) => {
      const row = subject.at[t];
      if (row !== undefined) return row;
      const opening = t === 0 ? (seriesOf(this.data, 'opening_stock').find(key)?.at[0]?.quantity ?? 0) : 0;
      const received =
        this.data.scheduled_receipts.length > 0
          ? (seriesOf(this.data, 'scheduled_receipts').find(key)?.at[t]?.quantity ?? 0)
          : 0;
      return this.lp.constraint(subject, t, opening + received, opening + received);
    };
  }
}
