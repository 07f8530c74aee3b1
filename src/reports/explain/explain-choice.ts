import { itemLabel } from '../../engine/formulation/describe.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import { dot } from '../../engine/formulation/matrix.js';
import { goalScale } from '../../engine/formulation/utilization.js';
import { GOAL_NAMES, type Solution } from '../../engine/solution/solution.js';
import { Planner } from '../../engine/solving/planner.js';
import type { Control } from '../../engine/solver/solver-types.js';
import { settingsOf } from '../../model/data/settings.js';
import { formatNumber, listOf } from '../../model/format.js';
import type { Section } from './explanation.js';

/** A choice has no price, so it is forced the other way and everything else is planned again. */
export function explainChoice(solution: Solution, j: number, control: Control): Section {
  const { lp, data, highs, whole } = solution;
  const variable = lp.variables[j]!;
  const { kind, key } = variable.subject;
  const level = Math.round(whole.values[j]!);
  const about = { kind, key, title: itemLabel(data, variable), terms: [], level };
  if (!variable.integer)
    return {
      ...about,
      gain: null,
      text: ['Its status is open, so it is not a choice. Make it optional to let the plan decide.'],
    };

  const problem = {
    ...lp.problem,
    lower: lp.problem.lower.with(j, 1 - level),
    upper: lp.problem.upper.with(j, 1 - level),
  };
  const planner = new Planner(highs);
  const { summary, solution: found } = planner.solve({ ...lp, problem }, { ...control, brief: true });
  const [{ status }, optimum] = [summary, found?.optimum];
  const [state, other] =
    kind === 'source'
      ? level
        ? ['Chosen', 'Forbidding it']
        : ['Not chosen', 'Forcing it']
      : level
        ? ['Open', 'Shutting it']
        : ['Shut', 'Opening it'];
  if (!optimum)
    return {
      ...about,
      gain: null,
      text: [
        status === 'stopped'
          ? `${state}. The search for the best plan the other way was stopped.`
          : `${state}. ${other} leaves no plan that meets every limit.`,
      ],
    };

  const gain = dot(problem.cost, optimum.values) / goalScale(solution.data) - solution.goal;
  const flipped = (to: number): string[] =>
    problem.integers.flatMap((k) => {
      const { subject } = lp.variables[k]!;
      return k !== j &&
        FAMILIES[subject.kind].opens &&
        Math.round(optimum.values[k]!) === to &&
        Math.round(whole.values[k]!) !== to
        ? [(subject.key.site ?? subject.key.facility)!]
        : [];
    });
  const changes = [
    ['opens', flipped(1)],
    ['shuts', flipped(0)],
  ] as const;
  const moves = changes.filter(([, names]) => names.length > 0).map(([verb, names]) => `${verb} ${listOf(names)}`);
  const { goal } = settingsOf(data);
  return {
    ...about,
    gain,
    text: [
      `${state}. ${other} would ${gain > 1e-6 ? 'gain' : 'cost'} ${formatNumber(Math.abs(gain))}${goal === 'profit' ? '' : ` in ${GOAL_NAMES[goal]}`} over the horizon${status === 'stopped' ? ', as far as the stopped search found' : ''}.`,
      moves.length > 0
        ? `The best plan then ${moves.join(', and ')}.`
        : 'No other site or facility would open or shut.',
      ...(solution.unproven
        ? ['This plan is not proven the best, so that figure includes whatever a longer search would gain anyway.']
        : []),
    ],
  };
}
