import { Workbook, type Worksheet } from 'wasm-xlsxwriter';
import { formatCell } from '../../../model/format.js';
import { Formats } from './cell-formats.js';
import { addChart } from './sheet-chart.js';
import { cellValue, type SheetPlan } from './sheet-plan.js';
import { writeCells } from './write-cells.js';

export { HEADER_STYLE } from './sheet-plan.js';
export type { SheetCell, SheetColumn, SheetPlan } from './sheet-plan.js';

/** In characters. A wider sheet would shrink past reading on one page, so it takes more of them. */
const PAGE_WIDTH = 260;

/** The bytes of an .xlsx file. This module loads WebAssembly, so import it only when a workbook is written. */
export async function buildWorkbook(plans: readonly SheetPlan[]): Promise<Buffer> {
  const sized = plans.map((plan) => ({ plan, widths: widthsOf(plan) }));
  const book = new Workbook();
  let bytes: Uint8Array;
  try {
    const formats = new Formats();
    for (const { plan, widths } of sized) {
      const sheet = book.addWorksheet().setName(plan.name);
      writeCells(sheet, plan, formats);
      layOut(sheet, plan, widths);
      setUpPage(sheet, plan, widths);
      for (const chart of plan.charts ?? []) addChart(sheet, plan.name, chart);
    }
    bytes = book.saveToBufferSync();
  } finally {
    book.free();
  }
  if (plans.some(({ columns }) => columns?.some(({ text, help, choices }) => text || help || choices)))
    bytes = (await import('./entry-aids.js')).addEntryAids(bytes, sized);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function widthsOf({ rows, columns = [] }: SheetPlan): number[] {
  const count = rows.reduce((most, row) => Math.max(most, row.length), columns.length);
  const fit = (at: number): number =>
    Math.min(45, rows.reduce((most, row) => Math.max(most, formatCell(cellValue(row[at])).length), 6) + 4);
  return Array.from({ length: count }, (_, at) => columns[at]?.width ?? fit(at));
}

function layOut(sheet: Worksheet, plan: SheetPlan, widths: readonly number[]): void {
  const { rows, frozenRows = 0, frozenColumns = 0, filterRow, charts } = plan;
  widths.forEach((width, at) => sheet.setColumnWidth(at, width));
  if (frozenRows + frozenColumns > 0) sheet.setFreezePanes(frozenRows, frozenColumns);
  if (filterRow !== undefined) sheet.autofilter(filterRow, 0, rows.length - 1, widths.length - 1);
  if (charts) sheet.setScreenGridlines(false);
}

function setUpPage(sheet: Worksheet, plan: SheetPlan, widths: readonly number[]): void {
  const { filterRow, frozenRows = 0, frozenColumns = 0, printed } = plan;
  const across = printed ? 1 : Math.ceil(widths.reduce((sum, width) => sum + width, 1) / PAGE_WIDTH);
  sheet
    .setLandscape()
    .setPrintFitToPages(across, printed ? 1 : 0)
    .setMargins(0.4, 0.4, 0.4, 0.6, 0.3, 0.3)
    .setFooter('&L&A&RPage &P of &N');
  const heading = filterRow ?? frozenRows - 1;
  if (heading >= 0) sheet.setRepeatRows(heading, heading);
  if (across > 1 && frozenColumns > 0) sheet.setRepeatColumns(0, frozenColumns - 1);
  if (printed) sheet.setPrintArea(0, 0, printed.rows - 1, (printed.columns ?? widths.length) - 1);
}
