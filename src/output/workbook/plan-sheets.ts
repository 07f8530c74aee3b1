import type { SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import type { Summary } from '../../engine/solving/outcome.js';
import { TOTAL } from '../../reports/build-report.js';
import type { Field, Report } from '../../reports/report.js';
import { capitalize, plural } from '../../model/format.js';
import { shownFields } from '../text/report-text.js';
import { byPeriod } from '../documents/cross-tab.js';
import { MEASURES, TECHNICAL, type Measure } from '../documents/measures.js';
import { overviewOf } from '../documents/overview.js';
import { activeRows, type PlanReports } from '../documents/plan-reports.js';
import { headerCell, titleCell } from './cell-styles.js';
import { chartSheet } from './chart-sheet.js';
import { crossTabSheet } from './cross-tab-sheet.js';
import { planCharts } from './plan-charts.js';
import { planSheet } from './plan-sheet.js';
import { reportSheet, topRows } from './report-sheet.js';
import { summarySheet } from './summary-sheet.js';
import { matrixSheets, reportCharts } from './view-sheets.js';

/** A longer list leaves out its idle rows, which are most of it and make the file slow to write and to open. */
const MOST_WITH_IDLE = 5000;
const MOST_WITH_DETAILS = 2000;
const MOST_VARIABLES = 10_000;
const PAGE_ROWS = 45;
/** The reports that also get a sheet of their totals. */
const TOTALED =
  'costs materials production facilities sites shipments lanes modes terminals service routes freight handled deliveries last-modes'.split(
    ' ',
  );

interface Listed {
  readonly sheet: SheetPlan;
  readonly holds: string;
}

/** These have the first sheet to themselves. */
const LEADING = ['attention', 'plan'];

/** The plan, charts, summary and contents, then the cross-tabs, every report, and `extras`. Each sheet repeats the caveats, as it may travel alone. */
export function planSheets(summary: Summary, reports: PlanReports, extras: readonly SheetPlan[]): SheetPlan[] {
  const charts = reportCharts(reports);
  const overview = overviewOf(summary, reports);
  const front = [
    planSheet(overview, reports),
    chartSheet('Charts', [overview.about, ...overview.caveats], planCharts(reports)),
    summarySheet(summary, reports),
  ];
  const listed = [
    ...(charts.length > 0
      ? [
          {
            sheet: chartSheet('Charts of totals', reports.solution.notes, charts),
            holds: charts.map(({ title }) => title).join('; '),
          },
        ]
      : []),
    ...MEASURES.filter(({ report }) => reports.names.includes(report)).flatMap((each) => crossTab(reports, each)),
    ...reports.names.flatMap((name) => {
      if (LEADING.includes(name)) return [];
      if (TECHNICAL.includes(name)) return technical(reports, name);
      if (name === 'bottlenecks') return bottlenecks(reports);
      return [
        ...matrixSheets(reports, name).map((sheet) => ({
          sheet,
          holds: `${reports.get(name).title}, as two-way tables`,
        })),
        list(reports, name),
        ...(TOTALED.includes(name) && reports.hasTotal(name) ? [list(reports, name, TOTAL)] : []),
      ];
    }),
  ];
  const contents: SheetPlan = {
    name: 'Contents',
    rows: [
      [titleCell('Contents')],
      [headerCell('Sheet'), headerCell('What it holds')],
      ...listed.map(({ sheet, holds }) => [{ value: sheet.name, link: sheet.name, textColor: '#2B6CB0' }, holds]),
      ...extras.map(({ name }) => [name]),
    ],
    columns: [{ width: 28 }, { width: 70 }],
    frozenRows: 2,
    printed: { rows: 2 + listed.length + extras.length },
  };
  return [...front, contents, ...listed.map(({ sheet }) => sheet), ...extras];
}

const commandFor = ({ solution }: PlanReports, name: string, total?: typeof TOTAL): string =>
  `steeltime report MODEL ${name}${total ? ' --period total' : ''}${solution.lp.parts ? ' --stochastic' : ''} --output ${name}.csv`;

/** The problem itself is for looking things up, not for paper, and a large one would be most of the file. */
function technical(reports: PlanReports, name: string): Listed {
  const { variables } = reports.solution.lp;
  if (variables.length <= MOST_VARIABLES) {
    const { sheet, holds } = list(reports, name, undefined, [
      'Only the first page prints. Clear the print area to print it all.',
    ]);
    return { sheet: { ...sheet, printed: { rows: Math.min(sheet.rows.length, PAGE_ROWS) } }, holds };
  }
  const title = capitalize(name);
  const why = `The problem has ${plural(variables.length, 'variable')}, which would make this workbook slow to write and to open. The command "${commandFor(reports, name)}" writes every row.`;
  return { sheet: { name: title, rows: topRows(title, [why], []) }, holds: `${title}: how to get them` };
}

/** The few that matter, and then each limit in each period where that is more. */
function bottlenecks(reports: PlanReports): Listed[] {
  const [grouped, every] = [reports.get('bottlenecks'), reports.get('bottlenecks', undefined, true)];
  const shown =
    every.rows.length > grouped.rows.length ? [grouped, { ...every, title: 'Every bottleneck' }] : [grouped];
  return shown.map(({ title, fields, rows, notes }) => ({
    sheet: reportSheet({
      title,
      fields: shownFields({ fields, rows }),
      rows,
      notes: [...reports.solution.notes, ...notes],
    }),
    holds: `${title}: ${plural(rows.length, 'row')}`,
  }));
}

function crossTab(reports: PlanReports, { report, field, title }: Measure): Listed[] {
  const tab = byPeriod(reports, report, field);
  if (tab.rows.length === 0) return [];
  const source = reports.get(report);
  const marked = tab.rows.some(({ cells }) => cells.some(({ mark }) => mark));
  const notes = [
    ...reports.solution.notes,
    `The column "${capitalize(tab.field.label)}" of the sheet ${sheetName(source)}, without the rows that have none.`,
    ...(marked ? ['Amber is full, and red is outside its limits.'] : []),
    ...(tab.field.type === 'money' || tab.field.type === 'price' ? source.notes.slice(1) : []),
  ];
  return [{ sheet: crossTabSheet(`${title} by period`, notes, tab), holds: `${title}, with periods across` }];
}

const SHEET_NAMES: Readonly<Record<string, string>> = { profit: 'Statement', contents: 'Blend contents' };
const sheetName = ({ name }: Report): string => SHEET_NAMES[name] ?? capitalize(name);

function list(reports: PlanReports, id: string, total?: typeof TOTAL, more: readonly string[] = []): Listed {
  const report = reports.get(id, total);
  const long = report.rows.length > MOST_WITH_IDLE;
  const rows = long ? activeRows(report) : report.rows;
  const idle = report.rows.length - rows.length;
  // The printed table's columns come first, and then the details that some row has and that repeat no price or range.
  const shown = shownFields({ fields: report.fields, rows });
  const repeats = ({ name, type }: Field): boolean =>
    (type === 'price' || type === 'range') &&
    shown.some((other) => other.type === type && rows.every((row) => row[name] === row[other.name]));
  const details = report.fields.filter(
    (each) => each.detail && rows.some((row) => row[each.name] !== null) && !repeats(each),
  );
  const brief = rows.length > MOST_WITH_DETAILS && details.length > 0;
  const fields = [...shown, ...details.filter(({ name }) => !brief || name === 'unit')];
  const missing = [
    idle > 0 && `${plural(idle, 'row')} in which nothing happens`,
    brief && 'the columns of detail',
  ].filter(Boolean);
  const left =
    missing.length > 0
      ? [`Left out: ${missing.join(', and ')}. The command "${commandFor(reports, id, total)}" writes everything.`]
      : [];
  const title = report.title + (total ? ', all periods together' : '');
  const name = sheetName(report) + (total ? ' in total' : '');
  return {
    sheet: reportSheet(
      { title, fields, rows, notes: [...reports.solution.notes, ...left, ...report.notes, ...more] },
      name,
    ),
    holds: `${title}: ${plural(rows.length, 'row')}${idle > 0 ? `, without ${plural(idle, 'idle row')}` : ''}`,
  };
}
