import {
  CATALOGUE,
  columnFor,
  columnsOf,
  isTable,
  isThing,
  keysOf,
  mayBeBlank,
  TABLE_NAMES,
  valuesOf,
  type TableName,
} from '../catalogue/catalogue.js';
import type { Column, ReferenceColumn, ThingTable } from '../catalogue/column.js';
import { SETTINGS } from '../catalogue/settings.js';
import { SELECTORS } from '../catalogue/scenario-tables.js';
import { rowsOf, type Data, type Row } from '../data/data.js';
import { editedInPlace } from '../data/edited-in-place.js';
import { groupBy } from '../data/group-by.js';
import { identifier } from '../data/keys.js';
import { declaredNames, foldName, suggest, suggestOrList, thingWord } from '../data/names.js';
import { valueProblem, type Complaint } from '../data/value-problem.js';
import { finding, type Finding } from './finding.js';

/**
 * The errors that keep data out of a plan: impossible values, unknown names and duplicate rows.
 * `sound` is data known to be free of them; what `data` shares with it is not checked again.
 */
export function checkStructure(data: Data, sound?: Data): Finding[] {
  const findings: Finding[] = [];
  const referenceProblem = referenceChecker(data);
  const sameThings = TABLE_NAMES.every((table) => !isThing(table) || data[table] === sound?.[table]);
  for (const table of TABLE_NAMES) {
    if (sameThings && data[table] === sound?.[table]) continue;
    const rows = rowsOf(data, table);
    // An edit in place can make no new duplicate.
    const edited = sameThings ? editedInPlace(table, rows, rowsOf(sound!, table))?.map((n) => rows[n]!) : undefined;
    const checked = new Set(sameThings && !edited ? rowsOf(sound!, table) : []);
    const columns = columnsOf(table);
    const report = (row: Row, column: string | null, problem: Complaint | undefined): void => {
      if (problem) findings.push(finding('error', table, row, column, problem));
    };
    for (const row of edited ?? rows) {
      if (checked.has(row)) continue;
      for (const name of keysOf(table)) {
        if (row[name] === undefined && !mayBeBlank(columns[name]!))
          report(row, name, { message: `${name} is blank.`, remedy: `Fill in the ${name}, or remove the row.` });
      }
      for (const name in row) {
        const value = row[name];
        if (name === 'id' || value === undefined) continue;
        if (!Object.hasOwn(columns, name)) {
          report(row, name, {
            message: `${table} has no column "${name}".`,
            remedy: suggestOrList(name, Object.keys(columns)),
          });
          continue;
        }
        if (columns[name]!.type === 'variant' && !hasTarget(table, row)) continue;
        const column: Column = columnFor(table, name, row);
        report(
          row,
          name,
          valueProblem(table === 'settings' && name === 'value' ? String(row.name) : name, column, value) ??
            (column.type === 'reference' ? referenceProblem(column, row, value as string, name) : undefined),
        );
      }
      if ('table' in columns) for (const [column, problem] of targetProblems(row)) report(row, column, problem);
    }
    for (const row of edited ? [] : duplicates(data, table))
      report(row, keysOf(table).at(-1)!, {
        message: 'Another row has the same keys.',
        remedy: 'Keep one of the two, or correct its keys.',
      });
  }
  return findings;
}

function referenceChecker(
  data: Data,
): (column: ReferenceColumn, row: Row, name: string, cell: string) => Complaint | undefined {
  const known = new Map<ThingTable, Set<string>>();
  const namesIn = (table: ThingTable): Set<string> =>
    known.get(table) ?? known.set(table, new Set(declaredNames(data, table))).get(table)!;
  let byFacility: Map<unknown, Row[]> | undefined;
  const activities = new Map<unknown, Set<unknown>>();
  const activitiesOf = (facility: unknown): Set<unknown> => {
    byFacility ??= groupBy(data.activities, (row) => row.facility);
    if (!activities.has(facility))
      activities.set(facility, new Set(byFacility.get(facility)?.map((row) => row.activity)));
    return activities.get(facility)!;
  };
  const remedies = new Map<string, string>();
  return ({ to }, row, name, cell) => {
    // Main has no id to store, so it can stand only where a blank means the same.
    if (to === 'sites' && data.sites.length === 0 && (cell === 'from_site' || cell === 'to_site'))
      return { message: `There is no site "${name}".`, remedy: 'Add both ends of the lane to sites.' };
    const facility = to === 'activities' ? row.facility : undefined;
    // An unknown facility has its own finding, and would only repeat here.
    const found =
      to === 'activities'
        ? activitiesOf(facility).has(name) || !namesIn('facilities').has(facility as string)
        : namesIn(to).has(name);
    if (found) return undefined;
    const message =
      facility === undefined ? `There is no ${thingWord(to)} "${name}".` : `${facility} has no activity "${name}".`;
    if (!remedies.has(message)) {
      const guess = suggest(name, declaredNames(data, to, facility));
      remedies.set(message, guess ? `${guess} If not, add it to ${to}.` : `Add it to ${to}.`);
    }
    return { message, remedy: remedies.get(message)! };
  };
}

/** Whether the setting or column that a `value` is for exists. If not, that is the fault, and the value has no type. */
function hasTarget(table: TableName, row: Row): boolean {
  if (table === 'settings') return Object.hasOwn(SETTINGS, String(row.name));
  return isTable(row.table) && valuesOf(row.table).includes(row.column as string);
}

/** A scenario change or a factor must name a column and keys that its table has. */
function* targetProblems(row: Row): Generator<[string, Complaint]> {
  const { table, column } = row;
  if (!isTable(table) || typeof column !== 'string') return;
  if (!valuesOf(table).includes(column))
    yield [
      'column',
      { message: `${table} has no column "${column}" to change.`, remedy: suggestOrList(column, valuesOf(table)) },
    ];
  for (const name of Object.keys(SELECTORS)) {
    if (row[name] !== undefined && !keysOf(table).includes(name)) {
      yield [
        name,
        { message: `${name} is not a key of ${table}.`, remedy: `Clear it. The keys are ${keysOf(table).join(', ')}.` },
      ];
    }
  }
}

function duplicates(data: Data, table: TableName): Row[] {
  if (CATALOGUE[table].repeats) return [];
  const identify = identifier(data, table);
  const seen = new Set<string>();
  return rowsOf(data, table).filter((row) => {
    const key = isThing(table)
      ? keysOf(table)
          .map((name) => foldName(String(row[name] ?? '')))
          .join('\0')
      : identify(row);
    return seen.size === seen.add(key).size;
  });
}
