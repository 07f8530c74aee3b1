import { finding } from '../../model/checks/finding.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { DataError } from '../../model/errors.js';
import type { Formulation, Link } from './formulation.js';
import { FAMILIES } from './families.js';
import type { Problem } from './lp.js';
import { withoutChoices } from './without-choices.js';
import { transpose } from './matrix.js';

/** The most that an objective can reach: Infinity when unbounded, and -Infinity when nothing is feasible. */
export type Maximize = (problem: Problem) => number;

/** Writes each link as flow ≤ bound × choice, with the tightest bound that the data gives. */
export function addLinks(context: Formulation, maximize: Maximize): void {
  const { lp, links } = context;
  if (links.length === 0) return;
  const relaxed = withoutChoices(lp.finish());
  const upper = impliedUppers(relaxed, 2 * context.data.periods.length + 20);
  const bounds = new Map(
    links.map((link) => [link, link.exact ?? sumBy(link.terms, ([j, a]) => (a > 0 ? a * upper[j]! : 0))]),
  );

  const largest = (flows: readonly Link[]): number => {
    const cost = new Float64Array(relaxed.cost.length);
    for (const { terms } of flows) for (const [j, a] of terms) cost[j]! += Math.max(a, 0);
    return Math.max(0, maximize({ ...relaxed, cost }));
  };
  // One solve bounds all the flows of a choice, since none is larger than their sum.
  for (const flows of groupBy(
    links.filter((link) => bounds.get(link) === Infinity),
    (link) => link.choice,
  ).values()) {
    const bound = largest(flows);
    if (bound === Infinity) throw noBound(context, flows.find((link) => largest([link]) === Infinity) ?? flows[0]!);
    for (const link of flows) bounds.set(link, bound);
  }

  for (const [link, bound] of bounds) {
    // Other limits already hold the flow to this, and a second row would take their price.
    if (bound === 0 || (link.implied !== undefined && bound >= link.implied)) continue;
    const row = lp.constraint(link.subject, link.period, link.exact === undefined ? -Infinity : 0, 0);
    for (const [j, a] of link.terms) lp.terms.add(row, j, a);
    lp.terms.add(row, link.choice, -bound);
  }
}

function noBound({ lp }: Formulation, { cell, choice }: Link): DataError {
  const { kind, key } = lp.variables[choice]!.subject;
  const message = `The choice "${FAMILIES[kind].label(key)}" needs a limit on the flow that it allows, and nothing in the data gives one.`;
  return new DataError('A choice has no limit.', [
    finding('error', cell.table, cell.key, cell.column, { message, remedy: `Fill ${cell.column} in ${cell.table}.` }),
  ]);
}

/** Tightens each variable's upper bound by what the rows that it stands in leave room for. */
function impliedUppers({ matrix, lower, upper: stated, rowLower, rowUpper }: Problem, passes: number): Float64Array {
  const { starts, indices, values } = transpose(matrix, rowLower.length);
  const upper = stated.slice();

  /** For sign × row ≤ limit. */
  const tighten = (i: number, sign: number, limit: number): boolean => {
    let room = limit;
    for (let k = starts[i]!; k < starts[i + 1]!; k++) {
      const a = sign * values[k]!;
      room -= a * (a > 0 ? lower : upper)[indices[k]!]!;
    }
    let moved = false;
    for (let k = starts[i]!; room < Infinity && k < starts[i + 1]!; k++) {
      const a = sign * values[k]!;
      const j = indices[k]!;
      const bound = lower[j]! + Math.max(room, 0) / a;
      if (a < 0 || bound >= upper[j]! * (1 - 1e-6)) continue;
      upper[j] = bound;
      moved = true;
    }
    return moved;
  };

  for (let moved = true; moved && passes-- > 0;) {
    moved = false;
    for (let i = 0; i < rowLower.length; i++) {
      if (tighten(i, 1, rowUpper[i]!)) moved = true;
      if (tighten(i, -1, -rowLower[i]!)) moved = true;
    }
  }
  return upper;
}
