import { figuresOf, type CrossTab } from '../documents/cross-tab.js';
import { formatterFor } from './report-text.js';
import { alignRows } from './table.js';
import { widthOf } from './width.js';

/** Fewer columns than this in each block would be harder to read than lines that are too long. */
const FEWEST_COLUMNS = 3;

/** A cross-tab as lines. Columns that do not fit in `width` go on in a block below. */
export function crossTabLines(tab: CrossTab, width: number): string[] {
  const format = formatterFor(tab.field, figuresOf(tab));
  const lines = [
    { labels: tab.headings, figures: tab.columns },
    ...tab.rows.map(({ labels, cells, style, repeated = 0 }) => ({
      labels: labels.map((label, c) => (c < repeated ? '' : style === 'part' ? `  ${label}` : label)),
      figures: cells.map(({ value }) => (value === undefined ? '' : format(value))),
    })),
  ];
  const widest = (texts: (line: (typeof lines)[number]) => readonly string[], c: number): number =>
    lines.reduce((most, line) => Math.max(most, widthOf(texts(line)[c]!)), 0) + 2;
  const room = tab.headings.reduce((left, _, c) => left - widest((line) => line.labels, c), width + 2);
  const blocks: number[][] = [[]];
  let used = 0;
  tab.columns.forEach((_, c) => {
    const own = widest((line) => line.figures, c);
    // A total stays beside the last period.
    if (used + own > room && blocks.at(-1)!.length >= FEWEST_COLUMNS && c < tab.columns.length - tab.totals) {
      blocks.push([]);
      used = 0;
    }
    blocks.at(-1)!.push(c);
    used += own;
  });
  return blocks.flatMap((block, n) => [
    ...(n > 0 ? [''] : []),
    ...alignRows(
      lines.map(({ labels, figures }) => [...labels, ...block.map((c) => figures[c]!)]),
      [...tab.headings.map(() => false), ...block.map(() => true)],
    ),
  ]);
}
