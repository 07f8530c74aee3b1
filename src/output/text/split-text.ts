import { formatShare, listOf } from '../../model/format.js';
import { formatMoney } from '../../engine/solution/headline.js';
import type { Split } from '../../studies/splitting/split-plan.js';

/** The answer to the planner's question: does the period's plan divide? */
function verdict({ to, period, parts, before, after }: Split): string[] {
  if (!before || !after) return [];
  if (!after.headline) {
    if (after.status === 'stopped') return [`The solve stopped before it found a plan. Solve ${to} to go on.`];
    const lead = before.headline ? `The plan for ${period} does not divide.` : 'There is no plan, whole or in parts.';
    return [`${lead} ${after.reason ?? ''} Solve ${to} to see what to change.`];
  }
  const { label, amount } = after.headline;
  const now = `${label} is ${formatMoney(amount)} with ${period} in ${parts.length} parts`;
  if (!before.headline) return [`${now}. No plan was found with it whole.`];
  const change = amount - before.headline.amount;
  const moved = `${formatMoney(Math.abs(change))} ${change > 0 ? 'more' : 'less'} than`;
  const gap = Math.max(before.gap ?? 0, after.gap ?? 0);
  return [
    `The plan divides. ${now}, ${Math.abs(change) < 0.005 ? 'the same as' : moved} with it whole.`,
    ...(gap > 0
      ? [`Either figure may be up to ${formatShare(gap)} from its best, so a smaller difference means nothing.`]
      : []),
  ];
}

/** A split in a few paragraphs. */
export function splitText(split: Split): string[] {
  const { to, period, parts, inexact } = split;
  return [
    `Wrote ${to}, in which ${period} is ${parts.length > 4 ? `${parts[0]} to ${parts.at(-1)}` : listOf(parts)}. Its limits, demand and fixed costs are shared out equally.`,
    ...verdict(split),
    inexact.length > 0 ? 'Not carried over exactly:' : 'Everything was carried over exactly.',
    ...inexact.map(({ columns, message }) => `- ${listOf(columns, 20)}: ${message}`),
  ];
}
