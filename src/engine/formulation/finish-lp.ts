import type { Data } from '../../model/data/data.js';
import { discountFactors, settingsOf } from '../../model/data/settings.js';
import { isIncome, isReleased, type StatementLine } from './family.js';
import type { LpBuilder } from './lp-builder.js';
import { linksOf, type ItemTable, type Lp, type Moves, type Variable, type VariableOrConstraint } from './lp.js';
import { capacitySizes, goalScale, utilizationOf } from './utilization.js';

/** A finished problem with the same variables and constraints, and those of them whose figures have changed since. */
interface Earlier {
  readonly lp: Lp;
  readonly builder: LpBuilder;
  readonly changed: Readonly<Record<ItemTable, readonly number[]>>;
}

/** Turns all that was built into the problem that the solver sees. */
export function finishLp(data: Data, built: LpBuilder, earlier?: Earlier): Lp {
  const { release, variables, constraints, families } = built;
  const { goal, optimize } = settingsOf(data);
  const discounts = discountFactors(data).map((factor) => (optimize === 'nominal' ? 1 : factor));
  const sumOf = (counts: (line: StatementLine) => boolean): Float64Array =>
    built.charges.gains(variables.length, discounts, counts);
  const sameMoney =
    earlier && built.charges.hasFollowed(earlier.builder.charges) && earlier.lp.data.settings === data.settings;
  const profit = sameMoney ? earlier.lp.profit : sumOf(() => true);
  const matrix = earlier
    ? built.terms.toMatrixFrom(earlier.builder.terms, earlier.lp.problem.matrix)
    : built.terms.toMatrix(variables.length);
  const unweighted = goal === 'output' || goal === 'utilization' ? goalScale(data) : undefined;
  let cost = profit;
  if (goal === 'utilization') cost = utilizationOf(data, capacitySizes(variables, constraints), matrix);
  else if (goal === 'output')
    cost = Float64Array.from(variables, ({ subject }) => Number(families[subject.kind].takes === 'sold'));
  else if (goal !== 'profit') cost = sumOf((line) => (goal === 'revenue' ? line === 'revenue' : !isIncome(line)));

  const { lower, upper } = boundsOf(built, 'variables', earlier);
  const { lower: rowLower, upper: rowUpper } = boundsOf(built, 'constraints', earlier);
  // A copied piece's released tiers have no upper bound already, in the earlier problem's limits.
  for (const j of built.unbound) upper[j] = Infinity;
  const integers = earlier && hasSameWholes(variables, earlier) ? earlier.lp.problem.integers : integersOf(variables);
  const links = earlier?.changed.constraints.length === 0 ? earlier.lp.problem.links : linksOf(constraints);
  let moves: Moves | undefined;
  return {
    data,
    release,
    variables,
    constraints,
    profit,
    charges: built.charges.all,
    moves: () => (moves ??= built.moves()),
    problem: { cost, lower, upper, rowLower, rowUpper, matrix, integers, links },
    weightOf: ({ period }) => unweighted ?? discounts[period] ?? 1,
    subjects: earlier?.lp.subjects ?? built.memberList.built(() => true),
    find: (kind, key) => built.find(kind, key),
  };
}

/** Apart from `finishLp`, where a closure that named `earlier` would keep every earlier problem in memory. */
const hasSameWholes = (variables: readonly Variable[], { lp, changed }: Earlier): boolean =>
  changed.variables.every((j) => variables[j]!.integer === lp.variables[j]!.integer);

function integersOf(variables: readonly Variable[]): number[] {
  const integers: number[] = [];
  for (let j = 0; j < variables.length; j++) if (variables[j]!.integer) integers.push(j);
  return integers;
}

/** The limits in force. A released minimum of a variable falls to 0. */
function boundsOf(built: LpBuilder, table: ItemTable, earlier?: Earlier): Record<'lower' | 'upper', Float64Array> {
  const { families, release } = built;
  const items: readonly VariableOrConstraint[] = built[table];
  const [least, most, floor] =
    table === 'variables' ? (['lower', 'upper', 0] as const) : (['rowLower', 'rowUpper', -Infinity] as const);
  const lower = earlier?.lp.problem[least].slice() ?? new Float64Array(items.length);
  const upper = earlier?.lp.problem[most].slice() ?? new Float64Array(items.length);
  const releasing = release.length > 0;
  const only = earlier?.changed[table];
  for (let n = 0; n < (only ?? items).length; n++) {
    const i = only ? only[n]! : n;
    const item = items[i]!;
    lower[i] = releasing && isReleased(families[item.subject.kind], 'lower', release) ? floor : item.lower;
    upper[i] = releasing && isReleased(families[item.subject.kind], 'upper', release) ? Infinity : item.upper;
  }
  return { lower, upper };
}
