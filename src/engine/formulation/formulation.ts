import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Data, Key } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { placesOf, type Places } from '../../model/data/places.js';
import type { CarryingLane, Reach, Touch } from '../../model/data/reach.js';
import { seriesOf, type Series } from '../../model/data/series.js';
import { suppliesOf } from '../../model/data/supplies.js';
import type { Families } from './family.js';
import { LpBuilder, type Entry } from './lp-builder.js';

/** One file of the model: its families, and the code that builds them from the data. */
export interface FormulationPart extends Families {
  /** Where its tables let materials appear, be used or be stocked, in any period. */
  readonly touches?: (data: Data) => Iterable<Touch>;
  readonly build: (model: Formulation) => void;
}

/** What the parts share while one model is generated. */
export class Formulation {
  readonly data: Data;
  readonly places: Places;
  /** The yes-or-no variable of each optional site and facility. */
  readonly siteChoice = new Map<string, number>();
  readonly facilityChoice = new Map<string, number>();
  /** By material and site. Every lane and recipe asks for them again. */
  private readonly balances = new Map<unknown, Map<unknown, (t: number) => number>>();

  private readonly loads = new Map<string, Entry[][]>();

  constructor(
    readonly lp: LpBuilder,
    readonly reach: (lanes: CarryingLane[]) => Reach,
  ) {
    this.data = lp.data;
    this.places = placesOf(lp.data);
  }

  /** The capacity that decisions take of a facility in a period. Parts add to it until the capacity is built. */
  load(facility: string, t: number): Entry[] {
    const periods = this.loads.get(facility) ?? this.loads.set(facility, []).get(facility)!;
    return (periods[t] ??= []);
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
      const supplied = sumBy(suppliesOf(this.data, key, t), (supply) => supply.quantity);
      return this.lp.constraint(subject, t, { lower: supplied, upper: supplied });
    };
  }
}
