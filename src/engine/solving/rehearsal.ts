// Made-up changes, by which the code of an edit and the solver's are compiled before the first real one. They are
// slight, because a real change that comes meanwhile has to wait.
import type { NumberColumnOf, TableName } from '../../model/catalogue/catalogue.js';
import { checkStructure } from '../../model/checks/check-structure.js';
import { rowsOf, type Data } from '../../model/data/data.js';
import { keyOf } from '../../model/data/keys.js';
import { setCells } from '../../model/edits/set-cells.js';
import type { Generated } from '../formulation/lp.js';
import type { Optimum } from '../solver/optimize.js';

/** V8 needs to see the work of an edit a few times before it runs at full speed. */
export const ROUNDS = 4;

/** How many decisions are nudged. A few take the solver through all of its steps. */
const NUDGED = 4;
/** Any cut makes the solver take a step, and a slight one spares it many. */
const CUT = 0.999;

/** Costs and rates that change together can take a large plant hundreds of steps, so their rehearsal stops early. */
export const MOST_STEPS = 20;

/** Figures that planners often change. A little more of any passes the checks and adds no decision, though it may leave no plan. */
const OFTEN_EDITED: readonly { [T in TableName]: readonly [T, NumberColumnOf<T>] }[TableName][] = [
  ['activity_periods', 'rate'],
  ['activity_periods', 'cost'],
  ['facility_periods', 'cap_max'],
  ['material_periods', 'demand'],
  ['material_periods', 'sell_max'],
  ['material_periods', 'sell_price'],
  ['lanes', 'cost'],
];

/** Not round, so that a round figure gets decimals too. */
const RAISED = 1 + Math.PI / 30_000;

/**
 * The same data, as if one cell of each of those columns had been changed and checked. The new figures have decimals,
 * because the first decimal in a column of whole numbers makes V8 convert every row.
 */
export const asIfEdited = (data: Data): Data =>
  OFTEN_EDITED.reduce((before, [table, column]) => {
    const row = rowsOf(before, table).find((each) => each[column]);
    if (!row) return before;
    const edited = setCells(before, table, { ...keyOf(table, row), [column]: RAISED * (row[column] as number) });
    return checkStructure(edited, before).length === 0 ? edited : before;
  }, data);

/** The same plan, as if some of its figures had moved. */
export function asIfMoved(optimum: Optimum): Optimum {
  const moved = (figures: Float64Array): Float64Array => {
    const copy = figures.slice();
    for (let i = 0; i < copy.length; i += 13) copy[i] = i % 100 === 0 ? 0 : 1.01 * copy[i]!;
    return copy;
  };
  const { values, duals, reducedCosts } = optimum;
  return { ...optimum, values: moved(values), duals: moved(duals), reducedCosts: moved(reducedCosts) };
}

/** The problem with a few decisions of its plan limited, for the dual method, and then made dearer, for the primal. */
export function nudges(lp: Generated, values: Float64Array): Generated[] {
  const [cost, upper] = [lp.problem.cost.slice(), lp.problem.upper.slice()];
  // Stock and sales often have no other way, and the solver would then take no step.
  const used: number[] = [];
  lp.variables.forEach(({ subject: { kind }, lower }, j) => {
    if ((kind === 'activity' || kind === 'ship') && cost[j]! < 0 && values[j]! > 2 * lower) used.push(j);
  });
  for (let n = 0; n < NUDGED && used.length > 0; n++) {
    const j = used[Math.floor((n * used.length) / NUDGED)]!;
    [cost[j], upper[j]] = [1.1 * cost[j]!, CUT * values[j]!];
  }
  return [
    { ...lp, problem: { ...lp.problem, upper } },
    { ...lp, profit: cost, problem: { ...lp.problem, cost, upper } },
  ];
}
