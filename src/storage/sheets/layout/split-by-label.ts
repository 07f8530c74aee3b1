import { groupBy } from '../../../model/data/group-by.js';
import { textOf, type GridCell, type GridLine } from '../../files/grid.js';
import { isNumber } from '../cells/content.js';
import { contentOf, meaningOf } from '../recognize/heading.js';
import { periodHeading } from '../recognize/profile.js';
import type { Block, BlockColumn } from './block.js';

const MOST_LABELS = 15;

/** With the periods across, a column may say what each row is: Demand, Price, Overtime. Each such label becomes a list of its own. */
export function splitByLabel(block: Block): Block[] {
  const periods = block.columns.filter((column) => periodHeading(column));
  const before = block.columns.filter(({ at }) => at < (periods[0]?.at ?? 0));
  const labels =
    periods.length > 1 && before.length > 1 ? before.findLast((column) => holdsLabels(block, column)) : undefined;
  if (!labels) return [block];
  const groups = groupBy(withNames(block.rows, before, labels), ({ cells }) => textOf(cells[labels.at]));
  const unlabelled = (groups.get('') ?? []).map(({ line }) => ({ line, why: 'it does not say what it holds' }));
  groups.delete('');
  return [...groups].map(([label, rows], n) => ({
    ...block,
    name: `${block.name} / ${label.replace(/[:=]/g, '')}`,
    rows,
    skipped: n === 0 ? [...block.skipped, ...unlabelled] : [],
    columns: block.columns
      .filter((column) => column !== labels)
      .map((column) =>
        periods.includes(column) ? { ...column, caption: `${label} ${textOf(column.caption)}`.trim() } : column,
      ),
  }));
}

function holdsLabels({ rows }: Block, { at }: BlockColumn): boolean {
  const labels = new Set<string>();
  for (const { cells } of rows) {
    if (cells[at] !== undefined) labels.add(textOf(cells[at]));
    if (labels.size > MOST_LABELS || isNumber(cells[at])) return false;
  }
  const terms = [...labels]
    .map((label) => meaningOf(label, 'number'))
    .flatMap(({ term, sure }) => (sure && term && contentOf(term) === 'number' ? term : []));
  return labels.size > 1 && (2 * terms.length > labels.size || terms.includes('forecast'));
}

/** An item is often named only on the first of its rows. */
function withNames(rows: readonly GridLine[], before: readonly BlockColumn[], labels: BlockColumn): GridLine[] {
  const last: GridCell[] = [];
  return rows.map(({ line, cells }) => {
    const filled = [...cells];
    const first = cells.findIndex((cell) => cell !== undefined);
    for (const { at } of before.filter((column) => column.at < labels.at)) {
      if (at >= first) last[at] = cells[at];
      else filled[at] = last[at];
    }
    return { line, cells: filled };
  });
}
