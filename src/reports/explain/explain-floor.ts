// What the limits of the plant floor say of themselves, where the words for a plain limit would not do.
import { amountText, subjectUnit, unitAfter } from '../../engine/formulation/describe.js';
import type { ConstraintKind } from '../../engine/formulation/families.js';
import type { Constraint } from '../../engine/formulation/lp.js';
import { GOAL_NAMES, type Solution } from '../../engine/solution/solution.js';
import { reader, type Reading, type SolvedLp } from '../../engine/solution/solved-lp.js';
import { sumBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import { shelfLifeOf } from '../../model/data/shelf-life.js';
import { formatNumber, formatShare, listOf, plural } from '../../model/format.js';
import { fateOf } from '../floor/orders.js';
import { ruleFigures } from '../floor/rules.js';
import type { Section } from './explanation.js';
import type { Probe } from './probe.js';

/** A limit as one scenario has it. `more` is the gain from one unit more of it, or null when that leaves no plan. */
export interface Asked {
  readonly solution: Solution;
  readonly probe: Probe;
  readonly solved: SolvedLp;
  readonly reading: Reading;
  readonly more: number | null;
}

type Told = Pick<Section, 'text' | 'level' | 'gain'>;

const goalOf = ({ data }: Solution): string => GOAL_NAMES[settingsOf(data).goal];

/** "adds 5 to profit". */
function effect(solution: Solution, gain: number | null): string {
  if (gain === null) return 'would leave no plan';
  if (Math.abs(gain) < 1e-7) return 'changes nothing';
  return gain > 0
    ? `adds ${formatNumber(gain)} to ${goalOf(solution)}`
    : `takes ${formatNumber(-gain)} from ${goalOf(solution)}`;
}

function order({ solution, solved, reading: { item }, more }: Asked): Told {
  const { data } = solved.lp;
  const unit = subjectUnit(data, item.subject);
  const { due, quantity, deliveries, undelivered, lateness, shortage, cause } = fateOf(solved, item.subject);
  const parts = [
    ...deliveries.map(
      (each) =>
        `${formatNumber(each.quantity)} ${each.period === due ? 'on time' : `in ${data.periods[each.period]!.period}, ${plural(each.period - due, 'period')} late`}`,
    ),
    ...(undelivered > 1e-6 ? [`${formatNumber(undelivered)} not delivered`] : []),
  ];
  const why = cause();
  const whole = solved.lp.find('whole_order', item.subject.key) !== undefined;
  const text = [
    why ? `Of ${amountText(quantity, unit)}: ${parts.join('; ')}.` : `All ${amountText(quantity, unit)} on time.`,
    why && `Cause: ${why}.`,
    lateness + shortage > 0 && `That costs ${formatNumber(lateness + shortage)} in late_cost and shortage_cost.`,
    !whole && `One more ${unitAfter(1, unit)} ordered ${effect(solution, more)}.`,
  ];
  return { text: text.filter((line) => typeof line === 'string'), level: quantity, gain: whole ? null : more };
}

function rule({ solution, probe, solved, reading, more }: Asked): Told {
  const { item, min, max, binding } = reading;
  const unit = subjectUnit(solved.lp.data, item.subject);
  const { value, by, cost } = ruleFigures(solved, reading);
  const limits = [min > -Infinity && `at least ${formatNumber(min)}`, max < Infinity && `at most ${formatNumber(max)}`];
  const asks = limits.filter(Boolean).join(' and ');
  const state =
    by !== 0
      ? `It is broken by ${formatNumber(Math.abs(by))}, at a penalty of ${formatNumber(cost)}.`
      : binding
        ? 'That limit is reached.'
        : 'It has room.';
  const dropped = asks && probe.without(item.subject);
  const text = [
    `It counts ${amountText(value, unit)}, and ${asks ? `asks for ${asks}. ${state}` : 'has no limit.'}`,
    binding && `A limit one ${unitAfter(1, unit)} higher ${effect(solution, more)}.`,
    dropped === Infinity && `Without the rule, ${goalOf(solution)} would have no limit.`,
    typeof dropped === 'number' &&
      dropped < Infinity &&
      (dropped < 1e-6
        ? 'The rule costs nothing: the plan would be no better without it.'
        : `In all, the rule costs ${formatNumber(dropped)}: a plan without it is that much better over the horizon.`),
  ];
  return { text: text.filter((line) => typeof line === 'string'), level: value, gain: more };
}

/** A share or a content. Its cell is so much for each unit blended, and the gain is for a unit of that cell. */
function mix({ solution, solved, reading, more }: Asked): Told {
  const { perUnit, lower, subject } = reading.item as Constraint;
  const blended = solved.values[perUnit!.variable]!;
  if (blended < 1e-7) return { text: ['Nothing is blended, so this limit holds nothing back.'], level: null, gain: 0 };
  const isShare = subject.key.element === undefined;
  const format = isShare ? formatShare : formatNumber;
  const level = reading.level / blended;
  const gain = more && more * blended;
  // A step that a planner might take: a point of a share, or a hundredth of a content.
  const step = isShare ? 0.01 : 10 ** Math.floor(Math.log10((perUnit!.size || 1) / 10));
  const stands = `The blend has ${format(level)}, and must have at ${lower === 0 ? 'least' : 'most'} ${format(perUnit!.size)}.`;
  const worth = reading.binding
    ? `At first, each ${isShare ? 'percentage point' : formatNumber(step)} more on that limit ${effect(solution, gain && gain * step)}.`
    : 'It has room, so moving that limit a little changes nothing.';
  return { text: [`${stands} ${worth}`], level, gain };
}

function safety({ solution, solved, reading: { item, min }, more }: Asked): Told {
  const unit = subjectUnit(solved.lp.data, item.subject);
  const level = reader(solved, 'stock', item.subject.key)(item.period)!.level;
  const miss = min - level > 1e-6 ? `, which it misses by ${formatNumber(min - level)}` : '';
  const stands = `Stock is ${amountText(level, unit)}, against a target of ${formatNumber(min)}${miss}.`;
  return {
    text: [`${stands} A target one ${unitAfter(1, unit)} higher ${effect(solution, more)}.`],
    level,
    gain: more,
  };
}

function shelfLife({ solution, probe, solved, reading: { item } }: Asked): Told {
  const { data } = solved.lp;
  const { key } = item.subject;
  const life = shelfLifeOf(data, key);
  const wastes = data.periods.flatMap(({ period }, t) => {
    const level = reader(solved, 'waste', key)(t)?.level ?? 0;
    return level > 1e-6 ? { period: period!, level } : [];
  });
  const gain =
    life < Infinity ? probe.withCells('materials', { material: key.material, shelf_life: life + 1 }) : undefined;
  const total = amountText(
    sumBy(wastes, ({ level }) => level),
    subjectUnit(data, item.subject),
  );
  const text = [
    life < Infinity ? `It keeps for ${plural(life, 'period')} after it arrives.` : 'Only its opening stock expires.',
    wastes.length > 0
      ? `The plan throws away ${total}, in ${listOf(wastes.map(({ period }) => period))}.`
      : 'None is thrown away.',
    ...(gain === undefined ? [] : [`One more period of shelf_life ${effect(solution, gain)} over the horizon.`]),
  ];
  return { text: [text.join(' ')], level: null, gain: gain ?? null };
}

export const OWN_WORDS: Partial<Record<ConstraintKind, (asked: Asked) => Told>> = {
  order,
  rule,
  horizon_rule: rule,
  least_share: mix,
  most_share: mix,
  least_content: mix,
  most_content: mix,
  safety,
  shelf_life: shelfLife,
};
