import { formatMoney, headlineOf } from '../../engine/solution/headline.js';
import { settingsOf } from '../../model/data/settings.js';
import { ALL_IS_WELL } from '../../reports/plan/attention.js';
import type { SheetCell, SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import type { Overview } from '../documents/overview.js';
import type { PlanReports } from '../documents/plan-reports.js';
import { planTable } from '../documents/plan-table.js';
import { caveatCell, headingCell, noteCell, proseRows, titleCell } from './cell-styles.js';
import { crossTabRows, crossTabWidths } from './cross-tab-sheet.js';

/** In characters. Sentences get about this much room, even beside a narrow plan. */
const PROSE_WIDTH = 120;

/** What is sent around: the headline, what needs attention, and the plan. */
export function planSheet({ title, about, caveats }: Overview, reports: PlanReports): SheetPlan {
  const { solution, periods } = reports;
  const [attention, plan] = [reports.get('attention'), reports.get('plan')];
  const tab = planTable(plan, periods, { flat: true });
  const widths = crossTabWidths(tab);
  widths[0] = Math.max(widths[0]!, 15);
  const spare = PROSE_WIDTH - widths.reduce((sum, width) => sum + width, 0);
  if (spare > 0) widths[1]! += Math.min(spare, 20);
  const { label, amount } = headlineOf(solution);
  const top: SheetCell[][] = [
    [titleCell(title)],
    [{ value: `${label} ${formatMoney(amount)} ${settingsOf(solution.data).currency}`.trim(), fontWeight: 'bold' }],
    ...proseRows([noteCell(about), ...caveats.map(caveatCell)], widths),
    [],
    [headingCell(attention.title)],
    ...attention.rows.map(({ what, money, meaning }) => [
      { value: money as number | null, format: '#,##0_W', fontWeight: 'bold', wrap: true } as const,
      ...proseRows([{ value: `${meaning} · ${what}` }], widths.slice(1))[0]!,
    ]),
    ...proseRows([noteCell(attention.rows.length > 0 ? attention.notes.join(' ') : ALL_IS_WELL)], widths),
    [],
    [headingCell(plan.title)],
    ...proseRows([noteCell(plan.notes.join(' '))], widths),
  ];
  return {
    name: 'Plan',
    rows: [...top, ...crossTabRows(tab, true)],
    columns: widths.map((width) => ({ width })),
    filterRow: top.length,
  };
}
