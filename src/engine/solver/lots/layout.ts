import type { Lp, Matrix, Problem } from '../../formulation/lp.js';
import { transpose } from '../../formulation/matrix.js';
import { toleranceFor } from '../optimize.js';

export const NONE = -1;

/** What the search knows of a model beyond its numbers. It is plain data, so that another thread can take it. */
export interface Layout {
  readonly periods: number;
  /** What is decided once for the horizon has period -1. */
  readonly columnPeriod: Int32Array;
  readonly rowPeriod: Int32Array;
  /** The same number for one decision in all its periods. */
  readonly series: Int32Array;
  /** An item is one material at one site. This is the item that a row balances, or NONE. */
  readonly balanced: Int32Array;
  /** The item that a row asks for, as a demand or an order does, or NONE. */
  readonly demanded: Int32Array;
  /** Whether a row holds a stock above a floor. */
  readonly isFloor: Uint8Array;
  /** Whether a row keeps the parts of a purchase at price breaks within the whole of it. */
  readonly isSplit: Uint8Array;
  readonly isSale: Uint8Array;
  /** 0 for a row that all scenarios share. */
  readonly rowScenario: Int32Array;
  readonly items: number;
  readonly tolerance: ReturnType<typeof toleranceFor>;
}

export function layoutOf(lp: Lp): Layout {
  const { data, variables, constraints } = lp;
  const [items, scenarios] = [new Map<unknown, number>(), new Map<unknown, number>([[undefined, 0]])];
  const series = new Map<unknown, number>();
  const numbered = (known: Map<unknown, number>, name: unknown): number =>
    known.get(name) ?? known.set(name, known.size).size - 1;
  const itemsOf = (...kinds: string[]): Int32Array =>
    Int32Array.from(constraints, ({ subject: { kind, key } }) =>
      kinds.includes(kind) ? numbered(items, `${key.material}\n${key.site}`) : NONE,
    );
  return {
    periods: data.periods.length,
    columnPeriod: Int32Array.from(variables, ({ period }) => period),
    rowPeriod: Int32Array.from(constraints, ({ period }) => period),
    series: Int32Array.from(variables, ({ subject, scenario }) => numbered(series, `${subject.id} ${scenario}`)),
    balanced: itemsOf('balance'),
    demanded: itemsOf('demand', 'order'),
    isFloor: Uint8Array.from(constraints, ({ subject }) => Number(['safety', 'cover'].includes(subject.kind))),
    isSplit: Uint8Array.from(constraints, ({ subject }) => Number(subject.kind === 'break_within')),
    isSale: Uint8Array.from(variables, ({ subject }) => Number(subject.kind === 'sell')),
    rowScenario: Int32Array.from(constraints, ({ scenario }) => numbered(scenarios, scenario)),
    items: items.size,
    tolerance: toleranceFor(lp),
  };
}

/** A problem with its links bounded, and the views of it that every step of the search needs. */
export interface LotModel {
  readonly problem: Problem;
  readonly layout: Layout;
  readonly byRow: Matrix;
  readonly isWhole: Uint8Array;
  /** For each quantity, a whole number that must be at least 1 for it to be above 0, or NONE. */
  readonly switchOf: Int32Array;
  /** The item that each decision is about, or NONE for one that serves several, as overtime does. */
  readonly itemOf: Int32Array;
}

export function lotModel(problem: Problem, layout: Layout): LotModel {
  const { lower, upper, rowUpper } = problem;
  const byRow = transpose(problem.matrix, rowUpper.length);
  const { starts, indices, values } = byRow;
  const isWhole = new Uint8Array(lower.length);
  for (const j of problem.integers) isWhole[j] = 1;
  const switchOf = new Int32Array(lower.length).fill(NONE);
  const ranks = new Float64Array(lower.length).fill(Infinity);
  for (let i = 0; i < rowUpper.length; i++) {
    if (rowUpper[i] !== 0) continue;
    const columns = indices.subarray(starts[i], starts[i + 1]);
    const against = columns.filter((j, n) => values[starts[i]! + n]! < 0 || lower[j]! < 0);
    const whole = against[0]!;
    if (against.length !== 1 || !isWhole[whole] || lower[whole]! < 0) continue;
    // A quantity's own yes or no says most, then its count of batches, then what it shares with others.
    const rank = columns.length + (upper[whole]! > 1 ? 0.5 : 0) + (layout.columnPeriod[whole]! < 0 ? 1e6 : 0);
    for (const j of columns) if (j !== whole && rank < ranks[j]!) [switchOf[j], ranks[j]] = [whole, rank];
  }
  return { problem, layout, byRow, isWhole, switchOf, itemOf: itemsOfColumns(problem, layout, byRow) };
}

export function forEntries(matrix: Matrix, line: number, visit: (index: number, value: number) => void): void {
  for (let k = matrix.starts[line]!; k < matrix.starts[line + 1]!; k++) visit(matrix.indices[k]!, matrix.values[k]!);
}

/** A decision belongs to what it gives, or else to what it takes, or else to the one item whose rows it stands in. */
function itemsOfColumns(problem: Problem, layout: Layout, byRow: Matrix): Int32Array {
  const itemOf = new Int32Array(problem.cost.length).fill(NONE);
  for (let j = 0; j < itemOf.length; j++) {
    forEntries(problem.matrix, j, (i, a) => {
      if (layout.balanced[i] !== NONE && (a < 0 || itemOf[j] === NONE)) itemOf[j] = layout.balanced[i]!;
    });
  }
  for (let pass = 0; pass < 3; pass++) {
    for (let i = 0; i < problem.rowLower.length; i++) {
      const columns = byRow.indices.subarray(byRow.starts[i], byRow.starts[i + 1]);
      const known = columns.map((j) => itemOf[j]!).filter((item) => item !== NONE);
      if (known.length === 0 || known.some((item) => item !== known[0])) continue;
      for (const j of columns) itemOf[j] = known[0]!;
    }
  }
  return itemOf;
}
