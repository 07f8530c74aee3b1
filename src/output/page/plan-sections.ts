import { groupBy, sumBy } from '../../model/data/group-by.js';
import { formatMoney } from '../../engine/solution/headline.js';
import { ALL_IS_WELL } from '../../reports/plan/attention.js';
import type { CrossRow, CrossTab } from '../documents/cross-tab.js';
import type { PlanReports } from '../documents/plan-reports.js';
import { planTable, type PlanTableOptions } from '../documents/plan-table.js';
import { htmlCrossTab } from './html-cross-tab.js';
import { folded, table, td, th, tr } from './html-table.js';
import { markup, type Content } from './markup.js';
import { note, type Section } from './page-shell.js';

/** A plan of more rows than this is shown by its totals for each material. */
const WHOLE = 100;
const MOST_OF_AN_ACTION = 25;
/** A folded view is left to the workbook past this. */
const MOST_FOLDED = 600;

export function attentionSection(reports: PlanReports): Section {
  const { title, rows, notes } = reports.get('attention');
  if (rows.length === 0) return { title, body: note(ALL_IS_WELL) };
  const lines = rows.map(({ topic, what, money, meaning }) =>
    tr([
      td(String(topic), 't topic'),
      td(String(what), 't wrap'),
      td(typeof money === 'number' && formatMoney(Math.abs(money) < 100 ? money : Math.round(money)), 'sum'),
      td(String(meaning ?? ''), 't'),
    ]),
  );
  return { title, body: [table([th('', true), th('What', true), th('Amount'), th('')], lines), note(notes.join(' '))] };
}

export function planSection(reports: PlanReports): Section {
  const report = reports.get('plan');
  const { title, notes } = report;
  const tableOf = (options: PlanTableOptions): CrossTab => planTable(report, reports.periods, options);
  const whole = tableOf({});
  if (whole.rows.length === 0) return { title, body: note('The plan does nothing.') };
  const view = (label: string, options: PlanTableOptions): Content =>
    whole.rows.length <= MOST_FOLDED && folded(label, htmlCrossTab(tableOf(options)));
  const long = whole.rows.length > WHOLE;
  const places = new Set(report.rows.map((row) => row.facility ?? row.site)).size;
  return {
    title,
    body: [
      note([...notes, ...(long ? ['All places are added up here; the workbook has each.'] : [])].join(' ')),
      long ? largest(tableOf({ together: true })) : htmlCrossTab(whole),
      long && view('Place by place', {}),
      view('By material', { by: 'material' }),
      places > 1 && view('By facility and site', { by: 'facility' }),
    ],
  };
}

/** The largest rows of each action, in their own order. */
function largest(tab: CrossTab): Content {
  const size = ({ cells }: CrossRow): number => sumBy(cells, ({ value }) => Number(value ?? 0));
  const rows = [...groupBy(tab.rows, ({ labels }) => labels[0]).values()].flatMap((own) => {
    const kept = new Set(own.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_OF_AN_ACTION));
    return own.filter((row) => kept.has(row)).map((row, n) => ({ ...row, repeated: Number(n > 0) }));
  });
  return markup`${htmlCrossTab({ ...tab, rows })}${rows.length < tab.rows.length && note(`These are the ${MOST_OF_AN_ACTION} largest of each action. The workbook has them all.`)}`;
}
