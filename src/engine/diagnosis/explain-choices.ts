import type { Cell, Value } from '../../model/data/data.js';
import { effectiveValue } from '../../model/data/series.js';
import { formatCell, formatNumber } from '../../model/format.js';
import { cellOf, itemLabel } from '../formulation/describe.js';
import type { Lp, Problem } from '../formulation/lp.js';
import { isChoiceRule } from '../formulation/without-choices.js';
import { dataFor } from '../solution/limits-in-plan.js';
import type { Side } from '../solution/solved-lp.js';
import type { Runtime } from '../solver/highs.js';
import { withRoomyLinks } from '../solver/link-bounds.js';
import type { Control } from '../solver/solver-types.js';
import { Solver } from '../solver/solver.js';
import { mendsOf } from './apply-mend.js';
import type { Blame, Diagnosis } from './diagnosis.js';
import { describeBound, MENDS } from './explain-infeasible.js';
import { elasticProblem, stretchedValue, stretchesOf, type Stretch } from './stretch.js';

interface Rule {
  readonly row: number;
  readonly side: Side;
  readonly cell: Cell;
  readonly value: Value;
}

/** Proving that no choices fit can be slow, so each try gets this long. One that runs out keeps its rule. */
const TRY_MILLISECONDS = 5000;

export const forOneTry = (control: Control): Control => ({
  ...control,
  deadline: Math.min(control.deadline ?? Infinity, performance.now() + TRY_MILLISECONDS),
});

/** For a model that would have a plan if every choice could be yes: the rules on choices that forbid it. */
export function explainChoices(highs: Runtime, lp: Lp, control: Control): Diagnosis {
  const rules = rulesOf(lp);
  const statusOf = (problem: Problem): string =>
    Solver.with(highs, problem, (solver) => solver.run(forOneTry(control)));
  const keeping = (kept: readonly Rule[]): Problem =>
    withRoomyLinks(
      highs,
      lp,
      without(
        lp,
        rules.filter((rule) => !kept.includes(rule)),
      ),
    );
  const conflict = smallestConflict([], rules, (kept) => statusOf(keeping(kept)) === 'infeasible');

  /** The nearest value of a rule's cell that gives a plan beside the other rules `among`. */
  const mendOf = (rule: Rule, among: readonly Rule[]): Value | undefined => {
    const others = among.filter((other) => other !== rule);
    if (statusOf(keeping(others)) !== 'optimal') return undefined;
    if (rule.cell.table !== 'groups') return rule.cell.column === 'single_source' ? false : 0;
    for (let count = rule.value as number, step = 0; step < lp.variables.length; step++) {
      count += rule.side === 'upper' ? 1 : -1;
      const eased = keeping(others);
      (rule.side === 'upper' ? eased.rowUpper : eased.rowLower)[rule.row] = count;
      if (statusOf(eased) === 'optimal') return count;
    }
    return undefined;
  };
  const explanation = conflict.map((rule, n): Blame => {
    const mend = n < 6 ? mendOf(rule, rules) : undefined;
    const advice = mend === undefined ? '' : ` Making it ${formatCell(mend)} ${MENDS}`;
    return {
      ...rule.cell,
      value: rule.value,
      mend,
      ...(lp.constraints[rule.row]!.scenario !== undefined && { scenario: lp.constraints[rule.row]!.scenario }),
      message: `${itemLabel(lp.data, lp.constraints[rule.row]!)}: ${rule.cell.column} is ${formatCell(rule.value)}.${advice}`,
    };
  });

  const strict = keeping(conflict);
  const stretches = stretchesOf(lp, strict).filter(
    ({ variable, index }) => variable || !isChoiceRule(lp.constraints[index]!),
  );
  const moves = Solver.with(highs, elasticProblem(strict, stretches), (solver) =>
    solver.run(forOneTry(control)) === 'optimal' ? solver.point().values.subarray(strict.cost.length) : [],
  );
  const against = stretches.filter((_, n) => moves[n]! > 1e-7).slice(0, 4);
  /** Moving one limit is a mend only if it also gives a plan beside the rules outside this conflict. */
  const adviceOn = (stretch: Stretch): string =>
    Solver.with(highs, elasticProblem(keeping(rules), [stretch]), (solver) =>
      solver.run(forOneTry(control), { mip_rel_gap: 0 }) === 'optimal'
        ? ` Making it ${formatNumber(stretchedValue(stretch, solver.point().values.at(-1)!))} ${MENDS}`
        : '',
    );
  // Where no one rule is enough, ending this conflict is a first step.
  const alone = explanation.findIndex(({ mend }) => mend !== undefined);
  const best = conflict[Math.max(alone, 0)];
  const to = explanation[alone]?.mend ?? (best && mendOf(best, conflict));
  return {
    reason: 'No set of choices can meet every limit, though a plan would exist without the rules on them.',
    explanation: [
      ...explanation,
      ...against.map((stretch) => ({
        ...stretch.cell,
        value: stretch.value,
        message: `${describeBound(lp, stretch)} The choices cannot meet it.${against.length === 1 ? adviceOn(stretch) : ''}`,
      })),
    ],
    mend: best && to !== undefined ? mendsOf(lp, { ...best, item: lp.constraints[best.row]! }, to) : [],
  };
}

function rulesOf(lp: Lp): Rule[] {
  return lp.constraints.flatMap((constraint, row) =>
    (['lower', 'upper'] as const).flatMap((side) => {
      if (
        !isChoiceRule(constraint) ||
        !Number.isFinite((side === 'lower' ? lp.problem.rowLower : lp.problem.rowUpper)[row])
      )
        return [];
      const data = dataFor(lp, constraint);
      const cell = cellOf(data, constraint, side) ?? {
        table: 'sites',
        key: constraint.subject.key,
        column: 'single_source',
      };
      return [{ row, side, cell, value: effectiveValue(data, cell)! }];
    }),
  );
}

function without({ problem, constraints }: Lp, dropped: readonly Rule[]): Problem {
  const [rowLower, rowUpper] = [problem.rowLower.slice(), problem.rowUpper.slice()];
  for (const { row, side } of dropped) {
    if (side === 'lower') rowLower[row] = -Infinity;
    else rowUpper[row] = Infinity;
  }
  // With several sources allowed, none has to bring the whole demand.
  const shared = new Set(
    dropped.filter(({ cell }) => cell.column === 'single_source').map(({ cell }) => cell.key.site),
  );
  constraints.forEach(
    ({ subject }, i) => subject.kind === 'source_link' && shared.has(subject.key.to_site) && (rowLower[i] = -Infinity),
  );
  return { ...problem, cost: new Float64Array(problem.cost.length), rowLower, rowUpper };
}

/** Junker's QuickXplain: a part of `candidates` that conflicts beside `kept`, with none to spare. */
function smallestConflict<T>(
  kept: readonly T[],
  candidates: readonly T[],
  conflicts: (rules: readonly T[]) => boolean,
  grown = false,
): T[] {
  if (grown && conflicts(kept)) return [];
  if (candidates.length <= 1) return [...candidates];
  const front = candidates.slice(0, candidates.length >> 1);
  const fromBack = smallestConflict([...kept, ...front], candidates.slice(front.length), conflicts, true);
  return [...smallestConflict([...kept, ...fromBack], front, conflicts, fromBack.length > 0), ...fromBack];
}
