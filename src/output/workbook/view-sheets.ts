import { settingsOf } from '../../model/data/settings.js';
import { capitalize } from '../../model/format.js';
import { REPORTS } from '../../reports/reports.js';
import type { SheetCell, SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import type { PlanReports } from '../documents/plan-reports.js';
import { barsOf, hasViews, matricesByPeriod, matricesOf } from '../documents/report-views.js';
import { widthFor } from './cell-styles.js';
import type { Chart } from './chart-sheet.js';
import { crossTabRows } from './cross-tab-sheet.js';
import { topRows } from './report-sheet.js';

/** The charts that the reports declare. */
export function reportCharts(reports: PlanReports): Chart[] {
  const { currency } = settingsOf(reports.solution.data);
  return reports.names
    .filter(hasViews)
    .flatMap((name) => barsOf(reports.get(name)))
    .map(({ title, unit, parts, bars }) => ({
      title: [title, unit || currency].filter(Boolean).join(', in '),
      kind: 'stacked bars',
      labels: bars.map(({ name }) => name),
      series: parts.map((name, n) => ({ name, values: bars.map(({ values }) => values[n]!) })),
    }));
}

/** A report's two-way tables, one under another: all periods together, and then each. */
export function matrixSheets(reports: PlanReports, name: string): SheetPlan[] {
  const { matrix } = REPORTS[name]!;
  if (!matrix) return [];
  const report = reports.get(name);
  const tables = [...matricesOf(report), ...matricesByPeriod(report, reports.periods)];
  if (tables.length === 0) return [];
  const rows = tables.flatMap(({ title, tab }): SheetCell[][] => [
    [],
    [{ value: title, fontWeight: 'bold' }],
    ...crossTabRows(tab),
  ]);
  const labels = tables.flatMap(({ tab }) => [...tab.headings, ...tab.rows.map((row) => row.labels[0])]);
  const across = Math.max(...tables.map(({ tab }) => tab.columns.length));
  const width = Math.max(
    14,
    widthFor(
      '',
      tables.flatMap(({ tab }) => tab.columns),
    ),
  );
  const widths = [widthFor('', labels), ...Array<number>(across).fill(width)];
  return [
    {
      name: `${capitalize(name)} tables`,
      rows: [...topRows(matrix.title, [...reports.solution.notes, ...report.notes], widths), ...rows],
      columns: widths.map((width) => ({ width })),
    },
  ];
}
