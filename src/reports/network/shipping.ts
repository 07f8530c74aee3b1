import type { Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { laneTerms, type LaneTerms } from '../../model/data/lane-terms.js';
import { carryingLanes, laneId, type CarryingLane } from '../../model/data/reach.js';
import { subjectsOf, type FamilyMember } from '../../engine/formulation/lp.js';
import type { Solution } from '../../engine/solution/solution.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';

/** A lane as the plan uses it. Each list is by the period of leaving. */
export interface LaneUse {
  readonly key: Key;
  readonly lane: CarryingLane;
  readonly terms: readonly (LaneTerms | undefined)[];
  readonly shipments: readonly FamilyMember[];
  readonly shipped: readonly number[];
}

export const isNetwork = ({ cases }: Solution): boolean => cases.some(({ solved }) => solved.lp.data.lanes.length > 0);

export const hasModes = (solution: Solution): boolean => isNetwork(solution) && solution.data.modes.length > 0;

/** Several reports read the same figures, so each is worked out once for a plan. */
export function oncePerPlan<T>(make: (solved: SolvedLp) => T): (solved: SolvedLp) => T {
  const made = new WeakMap<SolvedLp, T>();
  return (solved) => made.get(solved) ?? made.set(solved, make(solved)).get(solved)!;
}

/** The sum of some variables in one period. */
export const levelIn = ({ values }: SolvedLp, subjects: readonly FamilyMember[] | undefined, t: number): number =>
  sumBy(subjects ?? [], ({ at }) => (at[t] === undefined ? 0 : values[at[t]]!));

export const shippedIn = (lanes: readonly LaneUse[] | undefined, t: number): number =>
  sumBy(lanes ?? [], ({ shipped }) => shipped[t]!);

export const laneUses = oncePerPlan((solved): LaneUse[] => {
  const { data } = solved.lp;
  const byLane = groupBy(subjectsOf(solved.lp, 'ship'), ({ key }) => laneId(key));
  return carryingLanes(data).map((lane) => {
    const { key } = lane.series;
    const shipments = byLane.get(laneId(key)) ?? [];
    const shipped = data.periods.map((_, t) => levelIn(solved, shipments, t));
    return { key, lane, terms: laneTerms(data, key), shipments, shipped };
  });
});

/** The lead days of each shipment that the plan makes, by its variable. */
export const leadDaysOf = oncePerPlan((solved) => {
  const leadDays = new Map<number | undefined, number>();
  for (const { shipments, terms } of laneUses(solved))
    for (const { at } of shipments) at.forEach((j, t) => solved.values[j!] && leadDays.set(j, terms[t]!.leadDays));
  return leadDays;
});
