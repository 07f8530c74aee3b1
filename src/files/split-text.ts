import { checkWidth } from './allowance.js';
import { unguard } from './csv.js';
import { Unreadable, type GridCell, type Line } from './grid.js';
import { columnNamed, HEADER_DEPTH } from './known-names.js';

const SEPARATORS = [',', ';', '\t', '|'];
const DECLARATION = /^"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n]|$)/i;
const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

/** The separator that a `sep=` line names, or that splits the header into column names. One column has none. */
export function findSeparator(file: string, text: string): string | undefined {
  const declared = DECLARATION.exec(text)?.[1];
  if (declared) return declared;
  const start = text.slice(0, 16_000);
  const present = SEPARATORS.filter((separator) => start.includes(separator));
  let best: string | undefined;
  let most = 0;
  for (const separator of present) {
    for (const { cells } of firstLines(file, start, separator)) {
      const names = new Set(cells.map((cell) => columnNamed(cell as string | undefined))).add(undefined).size - 1;
      const score = names === 0 ? 0 : names + (cells.length > 1 ? 0.5 : 0);
      if (score > most) [best, most] = [cells.length > 1 ? separator : undefined, score];
    }
  }
  return best;
}

function firstLines(file: string, text: string, separator: string): Line[] {
  const lines: Line[] = [];
  try {
    for (const line of splitText(file, text, separator)) if (lines.push(line) === HEADER_DEPTH) break;
  } catch (error) {
    // The cut, or the wrong separator, can leave a quote open.
    if (!(error instanceof Unreadable)) throw error;
  }
  return lines;
}

/** The lines that hold something, numbered as an editor numbers them. */
export function* splitText(file: string, text: string, separator: string): Generator<Line> {
  const between = separator.charCodeAt(0);
  const endsField = (at: number): boolean => {
    const code = text.charCodeAt(at);
    return code === between || code === LF || code === CR || at >= text.length;
  };
  const pastSpaces = (at: number): number => {
    while (between !== SPACE && text.charCodeAt(at) === SPACE) at++;
    return at;
  };
  let at = DECLARATION.exec(text)?.[0].length ?? 0;
  for (let line = 1; at < text.length; line++) {
    const record: Line = { line, cells: [] };
    let filled = false;
    do {
      let field: string | undefined;
      const open = pastSpaces(at);
      if (text.charCodeAt(open) === QUOTE) {
        const close = closingQuote(text, open);
        if (close < 0)
          throw new Unreadable('A quotation mark opens here and never closes.', 'Close it, or remove it.', line);
        // Otherwise the quotes are part of the text, as in "A" grade.
        if (endsField(pastSpaces(close + 1))) {
          field = text.slice(open + 1, close).replaceAll('""', '"');
          line += field.match(/\r\n?|\n/g)?.length ?? 0;
          at = pastSpaces(close + 1);
        }
      }
      if (field === undefined) {
        const start = at;
        while (!endsField(at)) at++;
        field = text.slice(start, at);
      }
      const cell = toCell(field);
      filled ||= cell !== undefined;
      checkWidth(file, record.cells.push(cell));
    } while (text.charCodeAt(at++) === between);
    if (text.charCodeAt(at - 1) === CR && text.charCodeAt(at) === LF) at++;
    if (filled) yield record;
  }
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function toCell(field: string): GridCell {
  const text = field.trim();
  // ="0003" is how programs make Excel keep the zeros.
  return (text[0] === '=' ? text.replace(/^="([^"]*)"$/, '$1').trim() : unguard(text)) || undefined;
}
