import { CATALOGUE, columnsOf, isThing, keysOf, type TableName } from '../../model/catalogue/catalogue.js';
import { THINGS } from '../../model/catalogue/column.js';
import type { Finding } from '../../model/checks/finding.js';
import { rowsOf, type Cells, type Data } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { declaredNames, foldName, labelHome } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { fixed } from '../../model/format.js';
import type { Entry } from './cell-reader.js';
import { foldedKey } from './combine-rows.js';
import { fileFinding } from './grid.js';
import type { ReadTable } from './read-tables.js';

const STAR = '*';
/** How many rows the stars of one source may stand for. */
export const MOST_STARRED_ROWS = 1_000_000;
/** Keys that cannot name the same thing in one row. */
const DISTINCT = [
  ['from_site', 'to_site'],
  ['material', 'to_material'],
  ['facility', 'uses_facility'],
] as const;

const fold = (name: unknown): string => foldName(String(name ?? ''));
const laneOf = (cells: Cells): string => [cells.from_site, cells.to_site, cells.mode].map(fold).join('\0');

/** Turns each line with `*` as a key into a row for every name of that kind. */
export class StarExpander {
  /** How many rows it has made. */
  made = 0;
  private tried = 0;

  constructor(
    private readonly merge: boolean,
    private readonly findings: Finding[],
  ) {}

  /** `data` has the names that are declared so far. */
  expand(data: Data, { table, file, entries }: ReadTable): readonly Entry[] {
    const keys = keysOf(table);
    if (!entries.some(({ cells }) => keys.some((key) => cells[key] === STAR))) return entries;
    const names = new KeyNames(data, table, entries, this.merge);
    const warned = new Set<number>();
    const warn = (line: number, column: string, message: string, remedy: string): void => {
      if (warned.size < warned.add(line).size)
        this.findings.push(fileFinding('warning', { table, file, line, column }, { message, remedy }));
    };
    const all = entries.flatMap((entry) => {
      const { cells, line } = entry;
      const starred = keys.filter((key) => cells[key] === STAR && names.takeStar(key));
      if (isThing(table) && cells[THINGS[table]] === STAR && !starred.includes(THINGS[table]))
        warn(line, THINGS[table], `This declares the name *, so * does not stand for all ${table}.`, 'Rename it.');
      if (starred.length === 0) return entry;
      const rows = starred.reduce((some, key) => this.spread(file, some, key, names), [cells]).filter(names.exist);
      if (rows.length === 0) warn(line, starred[0]!, 'The * stands for no name here, so this line adds nothing.', '');
      return rows.map((row): Entry => ({ ...entry, cells: row, given: [...entry.given], starred }));
    });
    const kept = mostExact(table, all, foldedKey(data, table));
    this.made += kept.filter(({ starred, blank }) => starred && !blank).length;
    return kept;
  }

  private spread(file: string, rows: Entry['cells'][], key: string, names: KeyNames): Entry['cells'][] {
    const count = rows.reduce((sum, cells) => sum + names.of(key, cells).length, 0);
    this.tried += count - rows.length;
    if (this.tried >= MOST_STARRED_ROWS)
      throw new DataError(
        `The * in ${file} would make too many rows: steeltime makes at most ${fixed(MOST_STARRED_ROWS, 0)} in one import. ` +
          'Name some of the keys. A blank period already stands for every period, and takes only one row.',
      );
    return rows.flatMap((cells) => names.of(key, cells).map((name) => ({ ...cells, [key]: name })));
  }
}

/** What a star can stand for in each key of a table. */
class KeyNames {
  private readonly known = new Map<string, string[]>();
  private readonly activities: Set<string>;
  private readonly lanes: Set<string>;

  constructor(
    private readonly data: Data,
    private readonly table: TableName,
    private readonly entries: readonly Entry[],
    private readonly merge: boolean,
  ) {
    this.activities = new Set(data.activities.map(({ facility, activity }) => `${fold(facility)}\0${fold(activity)}`));
    this.lanes = new Set(data.lanes.map(laneOf));
  }

  /** A plan may have a thing that is really called *. A table's own names are known beforehand only in a merge. */
  takeStar(key: string): boolean {
    if (isThing(this.table) && key === THINGS[this.table] && !this.merge) return false;
    const named = columnsOf(this.table)[key]!.type === 'reference' || labelHome(this.table, key) !== undefined;
    return (named || key === 'activity' || isThing(this.table)) && key !== 'factor' && !this.of(key, {}).includes(STAR);
  }

  of(key: string, { facility }: Cells): string[] {
    const within = (key === 'activity' || key === 'tier') && facility !== undefined ? fold(facility) : undefined;
    const id = `${key}\0${within ?? ''}`;
    return this.known.get(id) ?? this.known.set(id, this.list(key, within)).get(id)!;
  }

  private list(key: string, facility: string | undefined): string[] {
    const column = columnsOf(this.table)[key]!;
    if (column.type === 'reference' && key !== 'activity') return declaredNames(this.data, column.to);
    const home = key === 'activity' ? 'activities' : (labelHome(this.table, key) ?? this.table);
    const own = home === this.table ? this.entries.map(({ cells }) => cells).filter((row) => row[key] !== STAR) : [];
    const rows: Cells[] = [...(home !== this.table || this.merge ? rowsOf(this.data, home) : []), ...own];
    const fitting = rows.filter(
      (row) => row[key] !== undefined && (facility === undefined || [facility, STAR].includes(fold(row.facility))),
    );
    return [...groupBy(fitting, (row) => fold(row[key])).values()].map(([row]) => String(row![key]));
  }

  /** Leaves out what cannot be: a lane from a site to itself, or an activity at a facility that lacks it. */
  readonly exist = (cells: Cells): boolean =>
    DISTINCT.every(([a, b]) => cells[a] === undefined || fold(cells[a]) !== fold(cells[b])) &&
    (this.table !== 'lane_materials' || this.lanes.has(laneOf(cells))) &&
    (this.table === 'activities' ||
      cells.activity === undefined ||
      cells.facility === undefined ||
      this.activities.has(`${fold(cells.facility)}\0${fold(cells.activity)}`));
}

/** Of the rows with one key, those with the fewest stars win. In the wide layout they win line by line. */
function mostExact(table: TableName, entries: readonly Entry[], identify: (cells: Cells) => string): Entry[] {
  const stars = (entry: Entry): number => entry.starred?.length ?? 0;
  const beaten = new Set<Entry>();
  for (const rivals of groupBy(entries, ({ cells }) => identify(cells)).values()) {
    if (rivals.length === 1) continue;
    const [best, ...others] = rivals.toSorted((a, b) => stars(a) - stars(b)) as [Entry, ...Entry[]];
    const own = best.given;
    for (const other of others.filter((each) => stars(each) > stars(best))) {
      beaten.add(other);
      if (CATALOGUE[table].repeats) continue;
      for (const name of other.given.filter((each) => !best.given.includes(each))) {
        // The periods of a line share one list.
        if (best.given === own) best.given = [...own];
        best.given.push(name);
        if (other.cells[name] !== undefined) [best.cells[name], best.blank] = [other.cells[name], false];
      }
    }
  }
  return entries.filter((entry) => !beaten.has(entry));
}
