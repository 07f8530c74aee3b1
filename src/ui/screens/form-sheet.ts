import type { FormLine } from '../route.js';
import type { Sheet } from '../sheet.js';

export const formSheet = (lines: readonly FormLine[]): Sheet => ({
  intro: [[{ text: 'Enter next · Shift+Tab back · Ctrl+S save as it is · Esc close', tone: 'dim' }], []],
  columns: [
    { label: '', inert: true },
    { label: '', most: 40 },
    { label: '', inert: true },
  ],
  rows: lines.map(({ label, text, unit }) => () => ({
    cells: [{ text: label.padEnd(20) }, { text: text.padEnd(26) }, { text: unit, tone: 'dim' }],
  })),
  frozen: 1,
});
