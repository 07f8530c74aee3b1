import { checkWidth, MOST_COLUMNS } from './allowance.js';
import { unguard } from './csv.js';
import { Unreadable, type GridCell, type GridLine } from './grid.js';
import { columnNamed, HEADER_DEPTH } from './known-names.js';

const SEPARATORS = [',', ';', '\t', '|'];
const DECLARATION = /^"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n]|$)/i;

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
      if (names > 1 && names === cells.length) return separator;
      if (score > most) [best, most] = [cells.length > 1 ? separator : undefined, score];
    }
  }
  return most > 0 ? best : steadiest(file, start, present);
}

/** With headings of other words: the separator that gives most lines the same number of cells, and most cells. */
function steadiest(file: string, text: string, separators: readonly string[]): string | undefined {
  const scored = separators.map((separator) => {
    const widths = [...firstLines(file, text, separator)].map(({ cells }) => cells.length).filter((width) => width > 1);
    const scores = widths.map((width) => widths.filter((other) => other === width).length + width / MOST_COLUMNS);
    return { separator, score: Math.max(0, ...scores) };
  });
  // A comma is the likeliest to be part of a cell, so it loses a tie.
  return scored
    .filter(({ score }) => score > 0)
    .sort((a, b) => a.score - b.score)
    .at(-1)?.separator;
}

function* firstLines(file: string, text: string, separator: string): Generator<GridLine> {
  let count = 0;
  try {
    for (const line of splitText(file, text, separator)) {
      yield line;
      if (++count === HEADER_DEPTH) return;
    }
  } catch (error) {
    // The cut, or the wrong separator, can leave a quote open.
    if (!(error instanceof Unreadable)) throw error;
  }
}

/** The lines that hold something, numbered as an editor numbers them. */
export function* splitText(file: string, text: string, separator: string): Generator<GridLine> {
  const unquoted = /[^\r\n"]*/y;
  let at = DECLARATION.exec(text)?.[0].length ?? 0;
  for (let line = 1; at < text.length; line++) {
    unquoted.lastIndex = at;
    unquoted.test(text);
    let end = unquoted.lastIndex;
    let fields: string[];
    const first = line;
    if (text[end] !== '"') fields = text.slice(at, end).split(separator, MOST_COLUMNS + 1);
    else {
      [fields, end] = quotedFields(text, at, separator, line);
      line += text.slice(at, end).match(/\r\n?|\n/g)?.length ?? 0;
    }
    checkWidth(file, fields.length);
    at = end + (text.startsWith('\r\n', end) ? 2 : 1);
    const cells = fields.map(toCell);
    if (cells.some(Boolean)) yield { line: first, cells };
  }
}

/** The fields of a row that has quotation marks, and where it ends. */
function quotedFields(text: string, at: number, separator: string, line: number): [string[], number] {
  const endsField = (i: number): boolean =>
    text[i] === separator || text[i] === '\n' || text[i] === '\r' || i >= text.length;
  const pastSpaces = (i: number): number => {
    while (separator !== ' ' && text[i] === ' ') i++;
    return i;
  };
  const fields: string[] = [];
  do {
    const start = at;
    const open = pastSpaces(at);
    const close = text[open] === '"' ? closingQuote(text, open) : undefined;
    if (close === -1)
      throw new Unreadable('A quotation mark opens here and never closes.', 'Close it, or remove it.', line);
    // Quotes that do not span the field are part of its text, as in "A" grade.
    if (close !== undefined && endsField(pastSpaces(close + 1))) {
      fields.push(text.slice(open + 1, close).replaceAll('""', '"'));
      at = pastSpaces(close + 1);
    } else {
      while (!endsField(at)) at++;
      fields.push(text.slice(start, at));
    }
  } while (text[at++] === separator && fields.length <= MOST_COLUMNS);
  return [fields, at - 1];
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function toCell(field: string): GridCell {
  if (field === '') return undefined;
  const text = field.trim();
  // ="0003" is how programs make Excel keep the zeros.
  return (text[0] === '=' ? text.replace(/^="([^"]*)"$/, '$1').trim() : unguard(text)) || undefined;
}
