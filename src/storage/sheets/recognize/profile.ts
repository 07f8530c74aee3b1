import { textOf, type GridCell } from '../../files/grid.js';
import { amountIn, isBlank, isNumber, looseName, nameIn } from '../cells/content.js';
import { findWhen, readWhen } from '../cells/when.js';
import type { Axis } from '../fields.js';
import type { Block, BlockColumn } from '../layout/block.js';
import { speaksOfTotal } from '../layout/total-rows.js';
import type { Term } from '../vocabulary/headings.js';
import { contentOf, meaningOf, type Content, type Meaning } from './heading.js';

const SAMPLE = 200;

/** What is known of a column while its sheet is being recognized. */
export class Profile {
  readonly sample: readonly GridCell[];
  readonly content: Content;
  /** For a column that is headed by a period, the meaning of the rest of its heading. */
  meaning: Meaning;
  term: Term | undefined;
  /** What its heading names, where that is a period, a resource or the like. */
  axis: Axis | undefined;
  /** Which one, where that is only a part of the heading. */
  name: string | undefined;
  /** Why it is left out, where more can be said than that it was not recognized. */
  why: string | undefined;
  private distinct: Set<string> | undefined;

  constructor(
    readonly block: Block,
    readonly column: BlockColumn,
  ) {
    const filled = this.cells();
    const stride = Math.ceil(filled.length / SAMPLE);
    this.sample = filled.filter((_, i) => i % stride === 0);
    this.content = contentIn(this.sample, column.heading);
    this.meaning = meaningOf(column.heading, this.content);
    const own = meaningOf(textOf(column.cell), this.content);
    if (!this.meaning.sure && own.sure) this.meaning = own;
    const period = this.content === 'number' || this.content === 'empty' ? periodHeading(column) : undefined;
    if (period && (period.rest === '' || !this.meaning.sure || this.meaning.set === undefined))
      [this.axis, this.meaning] = ['period', meaningOf(period.rest, 'number')];
    this.term = this.meaning.term;
    if (this.term === 'date' && this.content === 'text' && !this.sample.some((cell) => readWhen(cell)))
      this.term = undefined;
    if (this.term === 'closed' && this.sample.some((cell) => (amountIn(cell)?.point ?? 0) > 1)) this.term = undefined;
    if (!this.term && this.content === 'number' && speaksOfTotal(column.heading)) this.why = 'totals';
  }

  cells(): GridCell[] {
    return this.block.rows.map(({ cells }) => cells[this.column.at]).filter((cell) => !isBlank(cell));
  }

  /** Its different names, without case, dashes and the like. */
  get names(): ReadonlySet<string> {
    return (this.distinct ??= new Set([...new Set(this.cells().map(nameIn))].map(looseName)));
  }

  get repeats(): boolean {
    return this.names.size < this.cells().length;
  }
}

function contentIn(sample: readonly GridCell[], heading: string): Content {
  const cells = sample.filter((cell) => typeof cell !== 'object' || !cell.fault);
  if (cells.length === 0) return sample.length === 0 ? 'empty' : 'number';
  const numbers = cells.filter(isNumber).length;
  const dates = cells.filter((cell) => {
    const when = isNumber(cell) ? undefined : readWhen(cell);
    return when !== undefined && (when.index === undefined || when.day !== undefined || when.grain === 'week');
  }).length;
  const { term, sure } = meaningOf(heading, 'empty');
  const expected = term && sure ? contentOf(term) : undefined;
  // A press may be called 300T.
  if (expected === 'text' && cells.some((cell) => amountIn(cell)?.unit?.measure)) return 'text';
  if (dates > 0 && (expected === 'date' || (expected !== 'text' && 2 * dates > cells.length))) return 'date';
  return numbers > 0 && (expected === 'number' || 2 * numbers > cells.length) ? 'number' : 'text';
}

/** The period that heads a column, and the rest of its heading. */
export function periodHeading({ cell, caption }: BlockColumn): { period: GridCell; rest: string } | undefined {
  const [own, above] = [textOf(cell), textOf(caption)];
  const alone = readWhen(cell);
  if (alone?.day !== undefined) return { period: cell, rest: readWhen(caption) || isNumber(caption) ? '' : above };
  const both = findWhen(`${above} ${own}`);
  if (both && (!alone || both.when.label.endsWith(own)))
    return { period: readWhen(caption)?.label === both.when.label ? caption : both.when.label, rest: both.rest };
  if (alone || /^\d\d?$/.test(own)) return { period: own, rest: both ? '' : above };
  return undefined;
}
