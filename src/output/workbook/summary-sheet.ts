import type { SheetCell, SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import type { Summary } from '../../engine/solving/outcome.js';
import { field, type Report } from '../../reports/report.js';
import { capitalize } from '../../model/format.js';
import { isNumeric, shownFields } from '../text/report-text.js';
import { overviewOf } from '../documents/overview.js';
import { statementOf } from '../documents/statement.js';
import type { PlanReports } from '../documents/plan-reports.js';
import { caveatCell, headerCell, headingCell, noteCell, numberFormat, titleCell, widthFor } from './cell-styles.js';
import { crossTabRows } from './cross-tab-sheet.js';
import { listRows } from './report-sheet.js';

const MOST_BOTTLENECKS = 5;

const heading = (value: string): SheetCell[][] => [[], [headingCell(value)]];

function smallTable(report: Pick<Report, 'fields' | 'rows'>): SheetCell[][] {
  const fields = shownFields(report);
  return [
    fields.map((each) => headerCell(capitalize(each.label), isNumeric(each))),
    ...listRows({ fields, rows: report.rows }),
  ];
}

/** The headline, caveats, statement and main bottlenecks. */
export function summarySheet(summary: Summary, reports: PlanReports): SheetPlan {
  const { title, about, figures, caveats } = overviewOf(summary, reports);
  const statement = statementOf(reports.solution, reports.discounted);
  const profit = reports.get('profit');
  const bottlenecks = reports.get('bottlenecks');
  const top = bottlenecks.rows.slice(0, MOST_BOTTLENECKS);
  const stochastic = reports.solution.lp.parts !== undefined;
  const rows: SheetCell[][] = [
    [titleCell(title)],
    [noteCell(about)],
    ...caveats.map((value) => [caveatCell(value)]),
    [],
    ...figures.map(({ label, amount, unit }, n): SheetCell[] => {
      const weight = n === 0 && ({ fontWeight: 'bold' } as const);
      const format = numberFormat(field('amount', 'money'), [{ amount }]);
      return [{ value: label, ...weight }, { value: amount, format, ...weight }, unit];
    }),
    ...heading(stochastic ? `${profit.title}, expected` : profit.title),
    ...crossTabRows(statement),
    ...(stochastic
      ? [
          ...heading(reports.get('scenarios').title),
          ...smallTable(reports.get('scenarios')),
          [],
          ...(summary.information ?? []).map((sentence) => [sentence]),
        ]
      : []),
    ...heading('Main bottlenecks'),
    ...(top.length > 0 ? smallTable({ ...bottlenecks, rows: top }) : [['No limit holds this plan back.']]),
  ];
  // Sentences stand alone in their rows and run on over the empty cells, so they need no width.
  const tables = rows.filter((row) => row.length > 1);
  const count = Math.max(...tables.map((row) => row.length));
  const columns = Array.from({ length: count }, (_, c) => {
    const values = tables.map(({ [c]: cell }) => (typeof cell === 'object' ? cell?.value : cell));
    return { width: Math.max(14, widthFor('', values, '0.00')) };
  });
  return { name: 'Summary', rows, columns };
}
