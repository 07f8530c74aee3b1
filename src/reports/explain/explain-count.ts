import { amountText, itemKey, itemLabel, subjectUnit } from '../../engine/formulation/describe.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import { setupTimeOf } from '../../engine/solution/lots-in-plan.js';
import { GOAL_NAMES, type Solution } from '../../engine/solution/solution.js';
import { settingsOf } from '../../model/data/settings.js';
import { unitText } from '../../model/data/units.js';
import { formatNumber, listOf } from '../../model/format.js';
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
    if (gain === undefined)
      return `${change} was not settled, as ${probe.isLocal ? 'the lots near it could not make up for it' : 'the search was stopped'}.`;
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
      ...(isSwitch ? costAndSaving(solution, j, tries[level]!.gain) : []),
      ...(probe.isLocal
        ? ['This plan is not proven the best, so only the lots near this one were planned again.']
        : solution.unproven
          ? ['This plan is not proven the best, so that includes whatever a longer search would gain anyway.']
          : []),
    ],
  };
}

/** The two sides of a setup: its own cost, and what it does to the rest of the plan. `gain` is from reversing it. */
function costAndSaving({ lp, data, whole }: Solution, j: number, gain: number | null | undefined): string[] {
  const { subject, period } = lp.variables[j]!;
  const cost = -lp.profit[j]!;
  const time = subject.kind === 'setup' ? setupTimeOf(whole, subject.key, period) : 0;
  if (FAMILIES[subject.kind].line !== 'setups' || !(cost > 0 || time > 0)) return [];
  const isOn = whole.values[j]! > 0.5;
  const verb = (word: string): string => (isOn ? `${word}s` : word);
  const saving = typeof gain === 'number' && lp.profit === lp.problem.cost ? cost + (isOn ? -gain : gain) : undefined;
  const parts = [
    cost > 0 && `${verb('cost')} ${formatNumber(cost)}`,
    time > 0 &&
      `${verb('take')} ${amountText(time, unitText(data, '{facility}', subject.key))} of ${subject.key.facility}`,
    saving !== undefined &&
      `${verb(saving < -1e-6 ? 'lose' : 'save')} ${formatNumber(Math.abs(saving))} in the rest of the plan`,
  ];
  return [`It ${isOn ? '' : 'would '}${listOf(parts.filter((part) => part !== false))}.`];
}
