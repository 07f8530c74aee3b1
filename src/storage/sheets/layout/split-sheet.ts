import { textOf, type GridLine } from '../../files/grid.js';
import { isNumber } from '../cells/content.js';
import { readWhen } from '../cells/when.js';
import { meaningOf } from '../recognize/heading.js';
import { filledIn, hasFigures, headsFigures, isTerm, isTitle, periodsIn, sameCells, termsIn } from './line-shape.js';

type Lines = readonly GridLine[];

/** The lists that a sheet holds, one below another or side by side, each with the titles above it. */
export function splitSheet(lines: Lines): Lines[] {
  return sideBySide(lines).flatMap(stacked).flatMap(sideBySide).flatMap(stacked);
}

function stacked(lines: Lines): Lines[] {
  const starts = [0];
  let header: GridLine | undefined;
  let body = -1;
  lines.forEach((line, i) => {
    if (isTitle(line)) return;
    if (header && body >= 0 && beginsList(lines, i)) {
      const start = titlesStart(lines, i, body);
      const titles = lines.slice(start, i).map((each) => textOf(filledIn(each)[0]));
      const earlier = lines
        .slice(
          0,
          lines.findIndex((each) => !isTitle(each)),
        )
        .map((each) => textOf(filledIn(each)[0]));
      // A printed report repeats its titles and header on each page.
      if (sameCells(line, header) && titles.every((text) => /\bpage\b/i.test(text) || earlier.includes(text))) return;
      starts.push(start);
      [header, body] = [line, -1];
    } else if (!header) header = hasFigures(line) ? undefined : line;
    else if (body >= 0 || hasFigures(line)) body = i;
    else if (termsIn(line) >= termsIn(header) || periodsIn(line) > 1) header = line;
    else if (termsIn(header) > 1) body = i;
  });
  return starts.map((start, n) => lines.slice(start, starts[n + 1]));
}

function beginsList(lines: Lines, i: number): boolean {
  const [above, line, next] = [lines[i - 1]!, lines[i]!, lines[i + 1]];
  if (hasFigures(line)) return false;
  const apart = line.line > above.line + 1 || isTitle(above);
  const [terms, periods] = [termsIn(line), periodsIn(line)];
  const headings = terms + (periods > 1 ? periods : 0);
  const mostly = headings >= 2 && headings >= 0.6 * filledIn(line).length;
  return apart ? mostly || headsFigures(line, next) : mostly && terms > 0 && headsFigures(line, next);
}

/** Titles directly above a header are its own. Those that touch the list before are notes on that one. */
function titlesStart(lines: Lines, header: number, body: number): number {
  for (let i = body + 1; i < header; i++) if (lines[i]!.line > lines[i - 1]!.line + 1) return i;
  return lines[header]!.line > lines[header - 1]!.line + 1 ? header : body + 1;
}

/** An empty column parts two lists only where what follows has names of its own. Otherwise it is a spacer. */
function sideBySide(lines: Lines): Lines[] {
  const used: boolean[] = [];
  for (const line of lines) if (!isTitle(line)) line.cells.forEach((cell, at) => (used[at] ||= cell !== undefined));
  const first = used.indexOf(true);
  const cuts = [0];
  for (let at = first + 2; at < used.length; at++)
    if (used[at] && !used[at - 1] && used[at + 1] && hasOwnNames(lines, at)) cuts.push(at);
  if (cuts.length === 1) return [lines];
  return cuts.map((from, n) =>
    lines
      .map(({ line, cells }) => ({
        line,
        cells: cells.slice(0, cuts[n + 1]).map((cell, at) => (at >= from ? cell : undefined)),
      }))
      .filter((line) => filledIn(line).length > 0),
  );
}

function hasOwnNames(lines: Lines, at: number): boolean {
  const pairs = lines.filter(
    ({ cells }) => cells[at] !== undefined && cells[at + 1] !== undefined && cells[at] !== cells[at + 1],
  );
  const heading = pairs[0]?.cells[at];
  if (pairs.length < 2 || typeof heading !== 'string' || readWhen(heading)) return false;
  const left = lines.filter((line) => !isTitle(line) && line.cells.slice(0, at).some((cell) => cell !== undefined));
  const term = isTerm(heading) ? meaningOf(heading, 'text').term : undefined;
  if (term === 'item' || term === 'parent' || term === 'code') return true;
  const aligned = left[0] === pairs[0] && left.at(-1) === pairs.at(-1);
  return !aligned && (term === 'resource' || !isNumber(pairs[1]!.cells[at]) || /order|number/.test(term ?? ''));
}
