import type { Data } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { LIMITS } from '../../model/limits.js';
import { FAMILIES } from './families.js';
import { tooLargeToGenerate } from './lp-builder.js';
import {
  linksOf,
  type Constraint,
  type Generated,
  type Lp,
  type ScenarioPart,
  type Variable,
  type VariableOrConstraint,
} from './lp.js';
import { entriesOf, transpose, Triplets } from './matrix.js';

type Scenario = Pick<ScenarioPart, 'scenario' | 'weight' | 'lp'>;

const itemId = ({ subject, period }: VariableOrConstraint): string => `${subject.id}@${period}`;

/** The two-stage problem: every scenario's own, with one variable for each decision that they share. */
export function combineScenarios(data: Data, scenarios: readonly Scenario[]): Generated {
  if (sumBy(scenarios, ({ lp }) => lp.variables.length + lp.constraints.length) > LIMITS.generated)
    throw tooLargeToGenerate();
  const { variables, lower, upper, columns } = combineVariables(scenarios);
  const constraints: Constraint[] = [];
  const rowLower: number[] = [];
  const rowUpper: number[] = [];
  const terms = new Triplets();

  // A row of shared variables that is the same everywhere stands once, or its price would fall to one scenario.
  const byRow = scenarios.map(({ lp }) => transpose(lp.problem.matrix, lp.constraints.length));
  const contents = scenarios.map(({ lp }, s) =>
    lp.constraints.map((constraint, i) => {
      const entries = entriesOf(byRow[s]!, i).map(([j, a]) => [columns[s]![j]!, a] as const);
      const choice = constraint.needs && columns[s]![constraint.needs.choice]!;
      const shared =
        entries.every(([j]) => variables[j]!.shared) && (choice === undefined || variables[choice]!.shared);
      return {
        entries,
        signature: shared
          ? `${itemId(constraint)} ${lp.problem.rowLower[i]} ${lp.problem.rowUpper[i]} ${choice} ${entries.join(' ')}`
          : undefined,
      };
    }),
  );
  const counts = new Map<string | undefined, number>();
  for (const { signature } of contents.flat()) counts.set(signature, (counts.get(signature) ?? 0) + 1);
  const sharedRows = new Map<string | undefined, number>();

  const parts = scenarios.map((part, s): ScenarioPart => {
    const rows = Int32Array.from(part.lp.constraints, (constraint, i) => {
      const { entries, signature } = contents[s]![i]!;
      if (sharedRows.has(signature)) return sharedRows.get(signature)!;
      const shared = signature !== undefined && counts.get(signature) === scenarios.length;
      const row =
        constraints.push({ ...renumbered(constraint, columns[s]!), scenario: shared ? undefined : part.scenario }) - 1;
      if (shared) sharedRows.set(signature, row);
      rowLower.push(part.lp.problem.rowLower[i]!);
      rowUpper.push(part.lp.problem.rowUpper[i]!);
      for (const [j, a] of entries) terms.add(row, j, a);
      return row;
    });
    return { ...part, columns: columns[s]!, rows };
  });

  const expected = (vectorOf: (lp: Lp) => Float64Array): Float64Array => {
    const sums = new Float64Array(variables.length);
    for (const part of parts) vectorOf(part.lp).forEach((value, j) => (sums[part.columns[j]!]! += part.weight * value));
    return sums;
  };
  const profit = expected((lp) => lp.profit);
  const first = parts[0]!.lp;
  return {
    data,
    release: first.release,
    variables,
    constraints,
    profit,
    parts,
    problem: {
      cost: parts.every(({ lp }) => lp.profit === lp.problem.cost) ? profit : expected((lp) => lp.problem.cost),
      lower: Float64Array.from(lower),
      upper: Float64Array.from(upper),
      rowLower: Float64Array.from(rowLower),
      rowUpper: Float64Array.from(rowUpper),
      matrix: terms.toMatrix(variables.length),
      integers: variables.flatMap((variable, j) => (variable.integer ? [j] : [])),
      links: linksOf(constraints),
    },
    // A shared variable is charged its expected amounts.
    charges: {
      variable: new Int32Array(
        parts.flatMap(({ lp, columns: own }) => Array.from(lp.charges.variable, (j) => own[j]!)),
      ),
      period: new Int32Array(parts.flatMap(({ lp }) => Array.from(lp.charges.period))),
      line: new Uint8Array(parts.flatMap(({ lp }) => Array.from(lp.charges.line))),
      amount: new Float64Array(
        parts.flatMap(({ lp, weight }) =>
          Array.from(lp.charges.amount, (amount, n) =>
            lp.variables[lp.charges.variable[n]!]!.shared ? weight * amount : amount,
          ),
        ),
      ),
    },
    weightOf: (item) =>
      sumBy(parts, (part) =>
        item.scenario === undefined || item.scenario === part.scenario ? part.weight * part.lp.weightOf(item) : 0,
      ),
    moves: () => new Triplets().toMoves(() => false),
    subjects: [],
    find: () => undefined,
  };
}

function renumbered(constraint: Constraint, columns: Int32Array): Constraint {
  const { perUnit, needs } = constraint;
  return {
    ...constraint,
    perUnit: perUnit && { ...perUnit, variable: columns[perUnit.variable]! },
    needs: needs && { ...needs, choice: columns[needs.choice]! },
  };
}

function combineVariables(scenarios: readonly Scenario[]): {
  variables: Variable[];
  lower: number[];
  upper: number[];
  columns: Int32Array[];
} {
  const variables: Variable[] = [];
  const lower: number[] = [];
  const upper: number[] = [];
  const shared = new Map<string, { column: number; seen: number }>();
  const columns = scenarios.map(({ scenario, lp }) =>
    Int32Array.from(lp.variables, (variable, j) => {
      const known = variable.shared ? shared.get(itemId(variable)) : undefined;
      const column = known?.column ?? variables.length;
      const other = variables[column] ?? variable;
      if (known) known.seen++;
      else if (variable.shared) shared.set(itemId(variable), { column, seen: 1 });
      variables[column] = variable.shared
        ? {
            ...variable,
            lower: Math.max(other.lower, variable.lower),
            upper: Math.min(other.upper, variable.upper),
            integer: other.integer || variable.integer,
          }
        : { ...variable, scenario };
      lower[column] = Math.max(lower[column] ?? 0, lp.problem.lower[j]!);
      upper[column] = Math.min(upper[column] ?? Infinity, lp.problem.upper[j]!);
      return column;
    }),
  );
  // What one scenario cannot do, none can. A yes-or-no variable is also absent where it is not needed, so it stays free.
  for (const { column, seen } of shared.values()) {
    if (seen === scenarios.length || FAMILIES[variables[column]!.subject.kind].whole) continue;
    upper[column] = 0;
    variables[column] = { ...variables[column]!, upper: 0 };
  }
  return { variables, lower, upper, columns };
}
