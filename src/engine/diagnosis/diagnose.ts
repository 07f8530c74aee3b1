import { DataError } from '../../model/errors.js';
import type { Constraint, Generated, Lp } from '../formulation/lp.js';
import { isChoiceRule, withoutChoices } from '../formulation/without-choices.js';
import type { Runtime } from '../solver/highs.js';
import { withRoomyLinks } from '../solver/link-bounds.js';
import { withoutObjective } from '../solver/problem-edits.js';
import type { Control } from '../solver/solver-types.js';
import { Solver } from '../solver/solver.js';
import { generate } from '../solving/generate.js';
import { applyMend, cellId } from './apply-mend.js';
import type { Blame, Diagnosis, Mend } from './diagnosis.js';
import { explainChoices, forOneTry } from './explain-choices.js';
import { explainInfeasible, MENDS } from './explain-infeasible.js';
import { explainUnbounded } from './explain-unbounded.js';

/** How many conflicts are followed, each hidden behind the last. */
const MOST_ROUNDS = 8;

export function diagnose(
  highs: Runtime,
  lp: Generated,
  status: 'infeasible' | 'unbounded',
  control: Control,
): Diagnosis {
  if (status === 'unbounded') return explainUnbounded(highs, lp, withoutChoices(lp), control);
  const fails = (mend: readonly Omit<Mend, 'from'>[]): Lp | undefined => stillInfeasible(highs, lp, mend, control);
  const first = withLongerLives(lp, explainOnce(highs, lp, control), fails);
  // A mend that only moves bounds of a linear program is exact. Any other can hide a second conflict, so it is tried.
  const isPlain = (row: Constraint): boolean => !isChoiceRule(row) && !row.perUnit && row.subject.kind !== 'shelf_life';
  if (!lp.parts && lp.problem.integers.length === 0 && lp.constraints.every(isPlain)) return first;

  const explanation = first.explanation.map((blame) =>
    blame.mend !== undefined && fails([{ ...blame, to: blame.mend }]) ? notEnough(blame) : blame,
  );
  let { mend } = first;
  for (let round = 0, last = mend; last.length > 0 && round < MOST_ROUNDS; round++) {
    const rest = fails(mend);
    if (!rest) return { ...first, explanation, mend };
    const next = explainOnce(highs, rest, control);
    if (round === 0) explanation.push(...next.explanation.map((blame) => hidden(blame, mend)));
    mend = joined(mend, (last = next.mend));
  }
  return { ...first, explanation, mend: [] };
}

/** Adds to each shelf life that is blamed the shortest that gives a plan, found by halving. */
function withLongerLives(lp: Lp, found: Diagnosis, fails: (mend: readonly Omit<Mend, 'from'>[]) => unknown): Diagnosis {
  const explanation = found.explanation.map((blame) => {
    let [short, enough] = [blame.value as number, lp.data.periods.length];
    if (blame.column !== 'shelf_life' || short >= enough || fails([{ ...blame, to: enough }])) return blame;
    while (enough - short > 1) {
      const middle = (short + enough) >> 1;
      if (fails([{ ...blame, to: middle }])) short = middle;
      else enough = middle;
    }
    return { ...blame, mend: enough, message: `${blame.message} Making it ${enough} ${MENDS}` };
  });
  return { ...found, explanation };
}

function explainOnce(highs: Runtime, lp: Lp, control: Control): Diagnosis {
  const linear = withoutChoices(lp);
  const onlyChoices =
    (lp.problem.integers.length > 0 || lp.constraints.some(isChoiceRule)) &&
    Solver.with(highs, withoutObjective(linear), (solver) => solver.run()) === 'optimal';
  return onlyChoices ? explainChoices(highs, lp, control) : explainInfeasible(highs, lp, linear, control);
}

/** The mended problem, if it is proven to have no plan either. */
function stillInfeasible(
  highs: Runtime,
  { data, parts, release }: Generated,
  mend: readonly Omit<Mend, 'from'>[],
  control: Control,
): Lp | undefined {
  let lp: Lp;
  try {
    lp = generate(applyMend(data, mend), { stochastic: parts !== undefined, release });
  } catch (error) {
    // The mended data can have an error of its own, which its solve will name.
    if (error instanceof DataError) return undefined;
    throw error;
  }
  const anyPlan = withRoomyLinks(highs, lp, withoutObjective(lp.problem));
  return Solver.with(highs, anyPlan, (solver) => solver.run(forOneTry(control))) === 'infeasible' ? lp : undefined;
}

function notEnough({ mend, ...blame }: Blame): Blame {
  return { ...blame, message: blame.message.replace(MENDS, 'would end this conflict, but another remains.') };
}

/** A cell in the conflict that shows once the first is mended. Its value may be the mended one. */
function hidden({ mend, ...blame }: Blame, made: readonly Mend[]): Blame {
  const value = made.find((each) => cellId(each) === cellId(blame))?.from ?? blame.value;
  return { ...blame, value, message: `Once that is mended: ${blame.message}` };
}

/** One change for each cell, from its first value to its last. */
function joined(earlier: readonly Mend[], later: readonly Mend[]): Mend[] {
  const changes = new Map(earlier.map((each) => [cellId(each), each]));
  for (const each of later) changes.set(cellId(each), { ...(changes.get(cellId(each)) ?? each), to: each.to });
  return [...changes.values()];
}
