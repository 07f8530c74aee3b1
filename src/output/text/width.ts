import stringWidth from 'string-width';

/** Latin letters, and the marks and rules of the screens, take a column each. Measuring other text is slow. */
const isPlain = (text: string): boolean => /^[ -~¡-¬®-ɏ‹›…←-↓─-▟▲▼]*$/.test(text);

/** The columns that text takes in a terminal. */
export const widthOf = (text: string): number => (isPlain(text) ? text.length : stringWidth(text));

export function pad(text: string, width: number, right = false): string {
  const space = ' '.repeat(Math.max(0, width - widthOf(text)));
  return right ? space + text : text + space;
}

/** Cuts text to `width` columns, ending in "…" when anything is lost. */
export function truncate(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  if (width <= 0) return '';
  if (isPlain(text)) return `${text.slice(0, width - 1)}…`;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (widthOf(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** Cuts a name in the middle, since names that start alike often differ at the end. */
export function shorten(text: string, width: number): string {
  if (widthOf(text) <= width || !isPlain(text)) return truncate(text, width);
  const least = Math.floor(width * 0.4);
  // "284 more" must not read "…4 more". Of a long code, the last digits have to do.
  const rest = /\d[\d,.]*$/.exec(text.slice(0, text.length - least + 1));
  const whole = rest ? text.length - rest.index : least;
  const tail = whole <= 0.6 * width ? whole : least;
  return truncate(text, width - tail) + text.slice(text.length - tail);
}
