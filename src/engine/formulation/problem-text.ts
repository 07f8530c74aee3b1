import { itemKey } from './describe.js';
import type { VariableOrConstraint, Lp } from './lp.js';
import { entriesOf, transpose } from './matrix.js';

/** Names that every solver accepts. The number keeps them unique. */
function namesOf(lp: Lp, items: readonly VariableOrConstraint[], prefix: string): string[] {
  return items.map((item, n) =>
    [`${prefix}${n + 1}`, item.subject.kind, ...Object.values(itemKey(lp.data, item)), item.scenario ?? []]
      .flat()
      .join('_')
      .replace(/[^A-Za-z0-9_]+/g, '')
      .slice(0, 80),
  );
}

/** The problem in free MPS format, as a minimization: its optimum is minus the objective. */
export function* mpsLines(lp: Lp): Generator<string> {
  const { cost, lower, upper, rowLower, rowUpper, matrix } = lp.problem;
  const columns = namesOf(lp, lp.variables, 'x');
  const rows = namesOf(lp, lp.constraints, 'c');
  const typeOf = (i: number): string =>
    rowLower[i] === rowUpper[i] ? 'E' : rowUpper[i]! < Infinity ? 'L' : rowLower[i]! > -Infinity ? 'G' : 'N';
  const limited = [...rows.keys()].filter((i) => typeOf(i) !== 'N');
  yield* ['* Minimizes the negative of the objective.', 'NAME steeltime FREE', 'ROWS', ' N loss'];
  for (const i of limited) yield ` ${typeOf(i)} ${rows[i]}`;
  yield 'COLUMNS';
  for (const [j, name] of columns.entries()) {
    const { integer } = lp.variables[j]!;
    if (integer) yield ` start${j} 'MARKER' 'INTORG'`;
    yield ` ${name} loss ${0 - cost[j]!}`;
    for (const [i, a] of entriesOf(matrix, j)) if (typeOf(i) !== 'N') yield ` ${name} ${rows[i]} ${a}`;
    if (integer) yield ` end${j} 'MARKER' 'INTEND'`;
  }
  yield 'RHS';
  for (const i of limited) {
    const bound = typeOf(i) === 'G' ? rowLower[i] : rowUpper[i];
    if (bound !== 0) yield ` rhs ${rows[i]} ${bound}`;
  }
  yield 'RANGES';
  for (const i of limited)
    if (typeOf(i) === 'L' && rowLower[i]! > -Infinity) yield ` range ${rows[i]} ${rowUpper[i]! - rowLower[i]!}`;
  yield 'BOUNDS';
  for (const [j, name] of columns.entries()) {
    if (lower[j] !== 0) yield ` LO bound ${name} ${lower[j]}`;
    if (upper[j]! < Infinity) yield ` UP bound ${name} ${upper[j]}`;
    // Many solvers take a whole number without an upper bound for a yes or no.
    else if (lp.variables[j]!.integer) yield ` PL bound ${name}`;
  }
  yield 'ENDATA';
}

/** The same in CPLEX LP format, which has no two-sided rows. */
export function* lpLines(lp: Lp): Generator<string> {
  const { cost, lower, upper, rowLower, rowUpper, matrix, integers } = lp.problem;
  const columns = namesOf(lp, lp.variables, 'x');
  const byRow = transpose(matrix, rowLower.length);
  // The format has no empty sums, and no problem without rows.
  const sum = (terms: readonly [number, number][]): string[] =>
    terms.length === 0
      ? [`  0 ${columns[0] ?? 'x'}`]
      : terms.map(([j, a]) => `  ${a < 0 ? '-' : '+'} ${Math.abs(a)} ${columns[j]}`);
  yield* [
    '\\ Minimizes the negative of the objective.',
    'Minimize',
    ' loss:',
    ...sum(Array.from(cost, (c, j) => [j, -c])),
    'Subject To',
  ];
  if (rowLower.every((bound, i) => bound === -Infinity && rowUpper[i] === Infinity))
    yield* [' none:', ...sum([]), '  >= 0'];
  for (const [i, name] of namesOf(lp, lp.constraints, 'c').entries()) {
    const sides =
      rowLower[i] === rowUpper[i]
        ? [['', '=', rowLower[i]]]
        : [
            ['_min', '>=', rowLower[i]],
            ['', '<=', rowUpper[i]],
          ];
    for (const [suffix, sign, bound] of sides)
      if (Number.isFinite(bound)) yield* [` ${name}${suffix}:`, ...sum(entriesOf(byRow, i)), `  ${sign} ${bound}`];
  }
  yield 'Bounds';
  for (const [j, name] of columns.entries()) {
    if (upper[j]! < Infinity) yield ` ${lower[j]} <= ${name} <= ${upper[j]}`;
    else if (lower[j] !== 0) yield ` ${name} >= ${lower[j]}`;
  }
  if (integers.length > 0) yield* ['General', ...integers.map((j) => ` ${columns[j]}`)];
  yield 'End';
}

/** Lines as bytes, joined in pieces, since a large problem is longer than a string can be. */
export function toBytes(lines: Iterable<string>): Buffer {
  const pieces: Buffer[] = [];
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < 2 ** 20) continue;
    pieces.push(Buffer.from(text));
    text = '';
  }
  return Buffer.concat([...pieces, Buffer.from(text)]);
}
