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
  /^(readme.*|(steeltime)?help|licen[cs]e|changelog|notes)$/.test(squeeze(name));

/** A file, sheet or column that its author has marked as a remark. */
export const isRemark = (name: string): boolean => name.startsWith('#');

/** Stands in a folder while an export is replacing its files. */
export const UNFINISHED_EXPORT = '.steeltime-unfinished';
