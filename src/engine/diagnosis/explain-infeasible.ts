import { dataFor } from '../solution/limits-in-plan.js';
import { lagsText, LATE_REMEDY, lateSources } from '../feasibility/late-sources.js';
import type { Cell } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { amountText, itemKey, itemLabel, limitUnit, unitAfter } from '../formulation/describe.js';
import type { Lp, Problem } from '../formulation/lp.js';
import { entriesOf } from '../formulation/matrix.js';
import { scaleOf } from '../solution/solved-lp.js';
import { rowsOfMatrix } from '../solution/stock-price.js';
import type { Runtime } from '../solver/highs.js';
import type { Control } from '../solver/solver-types.js';
import { formatNumber, listOf, plural } from '../../model/format.js';
import { furthest, mendsOf } from './apply-mend.js';
import type { Blame, Diagnosis } from './diagnosis.js';
import { blameShelfLife } from './explain-shelf-life.js';
import type { Conflict } from './find-conflict.js';
import { findMends, LARGE, weightIn } from './find-mends.js';
import { isSigned, stretchedValue, stretchesOf, type Stretch } from './stretch.js';

/** Cells shown of one column, and in all of the further conflicts. Of a column with more, two are enough. */
const SHOWN = 4;

/** Ends the advice on a cell that mends the plan alone. */
export const MENDS = 'would mend it.';

/** Names the cells that conflict in a linear program, and the smallest change that mends it. */
export function explainInfeasible(highs: Runtime, lp: Lp, problem: Problem, control: Control): Diagnosis {
  const stretches = stretchesOf(lp, problem);
  const crossed = stretches.filter(({ variable, index }) => variable && problem.lower[index]! > problem.upper[index]!);
  if (crossed.length > 0) return explainCrossed(lp, problem, crossed);
  // Each try is a solve, so a large model gets one for each column.
  const candidatesIn = (conflict: Conflict | undefined): Stretch[] =>
    byColumn(stretches, conflict).flatMap((cells) => cells.slice(0, problem.cost.length > LARGE ? 1 : SHOWN));
  const { conflict, smallest, alone } = findMends(highs, problem, stretches, candidatesIn, control);
  const members = membersOf(stretches, conflict);
  const columns = byColumn(stretches, conflict);
  const moves = [...smallest];

  const inMend = (stretch: Stretch): string =>
    smallest.has(stretch) && !alone.has(stretch)
      ? ` The smallest mend makes it ${formatNumber(stretchedValue(stretch, smallest.get(stretch)!))}.`
      : '';
  // What the reader can act on comes first.
  const rank = (stretch: Stretch): number => (smallest.has(stretch) ? 0 : alone.has(stretch) ? 1 : 2);
  const ranked = columns.map((cells) => cells.toSorted((a, b) => rank(a) - rank(b)));
  const explanation = ranked
    .sort((a, b) => rank(a[0]!) - rank(b[0]!))
    .flatMap((cells) => {
      const shown = cells.slice(0, cells.length > SHOWN ? 2 : SHOWN);
      const hidden = cells.length - shown.length;
      const more = hidden > 0 ? ` The conflict has ${plural(hidden, 'more such cell')}.` : '';
      return shown.map((each) => blame(lp, each, alone.get(each), inMend(each) + (each === shown.at(-1) ? more : '')));
    });
  const known = new Set(members);
  const further = [...smallest.keys()].filter((stretch) => !known.has(stretch));
  explanation.push(
    ...further
      .slice(0, SHOWN)
      .map((stretch) => ({ ...blame(lp, stretch), message: describeBound(lp, stretch) + inMend(stretch) })),
  );
  const ageing = conflict ? blameShelfLife(lp, conflict) : [];
  if (conflict) explanation.push(...ageing, ...missingTrade(lp, conflict));
  const blamed = [...(members.length > 0 ? members : further).map(({ cell }) => cell), ...ageing];
  const names = [...new Set(blamed.map(columnName))];
  return {
    reason:
      names.length > 0
        ? `No plan can meet every limit: ${listOf(names)} cannot ${['be met', 'both hold'][blamed.length - 1] ?? 'all hold'}.`
        : 'No plan can meet every limit, and no change to a single limit was found that would allow one.',
    explanation,
    mend: furthest(moves.flatMap(([stretch, amount]) => mendsOf(lp, stretch, stretchedValue(stretch, amount)))),
  };
}

const membersOf = (stretches: readonly Stretch[], conflict: Conflict | undefined): Stretch[] =>
  stretches.filter(
    (stretch) =>
      weightIn(conflict, stretch) > 0 && (stretch.side === 'upper' || stretch.value > 0 || isSigned(stretch.item)),
  );

/** The cells of a conflict by column, those that weigh most in it first. */
function byColumn(stretches: readonly Stretch[], conflict: Conflict | undefined): Stretch[][] {
  const stake = (stretch: Stretch): number =>
    weightIn(conflict, stretch) * Math.abs(stretch.value) * scaleOf(stretch.item);
  const columns = groupBy(membersOf(stretches, conflict), ({ cell }) => `${cell.table}.${cell.column}`);
  return [...columns.values()].map((cells) => cells.sort((a, b) => stake(b) - stake(a)));
}

/** A column by itself, unless several tables have one of that name. */
const columnName = ({ table, column }: Cell): string =>
  ['min', 'max', 'quantity'].includes(column) ? `${column} in ${table}` : column;

/** Only a decision that scenarios share can have a minimum in one above the maximum in another. */
function explainCrossed(lp: Lp, { upper }: Problem, crossed: readonly Stretch[]): Diagnosis {
  const note = ' It is decided before the scenario is known, so it must fit them all.';
  return {
    reason: 'No plan can meet every limit: one scenario needs more of a committed decision than another allows.',
    explanation: crossed
      .toSorted((a, b) => a.index - b.index)
      .slice(0, 2 * SHOWN)
      .map((stretch) => blame(lp, stretch, undefined, stretch.side === 'lower' ? note : '')),
    mend: crossed.flatMap((stretch) => (stretch.side === 'lower' ? mendsOf(lp, stretch, upper[stretch.index]!) : [])),
  };
}

export function describeBound(lp: Lp, { item, cell, value }: Stretch): string {
  const amount = amountText(value, cell.table === 'ingredients' ? '' : limitUnit(lp.data, item, cell));
  if (item.subject.kind === 'balance')
    return `${cell.key.material} has ${amount} of ${cell.table.replace('_', ' ')}${lp.data.sites.length > 1 ? ` at ${cell.key.site}` : ''}.`;
  return `${itemLabel(lp.data, item)}: ${cell.column} is ${amount}.`;
}

const PENALTY = 'Filling penalty would let the rule be broken at a cost.';
/** The blank cell that would make a wall into a cost, by the cell and its side. */
const WAYS_OUT: Readonly<Record<string, string>> = {
  'facility_periods.cap_max upper': 'Filling vendor_cost would let the plan buy capacity outside.',
  'material_periods.demand lower': 'Filling shortage_cost would let sales be lost.',
  'orders.quantity lower': 'Filling its shortage_cost would let it go undelivered.',
  'rule_periods.min lower': PENALTY,
  'rule_periods.max upper': PENALTY,
};

function blame(lp: Lp, stretch: Stretch, amount?: number, more = ''): Blame {
  const { cell, value, side, item } = stretch;
  const mend = amount === undefined ? undefined : stretchedValue(stretch, amount);
  const size = Math.abs((mend ?? value) - value);
  const [change, unit] = [formatNumber(size), unitAfter(size, limitUnit(lp.data, item, cell))];
  const advice = [
    mend !== undefined &&
      (/\p{L}/u.test(unit)
        ? `${side === 'upper' ? `${change} more ${unit}` : `${change} ${unit} less`} (${formatNumber(mend)}) ${MENDS}`
        : `Making it ${formatNumber(mend)} ${MENDS}`),
    WAYS_OUT[`${cell.table}.${cell.column} ${side}`],
  ];
  return {
    ...cell,
    value,
    message: [describeBound(lp, stretch), ...advice].filter(Boolean).join(' ') + more,
    ...(mend !== undefined && { mend }),
    ...(item.scenario !== undefined && { scenario: item.scenario }),
  };
}

/** A conflict can come from a blank cell too: a material with no way in, or no way out. */
function missingTrade(lp: Lp, { rows }: Conflict): Blame[] {
  const blames = new Map<unknown, Blame>();
  for (const [i, { side }] of rows) {
    const row = lp.constraints[i]!;
    const short = side === 'upper';
    if (row.subject.kind !== 'balance' || blames.has(row.subject) || blames.size === SHOWN) continue;
    if (
      entriesOf(rowsOfMatrix(lp), i).some(
        ([j, a]) => a < 0 === short && (!short || lp.variables[j]!.subject.kind !== 'stock'),
      )
    )
      continue;
    const key = itemKey(lp.data, row);
    const where = `${lp.data.sites.length > 1 ? ` at ${key.site}` : ''} in ${key.period}`;
    const seen = dataFor(lp, row);
    const late = short ? lateSources(seen, row.subject.key, row.period) : [];
    if (late[0]) {
      blames.set(row.subject, {
        ...late[0].cell,
        value: late[0].periods,
        message: `${key.material} cannot arrive${where}: ${lagsText(late)}. ${LATE_REMEDY}`,
      });
      continue;
    }
    const message = short
      ? `${key.material} has no source${where}: it is not bought, made or delivered. Fill buy_price, or add what supplies it.`
      : `${key.material} has no outlet${where}: it is not sold, used or stocked. Fill sell_price (0 to discard it) or hold_cost.`;
    blames.set(row.subject, {
      table: 'material_periods',
      key,
      column: short ? 'buy_price' : 'sell_price',
      value: null,
      message,
    });
  }
  return [...blames.values()];
}
