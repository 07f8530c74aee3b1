import { wrap } from '../../output/text/wrap.js';
import type { Route } from '../route.js';
import type { ScreenLine, Sheet } from '../sheet.js';

export const sentenceLines = (text: string, width: number): ScreenLine[] => [
  ...wrap(text, width - 2).map((line): ScreenLine => [{ text: line, tone: 'accent' }]),
  [],
];

export const formSheet = ({ lines, words }: Extract<Route, { screen: 'form' }>, width: number): Sheet => ({
  intro: [
    [{ text: 'Enter next · Shift+Tab back · Ctrl+S save as it is · Esc close', tone: 'dim' }],
    ...(words ? sentenceLines(words, width) : [[]]),
  ],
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
