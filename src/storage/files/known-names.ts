import { CATALOGUE, columnsOf, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { foldName } from '../../model/data/names.js';

/** How many lines from the top the header may stand, blank ones apart. */
export const HEADER_DEPTH = 25;

const squeeze = (name: string): string => foldName(name).replace(/[ _-]/g, '');

const TABLES = new Map(
  TABLE_NAMES.flatMap((table) => [table, CATALOGUE[table].title].map((name) => [squeeze(name), table] as const)),
);
const COLUMNS = new Map(
  [...new Set(TABLE_NAMES.flatMap((table) => Object.keys(columnsOf(table))))].map((name) => [squeeze(name), name]),
);

/** The table that a file or sheet is named for, by its name or its title. */
export const tableNamed = (name: string): TableName | undefined => TABLES.get(squeeze(name));

/** The column, of any table, that a heading names. */
export const columnNamed = (heading: string | undefined): string | undefined =>
  heading === undefined ? undefined : (COLUMNS.get(heading) ?? COLUMNS.get(squeeze(heading)));

/** A file or sheet for people to read, which is no table. */
export const isDocument = (name: string): boolean =>
  /^(readme.*|(steeltime)?help|licen[cs]e|changelog)$/.test(squeeze(name));

const NOTES =
  /^(notes?|comments?|remarks?|instructions?|memos?|annotations?|explanations?|descriptions?|observations?|todos?|notiz(en)?|(be|an)merkung(en)?|kommentare?|hinweise?|remarques?|commentaires?|notas?|comentarios?|observaciones)$/;

/** Whether a heading, sheet or file is called Notes, Planner comments or the like. Ask only of names that we do not know. */
export function isNotes(name: string): boolean {
  const words = foldName(name).match(/\p{L}+/gu) ?? [];
  return [words[0], words.at(-1)].some((word) => NOTES.test(word ?? ''));
}

/** The same, with the names that only a whole sheet or file has. */
export const isNotesPage = (name: string): boolean =>
  !tableNamed(name) &&
  (isNotes(name) ||
    /^(about|cover(page|sheet)?|contents|guide|howto.*|info|intro(duction)?|legend|documentation)$/.test(
      squeeze(name),
    ));

/** A file, sheet or column that its author has marked as a remark. */
export const isRemark = (name: string): boolean => name.startsWith('#');

/** Stands in a folder while an export is replacing its files. */
export const UNFINISHED_EXPORT = '.steeltime-unfinished';
