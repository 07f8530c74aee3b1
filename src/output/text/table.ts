import { harmless } from '../../model/format.js';
import { pad, widthOf } from './width.js';

/** Aligned lines of text. `right` says which columns hold numbers; with `ruled`, the first row is a header. */
export function alignRows(rows: readonly (readonly string[])[], right: readonly boolean[], ruled = true): string[] {
  const safe = rows.map((row) => row.map(harmless));
  const widths = right.map((_, c) => safe.reduce((most, row) => Math.max(most, widthOf(row[c] ?? '')), 0));
  const lines = safe.map((row) =>
    widths
      .map((width, c) => pad(row[c] ?? '', width, right[c]))
      .join('  ')
      .trimEnd(),
  );
  if (ruled) lines.splice(1, 0, widths.map((width) => '─'.repeat(width)).join('  '));
  return lines;
}

/** A bar of `share` × `width` columns, in eighths. */
export function bar(share: number, width: number): string {
  const eighths = Math.round(Math.min(Math.max(share, 0), 1) * width * 8);
  return '█'.repeat(eighths >> 3) + ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'][eighths & 7];
}

const SHADES = ['█', '░', '▓'];

/** Values end to end, each in the shade of its place, where `most` fills `width` columns. */
export function stackedBar(values: readonly number[], most: number, width: number): string {
  if (most <= 0) return '';
  if (values.length === 1) return bar(values[0]! / most, width);
  return values.map((value, n) => SHADES[n]!.repeat(Math.round((width * Math.max(value, 0)) / most))).join('');
}

export const shadeKey = (names: readonly string[]): string =>
  names.map((name, n) => `${SHADES[n]} ${name.toLowerCase()}`).join('  ');
