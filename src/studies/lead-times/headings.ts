import { foldName, foldWord, requireName } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { listOf } from '../../model/format.js';
import { textOf, type Grid, type GridLine } from '../../storage/files/grid.js';
import { MOMENTS } from './history.js';

/** What people call each column, once `wordsOf` has dropped the words that say nothing. */
const NAMES = {
  from_site:
    /^((ship(ped|ping)? )?from|origin|source|src|shipper|sender|sending|supplying|mill|plant|shipping point|von)$/,
  to_site: /^((ship(ped)? |deliver(ed|y)? )?to|destination|dest|consignee|receiver|receiving|nach)$/,
  mode: /^((transport(ation)? |ship(ping|ment)? )?(mode|method|via)( transport)?|(means )?transport|(vehicle|equipment)( type)?)$/,
  material: /^(material|product|item|sku|article|part|grade)( type)?$/,
  quantity: /^((shipped |ship |net )?(quantity|qty|weight|volume)( shipped)?|tonnes|tons|mt|units|cases|menge)$/,
  ready: /^((goods |cargo )?ready( to ship| for \w+)?|produced|production|prod|made|available|packed|released?)$/,
  shipped:
    /^((mill )?ship(ped|ping|ment)?|d[ie]spatch(ed)?|depart(ed|ure)?|dep|sent|left|pick(ed)? ?up|atd|versand(datum)?)$/,
  received:
    /^((warehouse )?(goods )?(received|receipt)|receive|recv|rcvd|arriv(ed|al)|arr|deliver(ed|y)|unloaded|gr|pod|ata|ankunft)$/,
  issued: /^((warehouse )?(goods )?issued?|gi|withdrawn|consumed|used)$/,
} as const;
export type HistoryColumn = keyof typeof NAMES;
const COLUMNS = Object.keys(NAMES) as HistoryColumn[];

/** These name a destination only where nothing says so more plainly. */
const WEAKER: Partial<Record<HistoryColumn, RegExp>> = { to_site: /^(warehouse|depot|dc|customer)$/ };
const FILLER = /\b(actual|act|date|dt|time|datetime|timestamp|on|at|of|name|code|id|no|number|site|location|loc)\b/g;
const TITLE_LINES = 30;

function wordsOf(heading: string): string {
  const spaced = foldName(heading.replace(/([a-z])([A-Z])/g, '$1 $2'));
  // "(t)" is a unit, but "(planned)" makes it another column.
  const words = spaced.replace(/\((?!plan|est|sched|req|exp).*?\)/g, ' ').replace(/[^\p{L}\d]+/gu, ' ');
  return foldName(
    words.replace(FILLER, ' ').replace(/^ *(from|to|origin|source|destination) (plant|warehouse|depot)\b/, '$1'),
  );
}

/** "Shipment no" is no date, and "Shipping date" no place. */
function fits(column: HistoryColumn, heading: string, names: RegExp | undefined): boolean {
  const words = foldName(heading.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' '));
  const belied = MOMENTS.some((moment) => moment === column)
    ? /\b(name|code|id|no|number|site|location)\b|#|^(shipment|delivery)$/
    : /\b(date|time)\b/;
  return !belied.test(words) && names !== undefined && names.test(wordsOf(heading));
}

/** Headings that the user has named, by what they hold. */
export type NamedColumns = Readonly<Record<string, string>>;

export interface HistorySheet {
  readonly file: string;
  readonly headings: readonly string[];
  readonly at: Readonly<Partial<Record<HistoryColumn, number>>>;
  readonly lines: readonly GridLine[];
}

function candidates(headings: readonly string[], named: NamedColumns): Map<HistoryColumn, number[]> {
  const taken = new Set(Object.values(named).map(foldName));
  const where = (test: (heading: string) => boolean): number[] =>
    headings.flatMap((heading, c) => (heading !== '' && test(heading) ? [c] : []));
  const find = (column: HistoryColumn): number[] => {
    if (column in named) return where((heading) => foldName(heading) === foldName(named[column]!));
    const tests = [
      (heading: string): boolean => foldWord(heading) === column,
      (heading: string): boolean => fits(column, heading, NAMES[column]),
      (heading: string): boolean => fits(column, heading, WEAKER[column]),
    ];
    const found = tests.map((test) => where((heading) => !taken.has(foldName(heading)) && test(heading)));
    return found.find((each) => each.length > 0) ?? [];
  };
  return new Map(COLUMNS.map((column) => [column, find(column)] as const).filter(([, at]) => at.length > 0));
}

function lacking(found: ReadonlyMap<HistoryColumn, unknown>, named: NamedColumns): HistoryColumn[] {
  const dated = MOMENTS.some((moment, n) => n > 0 && found.has(moment) && found.has(MOMENTS[n - 1]!));
  const needed = ['from_site', 'to_site', ...(dated ? [] : ['shipped', 'received'])];
  return COLUMNS.filter((column) => (needed.includes(column) || named[column]) && !found.has(column));
}

/** The sheets that list shipments, each with the meaning of its columns. Titles may stand above the headings. */
export function findSheets(path: string, grids: readonly Grid[], typed: NamedColumns = {}): HistorySheet[] {
  const named = Object.fromEntries(
    Object.entries(typed).map(([name, heading]) => [
      requireName('column of history', name, COLUMNS, foldWord),
      heading,
    ]),
  );
  const tried = grids.map(({ file, lines }) =>
    lines.slice(0, TITLE_LINES).map(({ cells }, n) => {
      const headings = Array.from(cells, textOf);
      return { file, headings, found: candidates(headings, named), body: () => lines.slice(n + 1) };
    }),
  );
  const headers = tried.flatMap((lines) => lines.find(({ found }) => lacking(found, named).length === 0) ?? []);
  if (headers.length === 0) {
    const [best] = tried.flat().sort((a, b) => b.found.size - a.found.size || b.headings.length - a.headings.length);
    if (!best) throw new DataError(`${path} is empty.`);
    const missing = lacking(best.found, named);
    throw new DataError(
      `${best.file} has no column for ${listOf(missing)}. Its headings are ${listOf(best.headings.filter(Boolean), 30)}. ` +
        `A history needs from_site, to_site and two neighbors among the dates ${listOf(MOMENTS)}. ` +
        `Rename the heading, or name it as in --column "${missing[0]}=HEADING".`,
    );
  }
  return headers.map(({ file, headings, found, body }) => {
    for (const [column, at] of found)
      if (at.length > 1)
        throw new DataError(
          `In ${file}, ${listOf(at.map((c) => `"${headings[c]}"`))} could each be ${column}. ` +
            `Rename one to ${column}, or choose as in --column "${column}=${headings[at[0]!]}".`,
        );
    return { file, headings, at: Object.fromEntries([...found].map(([column, at]) => [column, at[0]])), lines: body() };
  });
}
