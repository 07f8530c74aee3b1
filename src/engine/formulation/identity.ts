import type { Data } from '../../model/data/data.js';
import type { VariableOrConstraint } from './lp.js';

/** What each variable or constraint is, in terms that survive regeneration and can be stored or sent to a worker. */
export interface Identities {
  readonly subjects: readonly string[];
  /** The ids of the period and the scenario, or 0. */
  readonly periods: ArrayLike<number>;
  readonly scenarios: ArrayLike<number>;
}

const known = new WeakMap<readonly VariableOrConstraint[], Identities>();

export function identitiesOf(data: Data, items: readonly VariableOrConstraint[]): Identities {
  let identities = known.get(items);
  if (!identities) {
    const scenarioIds = new Map(data.scenarios.map((row) => [row.scenario, row.id]));
    const periodIds = data.periods.map((row) => row.id);
    const subjects = new Array<string>(items.length);
    const [periods, scenarios] = [new Float64Array(items.length), new Float64Array(items.length)];
    for (let i = 0; i < items.length; i++) {
      const { subject, period, scenario } = items[i]!;
      subjects[i] = subject.id;
      if (period >= 0) periods[i] = periodIds[period]!;
      if (scenario !== undefined) scenarios[i] = scenarioIds.get(scenario)!;
    }
    identities = { subjects, periods, scenarios };
    known.set(items, identities);
  }
  return identities;
}

/** Notes that `items` are what `earlier` were, in the same order, which spares matching them. */
export function shareIdentities(
  earlier: readonly VariableOrConstraint[],
  items: readonly VariableOrConstraint[],
): void {
  const identities = known.get(earlier);
  if (identities) known.set(items, identities);
}

/** The solver, the screens and the plan file each ask for the same match. */
const matched = new WeakMap<Identities, WeakMap<Identities, Int32Array>>();

/** For each of `next`, its index in `old`, or -1 when it is new. */
export function matchIdentities(old: Identities, next: Identities): Int32Array {
  const byOld = matched.get(next) ?? matched.set(next, new WeakMap()).get(next)!;
  return byOld.get(old) ?? byOld.set(old, findMatches(old, next)).get(old)!;
}

function findMatches(old: Identities, next: Identities): Int32Array {
  const matches = new Int32Array(next.subjects.length);
  if (old.subjects.length === 0) return matches.fill(-1);
  const text = ({ subjects, periods, scenarios }: Identities, i: number): string =>
    `${subjects[i]}@${periods[i]}@${scenarios[i]}`;
  let index: Map<string, number> | undefined;
  // Most edits leave the order alone, so try the item after the last match before building an index.
  for (let i = 0, guess = 0; i < matches.length; i++) {
    if (
      old.periods[guess] === next.periods[i] &&
      old.subjects[guess] === next.subjects[i] &&
      old.scenarios[guess] === next.scenarios[i]
    ) {
      matches[i] = guess++;
      continue;
    }
    index ??= new Map(old.subjects.map((_, k) => [text(old, k), k]));
    matches[i] = index.get(text(next, i)) ?? -1;
    if (matches[i]! >= 0) guess = matches[i]! + 1;
  }
  return matches;
}

export function isSameOrder(matches: Int32Array, old: Identities): boolean {
  for (let i = 0; i < matches.length; i++) if (matches[i] !== i) return false;
  return matches.length === old.subjects.length;
}
