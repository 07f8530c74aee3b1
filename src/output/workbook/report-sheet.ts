import type { SheetCell, SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import type { Field, Report, ReportRow, ReportValue } from '../../reports/report.js';
import { capitalize } from '../../model/format.js';
import { formatterFor, isNumeric } from '../text/report-text.js';
import { holdsMarks, markOf } from '../documents/marks.js';
import { headerCell, MARK_STYLES, noteCell, numberFormat, proseRows, titleCell, widthFor } from './cell-styles.js';

const [LEAST_PROSE_WIDTH, EMPTY_WIDTH] = [110, 9];
/** A row can be only so high. */
const PARAGRAPH = /\S.{0,999}(?=\s|$)|\S+/gs;

export function topRows(title: string, notes: readonly string[], widths: readonly number[]): SheetCell[][] {
  // A narrow table leaves room for its notes in the empty columns beside it.
  const spare = Math.ceil((LEAST_PROSE_WIDTH - widths.reduce((sum, width) => sum + width, 0)) / EMPTY_WIDTH);
  const room = [...widths, ...Array<number>(Math.max(spare, 0)).fill(EMPTY_WIDTH)];
  const paragraphs = notes.join(' ').match(PARAGRAPH) ?? [];
  return [[titleCell(title)], ...proseRows(paragraphs.map(noteCell), room)];
}

/** A report as a filtered list, under its title and notes. */
export function reportSheet({ title, fields, rows, notes }: Omit<Report, 'name'>, name = title): SheetPlan {
  const widths = fields.map((field) =>
    widthFor(
      field.label,
      rows.map((row) => row[field.name]),
      numberFormat(field, rows),
    ),
  );
  const top = topRows(title, notes, widths);
  return {
    name,
    rows: [
      ...top,
      fields.map((field) => headerCell(capitalize(field.label), isNumeric(field), 2)),
      ...listRows({ fields, rows }),
    ],
    columns: widths.map((width) => ({ width })),
    frozenRows: top.length + 1,
    filterRow: top.length,
  };
}

/** A report's cells, formatted and marked. */
export function listRows({ fields, rows }: Pick<Report, 'fields' | 'rows'>): SheetCell[][] {
  const makers = fields.map((field) => cellMaker(field, rows));
  return rows.map((row) => fields.map((field, c) => makers[c]!(row[field.name] ?? null)));
}

function cellMaker(field: Field, rows: readonly ReportRow[]): (value: ReportValue) => SheetCell {
  if (holdsMarks(field))
    return (value) => {
      const mark = markOf(value);
      return mark ? { value, ...MARK_STYLES[mark] } : value;
    };
  if (!isNumeric(field)) return (value) => value;
  const format = numberFormat(field, rows);
  const blank = formatterFor(field, [])(null);
  const missing: SheetCell = blank ? { value: blank, align: 'right', indent: 1 } : null;
  return (value) =>
    value === null ? missing : typeof value === 'number' ? { value, format } : { value, align: 'right', indent: 1 };
}
