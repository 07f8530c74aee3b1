import type { NumberColumnOf, TableName } from '../../model/catalogue/catalogue.js';
import { rowsOf, type Data, type Key } from '../../model/data/data.js';
import { isFilled } from '../../model/data/filled.js';
import { sumBy } from '../../model/data/group-by.js';
import { placesOf, type Places } from '../../model/data/places.js';
import type { Reach, Touch } from '../../model/data/reach.js';
import { seriesOf, type Series } from '../../model/data/series.js';
import { suppliesOf } from '../../model/data/supplies.js';
import type { Families } from './family.js';
import type { LpBuilder } from './lp-builder.js';

/** One file of the model: its families, and the code that builds them from the data. */
export interface FormulationPart extends Families {
  /** Where its tables let materials appear, be used or be stocked, in any period. */
  readonly touches?: (data: Data) => Iterable<Touch>;
  readonly build: (model: Formulation) => void;
  /**
   * Of earlier parts it reads only which variables and constraints exist, and none of their figures. What it built can
   * then be kept for as long as the tables that it read stay the same.
   */
  readonly selfContained?: boolean;
  /** With `selfContained`: it may also read the loads on facilities. A changed load counts as a changed row of its facility. */
  readonly readsLoads?: boolean;
}

/** What each part leaves for those after it. */
export interface Groundwork {
  readonly lp: LpBuilder;
  /** The yes-or-no variable of each optional site and facility. */
  readonly siteChoice: Map<string, number>;
  readonly facilityChoice: Map<string, number>;
}

/** What a part leaves to the one who builds it, who may know the answer from an earlier build. */
interface Overseer {
  readonly reach: () => Reach;
  readonly buildPieces: (keys: readonly Key[], build: (n: number) => void) => void;
}

/** The model as one part sees it while it is generated. */
export class Formulation {
  readonly lp: LpBuilder;
  readonly places: Places;
  readonly siteChoice: Groundwork['siteChoice'];
  readonly facilityChoice: Groundwork['facilityChoice'];
  /** By material and site. Every lane and recipe asks for them again. */
  private readonly balances = new Map<unknown, Map<unknown, (t: number) => number>>();
  private readonly commits: readonly boolean[];

  constructor(
    readonly data: Data,
    { lp, siteChoice, facilityChoice }: Groundwork,
    private readonly overseer: Overseer,
  ) {
    this.lp = lp;
    this.siteChoice = siteChoice;
    this.facilityChoice = facilityChoice;
    this.places = placesOf(data);
    this.commits = data.periods.map((row) => row.commit === true);
  }

  /**
   * Builds one piece for each item, once in a part. A piece may read no row whose keys contradict its own, nor anything
   * of another piece but which balances exist. After an edit of other rows, a self-contained part's piece is then kept.
   */
  inPieces<T extends { readonly key: Key }>(items: readonly T[], build: (item: T) => void): void {
    let { memberList } = this.lp;
    this.overseer.buildPieces(
      items.map(({ key }) => key),
      (n) => {
        // The pieces that were copied may have added to the balances.
        if (memberList !== this.lp.memberList) this.balances.clear();
        memberList = this.lp.memberList;
        build(items[n]!);
      },
    );
  }

  /** Where each material could ever be. */
  reach(): Reach {
    return this.overseer.reach();
  }

  /** A table's subjects, less those that name anything closed. */
  series<T extends TableName>(table: T): Series<T>[] {
    return seriesOf(this.data, table).all.filter(({ key }) => !this.places.isClosed(key));
  }

  /** Those of them that have a figure other than 0 in one of the columns, in some period. */
  seriesUsing<T extends TableName>(table: T, ...columns: NumberColumnOf<T>[]): Series<T>[] {
    if (!isFilled(rowsOf(this.data, table), ...columns)) return [];
    return this.series(table).filter(({ at }) => at.some((row) => columns.some((column) => row?.[column])));
  }

  committed(t: number): boolean {
    return this.commits[t]!;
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
