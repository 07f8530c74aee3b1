import type { KindName } from '../../engine/formulation/families.js';
import { formatMoney } from '../../engine/solution/headline.js';
import { settingsOf } from '../../model/data/settings.js';
import { wrap } from '../../output/text/wrap.js';
import { ALL_IS_WELL } from '../../reports/plan/attention.js';
import type { ReportRow } from '../../reports/report.js';
import { headingRow, wideRow, type GridRow } from '../sheet.js';
import type { App } from '../state/app.js';
import { moneyBasis } from './plan-cells.js';
import { keyIn } from './row-key.js';

type Rows = (() => GridRow)[];

function entryRows(row: ReportRow, width: number, help: string): Rows {
  const money =
    typeof row.money === 'number'
      ? ` (${formatMoney(Math.abs(row.money) < 100 ? row.money : Math.round(row.money))} ${row.meaning})`
      : '';
  const text = `${row.what}${money}`;
  const why = typeof row.kind === 'string' ? { kinds: [row.kind as KindName], key: keyIn(row) } : undefined;
  return wrap(text, width - 3, '- ').map((line, n) =>
    n === 0
      ? () => ({ cells: [{ text: line, why, explains: true, help }], wide: true, about: text })
      : wideRow(line, undefined, { inert: true, about: text }),
  );
}

/** What needs attention, largest sum first, as far as it fits in `room` lines. The first entry always shows. */
export function attentionRows({ results, discounted, width, data }: App, room = Infinity): Rows {
  const fetched = results!.read('report', 'attention', { discounted });
  const title = 'Needs attention';
  if (!fetched || 'error' in fetched) return [headingRow(title), wideRow(fetched?.error ?? 'Looking…', 'dim')];
  const { rows } = fetched.value;
  if (rows.length === 0) return [headingRow(title), wideRow(ALL_IS_WELL, 'good')];
  const help = 'The largest sums come first. Enter says why.';
  const entries = rows.map((row) => entryRows(row, width, help));
  const shown = entries.filter((_, n) => n === 0 || entries.slice(0, n + 1).flat().length <= room);
  const notes = [
    settingsOf(data).interestRate !== 0 && `money ${moneyBasis(discounted)}`,
    shown.length < rows.length && `${shown.length} of ${rows.length}, a shows all`,
  ].filter(Boolean);
  return [headingRow(notes.length > 0 ? `${title} (${notes.join('; ')})` : title), ...shown.flat()];
}
