import type { Value } from '../../model/data/data.js';
import { formatCell } from '../../model/format.js';

// Apostrophes count too, so that a name which begins with one is told from one that was given one.
const FORMULA = /^'*\s*[=+\-@]/;

/** Text that a spreadsheet would run as a formula gets an apostrophe in front, which `unguard` takes off again. */
export function toCsv(rows: readonly (readonly (Value | null | undefined)[])[]): string {
  return rows.map((row) => `${row.map(field).join(',')}\n`).join('');
}

function field(value: Value | null | undefined): string {
  if (typeof value !== 'string') return formatCell(value);
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const unguard = (text: string): string => (text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text);
