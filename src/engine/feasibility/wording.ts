import type { Cell, Data } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { sourceRow } from '../../model/data/series.js';
import { formatNumber, listOf } from '../../model/format.js';
import { finding, type Finding } from '../../model/checks/finding.js';
import { LIMITS } from '../../model/limits.js';
import type { FamilyMember } from '../formulation/lp.js';
import { sumOf } from './most-of.js';
import type { Bound, Relaxation } from './relaxation.js';

/** An error that some limits allow too little, with those limits. */
export interface Shortfall {
  readonly found: Finding;
  readonly limits: readonly FamilyMember[];
}

const NEEDS: Readonly<Record<string, string>> = {
  demand: 'lower the demand. To allow lost sales, fill shortage_cost',
  quantity: 'lower the quantity. To let the order be late or short, fill its late_cost or shortage_cost',
  cover: 'lower the cover. It can also start in a later period',
};

/** An error on the cell of the largest need, the latest among equals. `more` is how to get more, as in "Raise cap_max". */
export function conflict(model: Relaxation, needs: readonly Bound[], message: string, more: string): Finding {
  const cell = model.cellOf(needs.reduce((most, need) => (need.amount >= most.amount ? need : most)));
  return errorAt(model.data, cell, message, `${more}, or ${NEEDS[cell.column] ?? `lower ${cell.column}`}.`);
}

function errorAt(data: Data, cell: Cell, message: string, remedy: string): Finding {
  const row = sourceRow(data, cell);
  return finding('error', cell.table, { ...row, ...cell.key } as never, cell.column, { message, remedy });
}

export const cellName = ({ table, column }: Cell): string => `${table}.${column}`;

/** "Capacity of Mill, 4,000 (facility_periods.cap_max); …", largest first, each summed over its periods. */
export function listBounds(model: Relaxation, bounds: readonly Bound[]): string {
  const byColumn = groupBy(bounds, (bound) => cellName(model.cellOf(bound)));
  const parts = [...byColumn].map(([column, own]) => {
    const subjects = [...groupBy(own, ({ item }) => item.subject)].sort(([, a], [, b]) => sumOf(b) - sumOf(a));
    const names = subjects.map(([subject]) => model.label(subject).replace(/^Balance of /, ''));
    return { amount: sumOf(own), text: `${listOf(names, 3)}, ${formatNumber(sumOf(own))} (${column})` };
  });
  return parts
    .sort((a, b) => b.amount - a.amount)
    .map(({ text }) => text)
    .join('; ');
}

/** "Raise cap_max or buy_max". */
export function raising(model: Relaxation, bounds: readonly Bound[]): string {
  // What is on hand is a fact, not a limit to raise.
  const cells = bounds.filter(({ item }) => item.subject.kind !== 'balance').map((bound) => model.cellOf(bound));
  const names = new Set(cells.map((cell) => (/^(max|size)$/.test(cell.column) ? cellName(cell) : cell.column)));
  return names.size === 0 ? 'Add a source' : `Raise ${[...names].join(' or ')}`;
}

/** "In Jan" or "From Jan to Mar", for the periods that some bounds fall in. */
export function during({ periods }: Data, bounds: readonly Bound[]): string {
  const times = [...new Set(bounds.map(({ item }) => item.period))];
  const [first, last] = [Math.min(...times), Math.max(...times)].map((t) => periods[t]!.period);
  return first === last ? `In ${first}` : `From ${first} to ${last}`;
}

/** Names the later periods that have the same fault, so that a row for every period gives one error. */
export function alsoIn(data: Data, found: Finding, later: readonly number[]): Finding {
  if (later.length === 0) return found;
  return { ...found, message: `${found.message} It also fails in ${listPeriods(data, later)}.` };
}

export function listPeriods({ periods }: Data, times: readonly number[]): string {
  const names = times.slice(0, LIMITS.namedPeriods).map((t) => periods[t]!.period!);
  return listOf(times.length > names.length ? [...names, 'later periods'] : names, Infinity);
}
