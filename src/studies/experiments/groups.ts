import { CATALOGUE, keysOf, subjectKeysOf } from '../../model/catalogue/catalogue.js';
import type { Cell, Data, Value } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { placesOf } from '../../model/data/places.js';
import { sourceRow } from '../../model/data/series.js';
import { selectCells } from '../../model/scenarios/apply-changes.js';
import { plural } from '../../model/format.js';
import { columnWords, isMoney, selectionName, type Factor, type FactorPart } from './factors.js';

/** What a higher multiplier does to profit: 1 never lowers it, -1 never raises it, and 0 may do either. */
export type Direction = 1 | 0 | -1;

/** Cells of one row of a factor, all of one direction. */
export interface Piece extends FactorPart {
  readonly factor: string;
  readonly direction: Direction;
  /** Each in each period. */
  readonly covered: readonly (Cell & { value: Value })[];
  /** A value typed once for every period is one cell. Where any period has its own, each period is. */
  readonly cells: number;
}

/** Cells that screening moves together. */
export interface Group extends Factor {
  readonly parts: readonly Piece[];
}

/** The first stage puts factors together until it has about this many groups, which eight runs can rank. */
const FIRST_GROUPS = 7;

export const cellsIn = (parts: readonly Piece[]): number => sumBy(parts, (part) => part.cells);

const INCOMES = ['material_periods.sell_price', 'orders.price', 'materials.closing_value'];
const WIDENING = ['size', 'fleet', 'hours', 'docks', 'reliability', 'overtime', 'add_max', 'drop_max'];
const NARROWING = ['cover', 'safety_stock', 'setup_time', 'min_lot', 'buy_min_lot'];

export function directionOf(cell: Cell & { value: Value }): Direction {
  const { table, column, value } = cell;
  // A multiplier moves a negative cell the other way.
  const signed = (raises: boolean): Direction => (raises === Number(value) > 0 ? 1 : -1);
  if (isMoney(cell)) return signed(INCOMES.includes(`${table}.${column}`));
  // A material's limits on content bind it as a product, and describe it as an ingredient.
  const limits = table === 'compositions' ? [] : (CATALOGUE[table].limits ?? []);
  if (NARROWING.includes(column) || limits.some(([min]) => min === column)) return signed(false);
  return WIDENING.includes(column) || limits.some(([, max]) => max === column) ? signed(true) : 0;
}

/** Makes groups of a model's factors, and splits them. */
export class Grouper {
  /** Every cell that can move. */
  readonly pieces: readonly Piece[];
  private readonly cellsOfFactor: ReadonlyMap<string, number>;

  constructor(
    private readonly data: Data,
    factors: readonly Factor[],
  ) {
    const { isClosed } = placesOf(data);
    const ofOneDirection = (piece: Piece): Piece[] => {
      const finer = piece.direction === 0 && isMoney(piece) ? this.divide(piece) : [piece];
      return finer.length > 1 ? finer.flatMap(ofOneDirection) : finer;
    };
    this.pieces = factors.flatMap(({ name, parts }) =>
      parts.flatMap((part) => {
        const covered = selectCells(data, part).filter(
          ({ key, value }) => value !== 0 && value !== Infinity && !isClosed(key),
        );
        return covered.length > 0 && part.low !== part.high
          ? ofOneDirection(this.piece({ ...part, factor: name }, covered))
          : [];
      }),
    );
    this.cellsOfFactor = new Map(
      [...groupBy(this.pieces, (piece) => piece.factor)].map(([name, parts]) => [name, cellsIn(parts)]),
    );
  }

  /** The factors, or groups of them. Cells that could cancel, such as prices and costs, never share a group. */
  first(): Group[] {
    const kinds = [...groupBy(this.pieces, (each) => each.direction || `${each.table}.${each.column}`).values()].map(
      (pieces) => [...groupBy(pieces, (each) => each.factor).values()],
    );
    const size = Math.ceil(sumBy(kinds, (factors) => factors.length) / FIRST_GROUPS);
    const counts = kinds.map((factors) => Math.ceil(factors.length / size));
    return this.name(kinds.flatMap((factors, n) => deal(factors, counts[n]!).map((each) => each.flat())));
  }

  /** Up to `ways` smaller groups: by factor, else by row, else by key. One that cannot be split comes back whole. */
  split(parts: readonly Piece[], ways: number): Piece[][] {
    const factors = [...groupBy(parts, (each) => each.factor).values()];
    const units =
      factors.length > 1 ? factors : (parts.length > 1 ? parts : this.divide(parts[0]!)).map((one) => [one]);
    return deal(units, ways).map((each) => each.flat());
  }

  /** Every single cell of a group. */
  singles(parts: readonly Piece[]): Piece[][] {
    const finer = this.split(parts, Infinity);
    return finer.length > 1 ? finer.flatMap((each) => this.singles(each)) : finer;
  }

  /** Gives each group a name of its own. */
  name(groups: readonly (readonly Piece[])[]): Group[] {
    const used = new Set<string>();
    return groups.map((parts) => {
      const plain = this.nameOf(parts);
      let name = plain;
      for (let n = 2; used.has(name); n++) name = `${plain} (${n})`;
      used.add(name);
      return { name, parts };
    });
  }

  private nameOf(parts: readonly Piece[]): string {
    const [first, cells] = [parts[0]!, cellsIn(parts)];
    const factors = new Set(parts.map((each) => each.factor));
    if (factors.size > 1) return `${first.factor} and ${plural(factors.size - 1, 'more factor')}`;
    if (cells === this.cellsOfFactor.get(first.factor)) return first.factor;
    if (cells === 1) {
      const { period, ...subject } = first.covered[0]!.key;
      return selectionName(this.data, { ...first, key: { ...subject, period: first.key.period } });
    }
    const name = selectionName(this.data, first);
    if (parts.length > 1) return `${name} and ${parts.length - 1} more`;
    return name === columnWords(first) ? `${first.factor}: ${name}` : name;
  }

  private piece(part: FactorPart & { factor: string }, covered: Piece['covered']): Piece {
    const directions = new Set(covered.map(directionOf));
    const subjects = groupBy(covered, (cell) => joinKey(cell.key, subjectKeysOf(part.table)));
    const cells = sumBy([...subjects.values()], (periods) =>
      new Set(periods.map((cell) => sourceRow(this.data, cell))).size > 1 ? periods.length : 1,
    );
    return { ...part, covered, cells, direction: directions.size === 1 ? [...directions][0]! : 0 };
  }

  /** By the first key on which its cells differ. A blank key cannot be picked out, as it matches any. */
  private divide(piece: Piece): Piece[] {
    for (const name of piece.cells > 1 ? keysOf(piece.table) : []) {
      const by = groupBy(piece.covered, (cell) => cell.key[name]);
      if (by.size > 1 && !by.has(undefined))
        return [...by].map(([value, covered]) =>
          this.piece({ ...piece, key: { ...piece.key, [name]: value } }, covered),
        );
    }
    return [piece];
  }
}

/** Cuts a list into up to `ways` stretches of nearly equal length. */
function deal<T>(items: readonly T[], ways: number): T[][] {
  const count = Math.min(ways, items.length);
  const start = (n: number): number => Math.ceil((n * items.length) / count);
  return Array.from({ length: count }, (_, n) => items.slice(start(n), start(n + 1)));
}
