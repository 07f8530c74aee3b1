import type { Cell, Value } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { keyOf } from '../../model/data/keys.js';
import { effectiveValue } from '../../model/data/series.js';
import { formatCell, formatNumber } from '../../model/format.js';
import { cellOf, itemKey, itemLabel } from '../formulation/describe.js';
import type { ConstraintKind } from '../formulation/families.js';
import type { Lp, Problem } from '../formulation/lp.js';
import { isChoiceRule } from '../formulation/without-choices.js';
import { dataFor } from '../solution/limits-in-plan.js';
import type { Side } from '../solution/solved-lp.js';
import type { Runtime } from '../solver/highs.js';
import { withRoomyLinks } from '../solver/link-bounds.js';
import type { Control } from '../solver/solver-types.js';
import { Solver } from '../solver/solver.js';
import { cellId, furthest, mendsOf } from './apply-mend.js';
import type { Blame, Diagnosis } from './diagnosis.js';
import { describeBound, MENDS } from './explain-infeasible.js';
import { elasticProblem, moveOf, stretchedValue, stretchesOf, type Stretch } from './stretch.js';

/** A cell that limits the choices, with every bound that it gives. `row` and `side` are the first of them. */
interface Rule {
  readonly row: number;
  readonly side: Side;
  readonly bounds: readonly { readonly row: number; readonly side: Side }[];
  readonly cell: Cell;
  readonly value: Value;
}

/** The cells behind the rules that are there or not, and have no bound to move. */
const SWITCHED_BY: Partial<Record<ConstraintKind, Omit<Cell, 'key'>>> = {
  one_source: { table: 'sites', column: 'single_source' },
  whole_order: { table: 'orders', column: 'whole' },
  whole_batches: { table: 'activity_periods', column: 'batch' },
  whole_buy: { table: 'material_periods', column: 'buy_batch' },
  whole_offer: { table: 'offers', column: 'batch' },
};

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
  // Whole numbers can leave no plan by themselves, and then no rule has a part in it.
  const conflict = smallestConflict([], rules, (kept) => statusOf(keeping(kept)) === 'infeasible', true);

  /** The nearest value of a rule's cell that gives a plan beside the other rules `among`. */
  const mendOf = (rule: Rule, among: readonly Rule[]): Value | undefined => {
    const others = among.filter((other) => other !== rule);
    if (statusOf(keeping(others)) !== 'optimal') return undefined;
    // A batch has no size that means none.
    if (rule.cell.column.endsWith('batch')) return undefined;
    if (rule.cell.table !== 'groups') return rule.value === true ? false : 0;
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
  const movesIn = (problem: Problem, tried: readonly Stretch[]): (readonly [Stretch, number])[] =>
    Solver.with(highs, elasticProblem(problem, tried), (solver) => {
      if (solver.run(forOneTry(control), { mip_rel_gap: tried.length > 1 ? 0.05 : 0 }) !== 'optimal') return [];
      const { values } = solver.point();
      const moves = tried.map((stretch, n) => [stretch, moveOf(stretch, values, problem.cost.length + n)] as const);
      return moves.filter(([, amount]) => amount > 0 && amount < Infinity);
    });
  const moves = movesIn(strict, stretches);
  const against = moves.map(([stretch]) => stretch).slice(0, 4);
  /** Moving one limit is a mend only if it also gives a plan beside the rules outside this conflict. */
  const adviceOn = (stretch: Stretch): string =>
    movesIn(keeping(rules), [stretch])
      .map(([, amount]) => ` Making it ${formatNumber(stretchedValue(stretch, amount))} ${MENDS}`)
      .join('');
  // Where no one rule is enough, ending this conflict is a first step.
  const alone = explanation.findIndex(({ mend }) => mend !== undefined);
  const best = conflict[Math.max(alone, 0)];
  const to = explanation[alone]?.mend ?? (best && mendOf(best, conflict));
  return {
    reason:
      conflict.length > 0
        ? 'No set of choices can meet every limit, though a plan would exist without the rules on them.'
        : 'No plan with whole numbers can meet every limit, though one with parts of them could.',
    explanation: [
      ...explanation,
      ...against.map((stretch) => ({
        ...stretch.cell,
        value: stretch.value,
        message: `${describeBound(lp, stretch)} The choices cannot meet it.${against.length === 1 ? adviceOn(stretch) : ''}`,
      })),
    ],
    mend:
      best && to !== undefined
        ? mendsOf(lp, { ...best, item: lp.constraints[best.row]! }, to)
        : furthest(moves.flatMap(([stretch, amount]) => mendsOf(lp, stretch, stretchedValue(stretch, amount)))),
  };
}

function rulesOf(lp: Lp): Rule[] {
  const bounds = lp.constraints.flatMap((constraint, row) =>
    (['lower', 'upper'] as const).flatMap((side) => {
      const bound = (side === 'lower' ? lp.problem.rowLower : lp.problem.rowUpper)[row];
      // Some price break always applies, so those never stand in the way.
      if (!isChoiceRule(constraint) || !Number.isFinite(bound) || constraint.subject.kind === 'break_from') return [];
      const data = dataFor(lp, constraint);
      const own = SWITCHED_BY[constraint.subject.kind];
      const key = itemKey(data, constraint);
      const cell = own
        ? { ...own, key: keyOf(own.table, { ...key, period: key.due ?? key.period }) }
        : cellOf(data, constraint, side);
      return cell
        ? {
            row,
            side,
            cell,
            value: effectiveValue(data, cell)!,
            id: cellId({ ...cell, scenario: constraint.scenario }),
          }
        : [];
    }),
  );
  return [...groupBy(bounds, ({ id }) => id).values()].map((own) => ({ ...own[0]!, bounds: own }));
}

function without({ problem, constraints }: Lp, dropped: readonly Rule[]): Problem {
  const [rowLower, rowUpper] = [problem.rowLower.slice(), problem.rowUpper.slice()];
  for (const { row, side } of dropped.flatMap(({ bounds }) => bounds)) {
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
