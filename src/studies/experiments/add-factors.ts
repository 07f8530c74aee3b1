import { columnFor, keysOf, TABLE_NAMES, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../../model/catalogue/column.js';
import { SCENARIO_TABLES, SELECTORS } from '../../model/catalogue/scenario-tables.js';
import { nextId, withCells, withRows, type Data, type Key, type Row } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { describeKey, joinKey, pickKey } from '../../model/data/keys.js';
import { declaredNames, foldName, foldWord, requireName, thingWord, tidyName } from '../../model/data/names.js';
import { placesOf } from '../../model/data/places.js';
import { DataError } from '../../model/errors.js';
import { selectCells } from '../../model/scenarios/apply-changes.js';
import { capitalize, formatShare, listOf } from '../../model/format.js';
import { columnWords, selectionName, type Selection } from './factors.js';

export const GROUPINGS = ['each', 'group', 'all'] as const;

export interface FactorRequest {
  readonly table: string;
  readonly column: string;
  /** Picks rows. A key left out matches any. */
  readonly key?: Key;
  /** Picks the rows whose site, facility or material has this `type`. */
  readonly type?: string;
  /** 0.1 is ±10%. */
  readonly spread: number;
  /** A factor for each row, for each group of sites or facilities, or one for all. */
  readonly by: (typeof GROUPINGS)[number];
}

const TABLES = TABLE_NAMES.filter((table) => !(table in SCENARIO_TABLES));

/** The columns of a table that a factor can multiply. */
const factorColumns = (table: TableName): string[] =>
  TABLES.includes(table) ? valuesOf(table).filter((name) => columnFor(table, name, {}).type === 'number') : [];

function settleSelection(data: Data, request: FactorRequest): Selection {
  const table = requireName('table', request.table, TABLES, foldWord);
  const column = requireName(`column of numbers in ${table} called`, request.column, factorColumns(table), foldWord);
  const declared = columnFor(table, column, {});
  if (declared.type === 'number' && declared.whole)
    throw new DataError(`${column} is a whole number, so a percentage cannot vary it. Sweep it, or compare scenarios.`);
  const key = Object.entries(request.key ?? {}).flatMap(([typed, value]) => {
    if (value === undefined) return [];
    const name = requireName(`key of ${table} called`, typed, keysOf(table), foldWord);
    const selector = SELECTORS[name as keyof typeof SELECTORS];
    const to: ThingTable | undefined =
      name === THINGS.activities ? 'activities' : selector.type === 'reference' ? selector.to : undefined;
    return [[name, to ? requireName(thingWord(to), value, declaredNames(data, to)) : tidyName(value)] as const];
  });
  return { table, column, key: Object.fromEntries(key) };
}

/** The facility, sites and material that a row is about, in the order in which they give it a group. */
function thingsOf(data: Data): (key: Key) => Row[] {
  const { siteOfFacility, siteOfArea } = placesOf(data);
  const sites = new Map(data.sites.map((row) => [row.site, row]));
  const facilities = new Map(data.facilities.map((row) => [row.facility, row]));
  const materials = new Map(data.materials.map((row) => [row.material, row]));
  return ({ facility, storage_area: area, site, from_site: from, to_site: to, material }) =>
    [
      facilities.get(facility),
      ...[site, from, to, facility && siteOfFacility(facility), area && siteOfArea(area)].map((at) => sites.get(at)),
      materials.get(material),
    ].filter((row) => row !== undefined);
}

/** The keys of the rows with something to multiply, each once. */
function subjectsOf(data: Data, selection: Selection): Key[] {
  const { isClosed } = placesOf(data);
  const columns = keysOf(selection.table).filter((name) => name !== 'site' || data.sites.length > 0);
  const idOf = (key: Key): string => joinKey(key, columns);
  const keys = selectCells(data, selection)
    .filter(({ key, value }) => value !== 0 && value !== Infinity && !isClosed(key))
    .map(({ key }) => pickKey({ ...key, period: selection.key.period }, columns));
  const all = new Map(keys.map((key) => [idOf(key), key]));
  // A factor with a blank key, such as no mode, moves the rows beside it too. Those must not move a second time.
  const shapes = new Map([...all.values()].map((key) => [Object.keys(key).join(), Object.keys(key)]));
  const isCovered = (key: Key): boolean =>
    [...shapes.values()].some((names) => {
      const wider = idOf(pickKey(key, names));
      return wider !== idOf(key) && all.has(wider);
    });
  return [...all.values()].filter((key) => !isCovered(key));
}

/** Makes factors in bulk, such as every depot's fixed cost ±10%. Asking again changes the range of those made before. */
export function addFactors(data: Data, request: FactorRequest): Data {
  const { spread } = request;
  if (!(spread > 0 && spread <= 1))
    throw new DataError(
      `The spread must be above 0% and at most 100%, not ${formatShare(spread)}. Ten percent is 10% or 0.1.`,
    );
  const by = requireName('way to group called', request.by, GROUPINGS);
  const selection = settleSelection(data, request);
  const { table, column } = selection;
  const things = thingsOf(data);
  let subjects = subjectsOf(data, selection);
  if (subjects.length === 0)
    throw new DataError(`${[table, describeKey(selection.key)].join(' ').trim()} has no ${column} to multiply.`);

  const typesOf = (key: Key): string[] => things(key).flatMap((row) => (row.type as string | undefined) ?? []);
  const types = [...new Set(subjects.flatMap(typesOf))];
  const type = request.type === undefined ? undefined : foldName(request.type);
  if (type !== undefined) subjects = subjects.filter((key) => typesOf(key).map(foldName).includes(type));
  if (subjects.length === 0)
    throw new DataError(
      `Nothing of type "${request.type}" has a ${column} in ${table}. ${types.length > 0 ? `The types there are ${listOf(types)}.` : 'Nothing there has a type.'}`,
    );

  const groupOf = (key: Key): unknown => things(key).find((row) => row.group !== undefined)?.group;
  if (by === 'group' && !subjects.some(groupOf))
    throw new DataError(`No site or facility with a ${column} in ${table} belongs to a group.`);
  const whole = [request.type?.trim(), selectionName(data, selection)].filter(Boolean).join(' ');
  const nameOf = (key: Key): string => {
    if (by === 'each') return selectionName(data, { ...selection, key });
    if (by === 'group') return `${groupOf(key) ?? 'Ungrouped'} ${whole}`;
    return whole === columnWords(selection) ? capitalize(whole) : whole;
  };
  // One row that matches them all also covers rows added later.
  if (by === 'all' && type === undefined)
    subjects = [data.sites.length > 0 ? selection.key : withCells(selection.key, { site: undefined })];

  const [low, high] = [1 - spread, 1 + spread].map((multiplier) => Number(multiplier.toPrecision(12)));
  const spellings = groupBy(data.factors, (row) => foldName(row.factor!));
  const idOf = (row: Key | Row): string => joinKey(row, keysOf('factors'));
  const rows = new Map<string, Row>(data.factors.map((row) => [idOf(row), row]));
  let id = nextId(data.factors);
  for (const key of subjects) {
    const name = nameOf(key);
    const cells = { factor: spellings.get(foldName(name))?.[0]!.factor ?? name, table, column, ...key };
    rows.set(idOf(cells), { ...cells, id: rows.get(idOf(cells))?.id ?? id++, low, high });
  }
  return withRows(data, 'factors', [...rows.values()]);
}
