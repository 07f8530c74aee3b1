import { harmless } from '../../model/format.js';
import { truncate, widthOf } from '../../output/text/width.js';
import type { ScreenLine, Span } from '../sheet.js';

export const lineWidth = (line: ScreenLine): number => line.reduce((sum, { text }) => sum + widthOf(harmless(text)), 0);

/** A line cut to `width`, with nothing in it that could steer the terminal. Neighbours of one style are joined. */
export function fitLine(line: ScreenLine, width: number): ScreenLine {
  const joined: Span[] = [];
  for (const span of line) {
    const last = joined.at(-1);
    if (last && last.tone === span.tone && !last.selected === !span.selected)
      joined[joined.length - 1] = { ...last, text: last.text + span.text };
    else joined.push(span);
  }
  return joined.flatMap((span) => {
    const text = truncate(harmless(span.text), width);
    width -= widthOf(text);
    return text ? { ...span, text } : [];
  });
}

/** One line with `right` at its far end. The left part gives way when both do not fit. */
export function spread(left: ScreenLine, right: ScreenLine, width: number): ScreenLine {
  const kept = fitLine(left, Math.max(0, width - lineWidth(right) - 1));
  return [...kept, { text: ' '.repeat(Math.max(1, width - lineWidth(kept) - lineWidth(right))) }, ...right];
}

export const rule = (title: string, width: number, aside = ''): ScreenLine => {
  const [left, right] = [title ? `─ ${title} ` : '', aside ? ` ${aside} ─` : ''];
  return [{ text: left + '─'.repeat(Math.max(0, width - widthOf(left) - widthOf(right))) + right, tone: 'dim' }];
};
