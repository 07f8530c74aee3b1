import type { Key } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { describeKey } from '../../model/data/keys.js';
import { requireName } from '../../model/data/names.js';
import { itemKey, subjectLabel } from '../../engine/formulation/describe.js';
import { FAMILIES, type VariableKind } from '../../engine/formulation/families.js';
import type { Solution } from '../../engine/solution/solution.js';
import { capitalize } from '../../model/format.js';
import { isTold } from '../told.js';

/** The sum of a kind of decision over all that `key` matches. */
export interface Decision {
  readonly kind: VariableKind;
  readonly key?: Key;
}

/** @internal The chosen decisions by name or, with `all`, every decision summed over the periods. */
export function levelsOf(
  { lp, data, whole, cases }: Solution,
  shown: readonly Decision[],
  all: boolean,
): Record<string, number> {
  const weights = new Map(cases.map(({ scenario, weight }) => [scenario, weight]));
  const levelOf = (j: number): number => whole.values[j]! * (weights.get(lp.variables[j]!.scenario) ?? 1);
  const levels = new Map<string, number>();
  for (const { kind, key = {} } of shown) {
    for (const name of Object.keys(key)) requireName(`key of ${kind} called`, name, [...FAMILIES[kind].keys, 'period']);
    const matches = (j: number): boolean =>
      lp.variables[j]!.subject.kind === kind &&
      Object.entries(key).every(([name, value]) => itemKey(data, lp.variables[j]!)[name] === value);
    levels.set(
      `${capitalize(kind)} ${describeKey(key)}`.trim(),
      sumBy(lp.variables, (_, j) => (matches(j) ? levelOf(j) : 0)),
    );
  }
  if (all)
    lp.variables.forEach(({ subject }, j) => {
      if (whole.values[j] === 0 || !isTold(subject.kind) || subject.kind === 'source') return;
      const name = subjectLabel(data, subject);
      levels.set(name, (levels.get(name) ?? 0) + levelOf(j));
    });
  return Object.fromEntries(levels);
}

interface Levels {
  readonly objective: number | null;
  readonly decisions: Readonly<Record<string, number | null>>;
}

/** Gives every point the same decisions. With `swept`, keeps the three that move most, those about its subject first. */
export function withColumns<Point extends Levels>(points: readonly Point[], swept?: { key: Key }): Point[] {
  const planned = points.filter((point) => point.objective !== null);
  let names = [...new Set(planned.flatMap((point) => Object.keys(point.decisions)))];
  if (swept) {
    const subject = Object.entries(swept.key).find(([column]) => column !== 'period')?.[1];
    const spreads = names.map((name) => {
      const levels = planned.map((point) => point.decisions[name] ?? 0);
      return {
        name,
        spread: Math.max(...levels) - Math.min(...levels),
        own: Number(subject !== undefined && name.includes(subject)),
      };
    });
    names = spreads
      .filter(({ spread }) => spread > 1e-6)
      .sort((a, b) => b.own - a.own || b.spread - a.spread)
      .slice(0, 3)
      .map(({ name }) => name);
  }
  return points.map((point) => withDecisions(point, names));
}

/** A point with just these decisions. One that it lacks is 0, or null where there is no plan. */
export function withDecisions<Point extends Levels>(point: Point, names: readonly string[]): Point {
  const levelOf = (name: string): number | null => (point.objective === null ? null : (point.decisions[name] ?? 0));
  return { ...point, decisions: Object.fromEntries(names.map((name) => [name, levelOf(name)])) };
}
