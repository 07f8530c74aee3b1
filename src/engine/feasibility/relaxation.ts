import { withCells, type Cell, type Data } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import { cellOf, subjectLabel } from '../formulation/describe.js';
import { FAMILIES } from '../formulation/families.js';
import type { Family } from '../formulation/family.js';
import { formulate } from '../formulation/formulate.js';
import type { FamilyMember, Lp, VariableOrConstraint } from '../formulation/lp.js';
import { entriesOf } from '../formulation/matrix.js';
import { rowsOfMatrix } from '../solution/stock-price.js';

export type Term = readonly [index: number, coefficient: number];

/** A quantity that a cell demands or allows. */
export interface Bound {
  readonly amount: number;
  readonly item: VariableOrConstraint;
  readonly side: 'lower' | 'upper';
}

/** Σ terms ≤ amount, where every coefficient is positive. */
export interface Limit extends Bound {
  readonly terms: readonly Term[];
}

/**
 * A model with each choice made in the most generous way, so that whatever it cannot do, no plan can. The checks
 * read the generated problem rather than the tables, and so cannot disagree with it about what a cell means.
 */
export class Relaxation {
  readonly lp: Lp;
  /** The variables that must be above 0. */
  readonly floors = new Map<number, Bound>();
  /** Each variable's own maximum, or 0 once it is known that it can never run. */
  readonly upper: Float64Array;
  readonly limits = new Map<number, Limit>();
  /** For each variable, the balances that it takes from (positive) and gives to (negative). */
  readonly ends: Term[][];
  /** For each variable, its coefficient in each of `limits`. */
  readonly limitsOn: Term[][];

  constructor(readonly data: Data) {
    const lp = (this.lp = formulate(withoutChoices(data), []));
    // A bound that no cell gives, such as the 1 of a yes or no, could not be named.
    this.upper = lp.problem.upper.map((upper, j) => (this.familyOf(j).upper === undefined ? Infinity : upper));
    this.ends = lp.variables.map(() => []);
    this.limitsOn = lp.variables.map(() => []);
    lp.variables.forEach(
      (item, j) => this.familyOf(j).lower && this.raise(j, { amount: item.lower, item, side: 'lower' }),
    );
    lp.constraints.forEach((item, i) => {
      const terms = this.row(i);
      if (item.subject.kind === 'balance') return terms.forEach(([j, a]) => this.ends[j]!.push([i, a]));
      if (!this.counts(item)) return;
      const used = terms.filter(([, a]) => a > 0);
      if (used.length === 1 && item.lower > 0)
        this.raise(used[0]![0], { amount: item.lower / used[0]![1], item, side: 'lower' });
      // Tiers add their sizes to a limit, and a vendor lifts it.
      const amount = item.upper + sumBy(terms, ([j, a]) => (a < 0 ? -a * this.upper[j]! : 0));
      if (amount === Infinity || amount < 0) return;
      this.limits.set(i, { amount, item, side: 'upper', terms: used });
      for (const [j, a] of used) this.limitsOn[j]!.push([i, a]);
    });
    for (const [j, floor] of [...this.floors]) {
      const areas = this.areasOf(j);
      if (areas.length === 1) this.raise(areas[0]!, floor);
    }
  }

  /** Whether the checks may use a row. Leaving one out only allows more, and one without a cell could not be named. */
  counts({ subject: { kind }, period }: VariableOrConstraint): boolean {
    const { table, lower, upper, allPeriods } = FAMILIES[kind];
    return kind === 'tiers' || (table !== undefined && (lower ?? upper) !== undefined && period >= 0 && !allPeriods);
  }

  familyOf(j: number): Family {
    return FAMILIES[this.lp.variables[j]!.subject.kind];
  }

  row(i: number): Term[] {
    return entriesOf(rowsOfMatrix(this.lp), i);
  }

  floor(j: number): number {
    return this.floors.get(j)?.amount ?? 0;
  }

  /** Whether a variable only moves goods, to another site or period. */
  moves(j: number): boolean {
    const { kind } = this.lp.variables[j]!.subject;
    return kind === 'ship' || kind === 'stock';
  }

  /** The variables that place a stock variable in storage areas. */
  areasOf(j: number): number[] {
    const { subject, period } = this.lp.variables[j]!;
    const total = subject.kind === 'stock' ? this.lp.find('storage_total', subject.key)?.at[period] : undefined;
    return total === undefined ? [] : this.row(total).flatMap(([k, a]) => (a < 0 ? k : []));
  }

  cellOf({ item, side }: Bound): Cell {
    if (item.subject.kind === 'unit_capacity') return { ...cellOf(this.data, item, side)!, column: 'max' };
    if (item.subject.kind !== 'tiers') return cellOf(this.data, item, side)!;
    return { table: 'capacity_tiers', key: item.subject.key, column: 'size' };
  }

  label(subject: FamilyMember): string {
    return subjectLabel(this.data, subject);
  }

  private raise(j: number, floor: Bound): void {
    if (floor.amount > this.floor(j)) this.floors.set(j, floor);
  }
}

/** Every optional place is open, without the minimums that hold only when it is. */
function withoutChoices(data: Data): Data {
  const { siteStatus, facilityStatus } = placesOf(data);
  const opened = <R extends Data['sites' | 'facilities'][number]>(row: R): R =>
    withCells(row, {
      status: row.status === 'closed' ? 'closed' : undefined,
      group: undefined,
      single_source: undefined,
    });
  return {
    ...data,
    groups: [],
    sites: data.sites.map(opened),
    facilities: data.facilities.map(opened),
    site_periods: data.site_periods.map((row) =>
      siteStatus(row.site ?? data.sites[0]?.site ?? '') === 'optional'
        ? withCells(row, { throughput_min: undefined })
        : row,
    ),
    capacity_units: data.capacity_units.map((row) =>
      facilityStatus(row.facility!) === 'optional' ? withCells(row, { min: undefined }) : row,
    ),
    facility_periods: data.facility_periods.map((row) =>
      facilityStatus(row.facility!) === 'optional' ? withCells(row, { cap_min: undefined }) : row,
    ),
  };
}

/** Whether `need` is above `have` by more than the solver would overlook. */
export const exceeds = (need: number, have: number): boolean => need - have > 1e-5 + 1e-8 * Math.abs(have);
