import { settingsOf } from '../../model/data/settings.js';
import {
  amountText,
  cellOf,
  itemKey,
  itemLabel,
  subjectLabel,
  subjectUnit,
  unitAfter,
} from '../../engine/formulation/describe.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import { HORIZON, type Constraint } from '../../engine/formulation/lp.js';
import { entriesOf } from '../../engine/formulation/matrix.js';
import { GOAL_NAMES, type Solution } from '../../engine/solution/solution.js';
import { asPlanned, useBehind, type FacilityUse } from '../../engine/solution/facility-use.js';
import { boundAllowance, isNear, isShut, reader, readItem, type Reading } from '../../engine/solution/solved-lp.js';
import { rowsOfMatrix } from '../../engine/solution/stock-price.js';
import { formatNumber, listOf } from '../../model/format.js';
import { OWN_WORDS } from './explain-floor.js';
import type { Section } from './explanation.js';
import type { Probe } from './probe.js';
import { shiftsOf } from './shifts.js';

const differs = (a: number, b: number): boolean => Math.abs(a - b) > 1e-6 * (1 + Math.abs(a));

/** What a limit, or one more unit of a material, is worth, and what stands behind that. */
export function explainConstraint(solution: Solution, probe: Probe, i: number): Section {
  const { lp, whole, data } = solution;
  const row = lp.constraints[i]!;
  const reading = asPlanned(solution, readItem(whole, false, i));
  const behind = row.subject.kind === 'capacity' ? useBehind(solution, row) : undefined;
  if (behind?.use.limit.item.subject.kind === 'unit_capacity') {
    const { index } = behind.use.limit;
    return explainConstraint(solution, probe, behind.seenIn.part?.rows[index] ?? index);
  }
  const shut = isShut(whole, row) || behind?.use.open === false;
  const tiered = behind !== undefined && behind.use.tiered < readItem(whole, false, i).max;
  const balance = row.subject.kind === 'balance';
  const tight = reading.binding !== undefined && row.period >= 0;
  const shifts = shiftsOf(solution, i);
  const [more, less] = ([1, -1] as const).map((direction) => {
    if (shut) return 0;
    if (tiered) return tight ? lastTierWorth(solution, probe, behind, direction) : 0;
    const worth = tight ? probe.worthOf(shifts, direction) : solution.optimum.duals[i]!;
    return worth === undefined ? null : worth / lp.weightOf(row) + 0;
  }) as [number | null, number | null];

  const ownWords = OWN_WORDS[row.subject.kind];
  if (ownWords) {
    const { solved } = solution.cases.find(({ scenario }) => (row.scenario ?? scenario) === scenario)!;
    const seen = reader(solved, row.subject.kind, row.subject.key)(row.period)!;
    const timeless = row.subject.kind === 'shelf_life';
    return {
      kind: row.subject.kind,
      key: timeless ? row.subject.key : itemKey(data, row),
      title: itemLabel(data, timeless ? { ...row, period: HORIZON } : row),
      terms: [],
      ...ownWords({ solution, probe, solved, reading: seen, more }),
    };
  }

  const one = unitAfter(1, subjectUnit(data, row.subject));
  const text = balance
    ? describeWorth(solution, reading, more)
    : [
        shut
          ? describeShut(solution, reading)
          : describeLimit(solution, reading, more, tiered ? behind.use : undefined),
        ...describeTakers(solution, reading, behind?.use.vendored ?? 0),
      ];
  if (
    shifts.some(
      ({ index }) => index !== i && lp.constraints[index]!.subject.kind === 'cover' && whole.duals[index] !== 0,
    )
  )
    text.push('That counts the cover that more demand asks for in the period before, which reports show apart.');
  if (less !== null && (more === null || differs(more, less)))
    text.push(
      `The price turns here: one ${one} less ${less < 0 ? 'gains' : 'costs'} ${formatNumber(Math.abs(less))}. Reports show a figure between the two.`,
    );
  const title = balance ? itemLabel(data, row).replace('Balance', 'Worth') : itemLabel(data, row);
  return {
    kind: row.subject.kind,
    key: itemKey(data, row),
    title,
    text,
    terms: [],
    level: balance ? null : reading.level,
    gain: more,
  };
}

/** The decisions in a row, largest first, with how much of it each takes. */
function shares({ lp, whole }: Solution, { index }: Reading, sign: number): string[] {
  return entriesOf(rowsOfMatrix(lp), index)
    .map(([j, a]) => ({ variable: lp.variables[j]!, amount: sign * a * whole.values[j]! }))
    .filter(
      ({ amount, variable }) =>
        amount > 1e-7 && variable.period >= 0 && FAMILIES[variable.subject.kind].section !== 'hidden',
    )
    .sort((a, b) => b.amount - a.amount)
    .map(
      ({ variable, amount }) =>
        `${variable.period === lp.constraints[index]!.period ? subjectLabel(lp.data, variable.subject) : itemLabel(lp.data, variable)} (${formatNumber(amount)})`,
    );
}

function describeWorth(solution: Solution, reading: Reading, more: number | null): string[] {
  const { lp, whole, data } = solution;
  const { item, index } = reading;
  const one = unitAfter(1, subjectUnit(data, item.subject));
  const free = entriesOf(rowsOfMatrix(lp), index)
    .map(([j]) => readItem(whole, true, j))
    .filter(({ level, min, max }) => !isNear(level, min) && !isNear(level, max));
  const supply = [
    ...(item.upper > 0 ? [`on hand or due (${formatNumber(item.upper)})`] : []),
    ...shares(solution, reading, -1),
  ];
  return [
    more === null
      ? `One more ${one} would have nowhere to go.`
      : `One more ${one}, there and then, is worth ${formatNumber(more)}.`,
    free.length > 0 &&
      `That is the worth at which ${listOf(
        free.map((each) => `"${itemLabel(data, each.item)}"`),
        4,
      )} just ${free.length === 1 ? 'breaks' : 'break'} even.`,
    supply.length > 0 && `It comes from: ${listOf(supply)}. It goes to: ${listOf(shares(solution, reading, 1))}.`,
  ].filter((line) => typeof line === 'string');
}

/** The gain for a unit of a facility's last tier, just above its size or just below. Null when no plan is left. */
function lastTierWorth(
  { lp }: Solution,
  probe: Probe,
  { use, seenIn }: ReturnType<typeof useBehind>,
  direction: 1 | -1,
): number | null {
  const tier = use.lastTier!;
  const j = seenIn.part?.columns[tier.index] ?? tier.index;
  if (direction < 0 && tier.max === 0) return null;
  const worth = probe.worthOf([{ variable: true, index: j, by: 1 }], direction);
  return worth === undefined ? null : worth / lp.weightOf(lp.variables[j]!);
}

function describeShut({ lp }: Solution, { item }: Reading): string {
  const { needs, perUnit } = item as Constraint;
  const choice = lp.variables[needs?.choice ?? perUnit?.variable ?? -1];
  const place = item.subject.key.facility ?? choice?.subject.key.facility ?? choice?.subject.key.site;
  const state =
    choice && !FAMILIES[choice.subject.kind].opens
      ? `"${itemLabel(lp.data, choice)}" is ${FAMILIES[choice.subject.kind].unit ? 0 : 'no'}`
      : `${place} is shut`;
  return `${state} in this plan, so this limit holds nothing back and one more unit of it is worth 0.`;
}

/** Who uses a limit. A facility's work can be more than its own capacity, by what is bought outside. */
function describeTakers(solution: Solution, reading: Reading, vendored: number): string[] {
  const { item, level } = reading;
  const users = shares(solution, reading, 1);
  if (users.length === 0 || item.subject.kind === 'demand') return [];
  const work = amountText(level + vendored, subjectUnit(solution.data, item.subject));
  return [
    ...(vendored > 0 ? [`The work comes to ${work}, with ${formatNumber(vendored)} bought outside.`] : []),
    `Taken by: ${listOf(users)}.`,
  ];
}

/** `tiered` is the use of a facility whose tiers are its limit. */
function describeLimit(solution: Solution, reading: Reading, more: number | null, tiered?: FacilityUse): string {
  const { data, whole } = solution;
  const { item, level, max, binding, excess, price } = reading;
  const unit = subjectUnit(data, item.subject);
  const goal = GOAL_NAMES[settingsOf(data).goal];
  const amount = amountText(level, unit);
  if (excess !== 0) return `${amount}, which passes the released limit by ${formatNumber(Math.abs(excess))}.`;
  if (item.period < 0) return `${amount}. It limits choices, so it has no price.`;
  if (!binding)
    return max === Infinity
      ? `${amount}, with no upper limit.`
      : `${formatNumber(level)} of ${amountText(max, unit)} used, so more ${tiered ? 'of its last tier ' : ''}would add nothing.`;

  const column = cellOf(data, item, binding)?.column;
  const stands =
    item.lower === item.upper
      ? `Exactly ${amount}.`
      : binding === 'upper'
        ? `Full at ${amount}${tiered ? ', the sum of its tiers' : ''}.`
        : `Held up at ${amount} by ${column ?? 'its minimum'}.`;
  const one = unitAfter(1, unit) + (tiered ? ` of its last tier, ${tiered.lastTier!.item.subject.key.tier},` : '');
  if (more === null) return `${stands} With any more there would be no plan.`;
  if (Math.abs(more) < 1e-7) return `${stands} One more ${one} adds nothing, because other limits bind too.`;
  const { up } = tiered?.allowance() ?? boundAllowance(whole, reading, binding);
  if (up > 0 && up < 1 && !differs(more, price))
    return `${stands} A little more ${more > 0 ? 'adds to' : 'takes from'} ${goal} at the rate of ${formatNumber(Math.abs(more))} for one ${one.replace(/,$/, '')}. That rate is sure only for the first ${formatNumber(up)}.`;
  const reach =
    differs(more, price) || up === 0
      ? ''
      : up === Infinity
        ? ', however many are added'
        : `, for up to ${formatNumber(up)} more ${unitAfter(up, unit)}`;
  return `${stands} One more ${one} ${more > 0 ? `adds ${formatNumber(more)} to` : `takes ${formatNumber(-more)} from`} ${goal}${reach}.`;
}
