import type { KindName } from '../../engine/formulation/families.js';
import { formatGoal, formatMoney } from '../../engine/solution/headline.js';
import { groupBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import { formatNumber } from '../../model/format.js';
import type { CrossRow } from '../../output/documents/cross-tab.js';
import { planTable } from '../../output/documents/plan-table.js';
import { wrap } from '../../output/text/wrap.js';
import { TOTAL, type Report } from '../../reports/report.js';
import { blankRow, wideRow, type GridCell, type GridRow, type ScreenLine, type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import { attentionRows } from './attention-rows.js';
import { pageFor } from './page-for.js';
import { moneyBasis, whenRead } from './plan-cells.js';
import { keyIn } from './row-key.js';

/** A quantity of a hundred or more is read whole. The line of help has the decimals. */
const quantityText = (value: number): string => formatNumber(value >= 100 ? Math.round(value) : value);

/** A place in few words, so that the periods fit. The line of help has it in full. */
const briefly = (place: string): string =>
  place.replace(/^(Order .*) due in .*/, '$1').replace(/^.*, arrives$/, 'Arrives');

function planRow({ labels, cells, style }: CrossRow, periods: readonly string[], headings: readonly string[]): GridRow {
  const any = cells.map(({ source, parts }) => source ?? parts?.[0]).find(Boolean);
  const about = labels.filter(Boolean).join(' · ');
  const figures = cells.map(({ value, parts, source = parts?.[0] ?? any }, c): GridCell => {
    const period = periods[c];
    const amount = typeof value === 'number' ? value : undefined;
    // What arrives is explained where it starts.
    const when = style === 'aside' && cells[c]!.source ? (source!.period as string) : period;
    return {
      text: amount === undefined ? (period === undefined ? '' : '·') : quantityText(amount),
      value: amount,
      tone:
        amount === undefined || style === 'aside'
          ? 'dim'
          : source?.action === 'short'
            ? 'bad'
            : style === 'total'
              ? 'heading'
              : undefined,
      help: `${about}: ${amount === undefined && period === undefined ? 'no total' : formatNumber(amount ?? 0)} in ${period ?? 'all periods'}. Enter ${source ? 'says why' : 'opens its page'}.`,
      why: source && {
        kinds: [source.kind as KindName],
        key: { ...keyIn(source), period: when },
        parts: parts?.map((row) => ({ kind: row.kind as KindName, key: keyIn(row) })),
      },
      explains: true,
    };
  });
  return {
    cells: [
      ...labels.slice(1).map((text, c): GridCell => ({
        text: c === 0 ? `  ${text}` : headings[c + 1] === 'Where' ? briefly(text) : text,
        tone: c === 0 ? undefined : 'dim',
        help: `${about}. Enter opens its page.`,
      })),
      ...figures,
    ],
    about,
    open: pageFor(
      any && headings[0] === 'Where' ? keyIn(any) : { material: any?.material ?? labels[headings.indexOf('Material')] },
    ),
    chart: () => ({
      title: about,
      labels: periods,
      values: periods.map((_, c) => figures[c]!.value ?? 0),
    }),
  };
}

function gridOf({ data, planView }: App, report: Report, period: string | undefined): Sheet {
  const all = data.periods.map((row) => row.period!);
  const periods = period === undefined ? all : [period];
  const rows = report.rows.filter((row) => period === undefined || row.period === period);
  const table = planTable({ ...report, rows }, periods, { by: planView });
  const headings = table.headings.slice(1);
  // A facility's products do not add up to anything that a planner would make.
  const lines = table.rows.filter(({ style }) => style !== 'total' || planView !== 'facility');
  const groups = [...groupBy(lines, ({ labels }) => labels[0]!)];
  return {
    columns: [
      ...headings.map((label) => ({ label: label === 'Unit' ? '' : label, most: label === 'Unit' ? 8 : 26 })),
      ...table.columns.map((label) => ({ label, right: true })),
    ],
    rows: groups.flatMap(([title, own]) => [
      wideRow(title || 'At no facility', 'heading', { inert: true, about: title }),
      ...own.map((row) => () => planRow(row, periods, table.headings)),
    ]),
    frozen: headings.length,
    start: headings.length,
    byPeriod: true,
    aside: period,
    empty: `The plan makes, buys and sells nothing${period === undefined ? '' : ` in ${period}`}.`,
  };
}

/** What to make, buy, ship, sell and hold: with the periods across, or in one period. */
export const planSheet = (app: App, period?: string): Sheet =>
  whenRead(app.results!.read('report', 'plan', {}), (report) =>
    gridOf(app, report, period === TOTAL ? undefined : period),
  );

function headlineLines({ results, data, width }: App): ScreenLine[] {
  const { summary, plan } = results!.latest!.result!;
  const { currency, interestRate, optimize } = settingsOf(data);
  const other = plan!.otherBasis * (plan!.earns ? 1 : -1);
  const headline = [
    `${plan!.headline.label} ${formatMoney(plan!.headline.amount)} ${currency}`.trimEnd(),
    interestRate !== 0 && `${formatMoney(other)} ${moneyBasis(optimize !== 'discounted')}`,
    summary.goal && `${summary.goal.name} ${formatGoal(summary.goal)}`,
  ];
  const notes = [...plan!.notes, ...(summary.information ?? [])].flatMap((note) => wrap(note, width - 2));
  return [
    ...wrap(headline.filter(Boolean).join(' · '), width - 2).map((text): ScreenLine => [{ text, tone: 'heading' }]),
    ...notes.map((text): ScreenLine => [{ text, tone: 'warn' }]),
  ];
}

/** Optimal mode's first screen: what needs attention, and under it the plan. */
export function homeSheet(app: App): Sheet {
  const plan = planSheet(app);
  const intro = headlineLines(app);
  if (plan.loading) return { ...plan, intro };
  const above = [...attentionRows(app, Math.floor((app.height - 4 - intro.length) / 3)), blankRow];
  return {
    ...plan,
    intro,
    aside: settingsOf(app.data).title,
    rows: [
      ...above.map((make) => (): GridRow => ({ ...make(), aboveLabels: true })),
      ...(plan.rows.length > 0 ? plan.rows : [wideRow(plan.empty!, undefined, { inert: true })]),
      blankRow,
      wideRow('Profit statement, bottlenecks, prices and all reports (r)', 'accent', { open: { screen: 'reports' } }),
    ],
  };
}
