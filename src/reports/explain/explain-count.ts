import { amountText, itemKey, itemLabel, subjectUnit } from '../../engine/formulation/describe.js';
import { GOAL_NAMES, type Solution } from '../../engine/solution/solution.js';
import { settingsOf } from '../../model/data/settings.js';
import { formatNumber } from '../../model/format.js';
import type { Section } from './explanation.js';
import type { Probe } from './probe.js';

/** A whole number in one period has no price, so one more and one fewer are each forced, and all else planned again. */
export function explainCount(solution: Solution, probe: Probe, j: number): Section {
  const { lp, data, whole } = solution;
  const variable = lp.variables[j]!;
  const level = Math.round(whole.values[j]!);
  const unit = subjectUnit(data, variable.subject);
  const { goal } = settingsOf(data);
  const isSwitch = unit === '';
  const tries = [level + 1, level - 1].map((to) => {
    const within = to >= lp.problem.lower[j]! && to <= lp.problem.upper[j]!;
    return { to, within, gain: within ? probe.forced(j, to) : null };
  });
  const said = tries.flatMap(({ to, within, gain }) => {
    if (!within) return isSwitch || to < 0 ? [] : `Its limits allow no ${to > level ? 'more' : 'fewer'}.`;
    const change = isSwitch ? (to ? 'Forcing it' : 'Forbidding it') : `One ${to > level ? 'more' : 'fewer'}`;
    if (gain === undefined) return `${change} was not settled, as the search was stopped.`;
    if (gain === null) return `${change} leaves no plan that meets every limit.`;
    if (Math.abs(gain) < 1e-6) return `${change} gives a plan that is just as good.`;
    return `${change} would ${gain > 0 ? 'gain' : 'cost'} ${formatNumber(Math.abs(gain))}${goal === 'profit' ? '' : ` in ${GOAL_NAMES[goal]}`} over the horizon.`;
  });
  return {
    kind: variable.subject.kind,
    key: itemKey(data, variable),
    title: itemLabel(data, variable),
    terms: [],
    level,
    gain: tries[isSwitch ? level : 0]!.gain ?? null,
    text: [
      [`${isSwitch ? (level ? 'Yes' : 'No') : amountText(level, unit)}.`, ...said].join(' '),
      ...(solution.unproven
        ? ['This plan is not proven the best, so that includes whatever a longer search would gain anyway.']
        : []),
    ],
  };
}
