import type { SheetCell, SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import type { Field, Report, ReportRow, ReportValue } from '../../reports/report.js';
import { capitalize } from '../../model/format.js';
import { formatterFor, isNumeric } from '../text/report-text.js';
import { holdsMarks, markOf } from '../documents/marks.js';
import { headerCell, MARK_STYLES, noteCell, numberFormat, titleCell, widthFor } from './cell-styles.js';

// A note runs on over the empty cells beside it, but only as far as the screen is wide.
const NOTE_LINE = /\S.{0,149}(?=\s|$)|\S+/gs;

export function topRows(title: string, notes: readonly string[]): SheetCell[][] {
  const lines = notes.join(' ').match(NOTE_LINE) ?? [];
  return [[titleCell(title)], ...lines.map((line) => [noteCell(line)])];
}

/** A report as a filtered list, under its title and notes. */
export function reportSheet({ title, fields, rows, notes }: Omit<Report, 'name'>, name = title): SheetPlan {
  const top = topRows(title, notes);
  return {
    name,
    rows: [
      ...top,
      fields.map((field) => headerCell(capitalize(field.label), isNumeric(field), 2)),
      ...listRows({ fields, rows }),
    ],
    columns: fields.map((field) => ({
      width: widthFor(
        field.label,
        rows.map((row) => row[field.name]),
        numberFormat(field, rows),
      ),
    })),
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
  const blank = formatterFor(field, rows)(null);
  const missing: SheetCell = blank ? { value: blank, align: 'right', indent: 1 } : null;
  return (value) =>
    value === null ? missing : typeof value === 'number' ? { value, format } : { value, align: 'right', indent: 1 };
}
