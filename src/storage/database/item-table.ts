import { FAMILIES } from '../../engine/formulation/families.js';
import { identitiesOf, isSameOrder, matchIdentities, type Identities } from '../../engine/formulation/identity.js';
import type { FamilyMember, ItemTable, VariableOrConstraint } from '../../engine/formulation/lp.js';
import { widened } from '../../engine/formulation/number-list.js';
import { differingPlaces } from '../../engine/formulation/same-numbers.js';
import type { Data } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { DECLARED_IN, thingIds } from '../../model/data/thing-ids.js';
import type { Connection, SqlValue } from './connection.js';

/** The columns of `variables` and `constraints` that a solve can change. */
const FIGURES = {
  variables: ['lower', 'upper', 'objective', 'is_integer', 'value', 'reduced_cost', 'basis'],
  constraints: ['lower', 'upper', 'value', 'slack', 'dual', 'basis'],
} as const;

/** A limit of NULL is read as the infinity that it was, so that an unchanged column is seen to be so at a glance. */
const LIMITS: Readonly<Record<string, string>> = { lower: 'ifnull(lower, -9e999)', upper: 'ifnull(upper, 9e999)' };

/** One array for each column. In all but the limits, NaN stands for NULL. */
export type Figures<T extends ItemTable> = Readonly<Record<(typeof FIGURES)[T][number], Float64Array>>;

/** One solution's rows of `variables` or `constraints`. */
export interface StoredItems<T extends ItemTable> {
  readonly ids: Float64Array;
  readonly identities: Identities;
  readonly figures: Figures<T>;
}

export function readItems<T extends ItemTable>(db: Connection, table: T, solution: number): StoredItems<T> {
  const names: readonly string[] = FIGURES[table];
  const numbers = [
    'id',
    'ifnull(period_id, 0)',
    'ifnull(scenario_id, 0)',
    ...names.map((name) => LIMITS[name] ?? name),
  ];
  const subjects: string[] = [];
  let cells = new Float64Array(4096);
  let last = '';
  let count = 0;
  db.each(
    db.query
      .selectFrom(table as string)
      .selectAll()
      .where('solution_id', '=', solution),
    ['subject', ...numbers],
    (...row) => {
      // Neighbours share one string, which saves memory and makes comparing them quick.
      subjects.push(row[0] === last ? last : (last = row[0] as string));
      if (count + row.length > cells.length) cells = widened(cells, 4 * cells.length);
      for (let c = 1; c < row.length; c++) cells[count++] = (row[c] as number | null) ?? NaN;
    },
  );
  const column = (c: number): Float64Array => everyNth(cells, c, numbers.length, subjects.length);
  return {
    ids: column(0),
    identities: { subjects, periods: column(1), scenarios: column(2) },
    figures: Object.fromEntries(names.map((name, c) => [name, column(3 + c)])) as Figures<T>,
  };
}

function everyNth(cells: Float64Array, first: number, step: number, count: number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = cells[first + i * step]!;
  return values;
}

const toSql = (value: number): SqlValue => (Number.isFinite(value) ? value : null);

/** Rounding in the solver moves the last digits of figures that an edit did not affect. */
const isSame = (a: number, b: number): boolean =>
  Number.isFinite(a) && Number.isFinite(b)
    ? Math.abs(a - b) <= 1e-12 * Math.abs(a)
    : Number.isFinite(a) === Number.isFinite(b);

/** Brings a solution's rows up to date, writing only those that differ. Returns them, and the ids that are gone. */
export function writeItems<T extends ItemTable>(
  db: Connection,
  table: T,
  solution: number,
  data: Data,
  items: readonly VariableOrConstraint[],
  figures: Figures<T>,
  old: StoredItems<T>,
): [StoredItems<T>, number[]] {
  const identities = identitiesOf(data, items);
  const matches = matchIdentities(old.identities, identities);
  if (isSameOrder(matches, old.identities)) {
    const stored = { ids: old.ids, identities, figures };
    updateItems(db, table, stored, old.figures);
    return [stored, []];
  }
  const ids = new Float64Array(items.length);
  const kept = new Uint8Array(old.ids.length);
  const added = new Map<FamilyMember, number[]>();
  const [[last]] = db.arrays(db.query.selectFrom(table as string).select((query) => query.fn.max('id').as('id'))) as [
    [number | null],
  ];
  let next = (last ?? 0) + 1;
  matches.forEach((match, i) => {
    if (match >= 0) kept[match] = 1;
    else (added.get(items[i]!.subject) ?? added.set(items[i]!.subject, []).get(items[i]!.subject)!).push(i);
    ids[i] = match >= 0 ? old.ids[match]! : next++;
  });
  const stored = { ids, identities, figures };
  // A new row counts as unchanged, since it is inserted whole.
  const matched = (name: keyof Figures<T>): Float64Array =>
    figures[name].map((figure, i) => old.figures[name][matches[i]!] ?? figure);
  if (kept.includes(1))
    updateItems(
      db,
      table,
      stored,
      Object.fromEntries(namesOf(table).map((name) => [name, matched(name)])) as Figures<T>,
    );
  insertItems(db, table, stored, { solution, data, added });
  const gone = [...old.ids.filter((_, k) => !kept[k])];
  const remove = db.prepare(db.query.deleteFrom(table as string).where('id', '=', 0));
  for (const id of gone) remove([id]);
  return [stored, gone];
}

const namesOf = <T extends ItemTable>(table: T): readonly (keyof Figures<T> & string)[] => FIGURES[table];

function updateItems<T extends ItemTable>(
  db: Connection,
  table: T,
  { ids, figures }: StoredItems<T>,
  old: Figures<T>,
): void {
  const names = namesOf(table);
  const changed = new Uint8Array(ids.length);
  for (const name of names) {
    const [now, before] = [figures[name], old[name]];
    for (const i of differingPlaces(now, before)) if (!isSame(now[i]!, before[i]!)) changed[i] = 1;
  }
  const update = db.prepare(
    db.query
      .updateTable(table as string)
      .set(Object.fromEntries(names.map((name) => [name, 0])))
      .where('id', '=', 0),
  );
  for (let i = changed.indexOf(1); i >= 0; i = changed.indexOf(1, i + 1))
    update([...names.map((name) => toSql(figures[name][i]!)), ids[i]!]);
}

/** The rows of one subject go in together, and what all rows of a family share is bound once for each subject. */
function insertItems<T extends ItemTable>(
  db: Connection,
  table: T,
  { ids, identities, figures }: StoredItems<T>,
  { solution, data, added }: { solution: number; data: Data; added: ReadonlyMap<FamilyMember, readonly number[]> },
): void {
  const columns = Object.entries<Float64Array>({
    id: ids,
    period_id: withNaNForZero(identities.periods),
    scenario_id: withNaNForZero(identities.scenarios),
    ...figures,
  });
  const idOf = thingIds(data);
  for (const [kind, members] of groupBy(added, ([member]) => member.kind)) {
    const { keys } = FAMILIES[kind];
    const all = members.map(([, places]) => places);
    const steady = columns.filter(([name, column]) => name !== 'id' && isSteady(column, all));
    const varying = columns.filter((each) => !steady.includes(each));
    const keyNames = keys.map((name) => (DECLARED_IN[name] ? `${name}_id` : name));
    const insert = db.inserter(
      table,
      ['solution_id', 'kind', 'subject', ...keyNames, ...steady.map(([name]) => name)],
      varying.map(([name]) => name),
    );
    const common = steady.map(([, column]) => toSql(column[all[0]![0]!]!));
    const cells = varying.map(([, column]) => column);
    for (const [{ id, key }, places] of members) {
      const own = keys.map((name) => (DECLARED_IN[name] ? idOf(name, key) : key[name]) ?? null);
      insert([solution, kind, id, ...own, ...common], rowsAt(cells, places));
    }
  }
}

// Each long loop has a function of its own, which V8 optimizes soon.

function withNaNForZero(numbers: ArrayLike<number>): Float64Array {
  const ids = new Float64Array(numbers);
  for (let i = 0; i < ids.length; i++) if (ids[i] === 0) ids[i] = NaN;
  return ids;
}

function isSteady(column: Float64Array, groups: readonly (readonly number[])[]): boolean {
  const first = column[groups[0]![0]!];
  return groups.every((places) => places.every((i) => Object.is(column[i], first)));
}

function rowsAt(columns: readonly Float64Array[], places: readonly number[]): SqlValue[] {
  const values: SqlValue[] = [];
  for (let n = 0; n < places.length; n++)
    for (let c = 0; c < columns.length; c++) values.push(toSql(columns[c]![places[n]!]!));
  return values;
}
