import type { SheetCell, SheetPlan } from '../../files/workbook/build-workbook.js';
import type { Field, Report, ReportRow, ReportValue } from '../../reports/report.js';
import { capitalize } from '../../text/format.js';
import { formatterFor, isNumeric } from '../../text/report-text.js';
import { holdsMarks, markOf } from '../marks.js';
import { headerCell, MARK_STYLES, noteCell, numberFormat, titleCell, widthFor } from './cell-styles.js';

/** A report as a filtered list, under its title and notes. */
export function reportSheet({ title, fields, rows, notes }: Omit<Report, 'name'>, name = title): SheetPlan {
  const formats = fields.map((field) => (isNumeric(field) ? numberFormat(field, rows) : undefined));
  const makers = fields.map((field, c) => cellMaker(field, rows, formats[c]));
  const top = [[titleCell(title)], ...notes.map((text) => [noteCell(text)]), []];
  return {
    name,
    rows: [
      ...top,
      fields.map((field) => headerCell(capitalize(field.label))),
      ...rows.map((row) => fields.map((field, c) => makers[c]!(row[field.name] ?? null))),
    ],
    columns: fields.map((field, c) => ({
      width: widthFor(
        field.label,
        rows.map((row) => row[field.name]),
        formats[c],
      ),
    })),
    frozenRows: top.length + 1,
    filterRow: top.length,
  };
}

function cellMaker(field: Field, rows: readonly ReportRow[], format?: string): (value: ReportValue) => SheetCell {
  if (holdsMarks(field))
    return (value) => {
      const mark = markOf(value);
      return mark ? { value, ...MARK_STYLES[mark] } : value;
    };
  if (!format) return (value) => value;
  const blank = formatterFor(field, rows)(null);
  const missing: SheetCell = blank ? { value: blank, align: 'right' } : null;
  return (value) => (value === null ? missing : { value, format });
}
