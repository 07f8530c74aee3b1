import type { Data } from '../../model/data/data.js';
import { DECLARED_IN, thingIds } from '../../model/data/thing-ids.js';
import { identitiesOf, matchIdentities, type Identities } from '../../engine/formulation/identity.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import type { VariableOrConstraint, FamilyMember } from '../../engine/formulation/lp.js';
import { grown } from '../../engine/formulation/number-list.js';
import type { Connection, SqlValue } from './connection.js';

/** The columns of `variables` and `constraints` that a solve can change. */
const FIGURES = {
  variables: ['lower', 'upper', 'objective', 'is_integer', 'value', 'reduced_cost', 'basis'],
  constraints: ['lower', 'upper', 'value', 'slack', 'dual', 'basis'],
} as const;

export type ItemTable = keyof typeof FIGURES;
/** One array for each column. NaN stands for NULL. */
export type Figures<T extends ItemTable> = Readonly<Record<(typeof FIGURES)[T][number], Float64Array>>;

/** One solution's rows of `variables` or `constraints`. */
export interface StoredItems<T extends ItemTable> {
  readonly ids: Float64Array;
  readonly identities: Identities;
  readonly figures: Figures<T>;
}

export function readItems<T extends ItemTable>(db: Connection, table: T, solution: number): StoredItems<T> {
  const names: readonly string[] = FIGURES[table];
  const numbers = ['id', 'ifnull(period_id, 0)', 'ifnull(scenario_id, 0)', ...names];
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
      if (count + row.length > cells.length) cells = grown(cells);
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
  const names = FIGURES[table] as readonly (keyof Figures<T> & string)[];
  const now = names.map((name) => figures[name]);
  const before = names.map((name) => old.figures[name]);
  const identities = identitiesOf(data, items);
  const matches = matchIdentities(old.identities, identities);
  const kept = new Uint8Array(old.ids.length);
  const ids = new Float64Array(items.length);
  const update = db.prepare(
    db.query
      .updateTable(table as string)
      .set(Object.fromEntries(names.map((name) => [name, 0])))
      .where('id', '=', 0),
  );
  let next =
    ((db.arrays(db.query.selectFrom(table as string).select((query) => query.fn.max('id').as('id')))[0]![0] as
      number | null) ?? 0) + 1;

  // New rows go in by kind, so that each binds only the key columns that it has.
  const added = new Map<FamilyMember['kind'], SqlValue[]>();
  const idOf = thingIds(data);
  const keys = new Map<FamilyMember, SqlValue[]>();
  items.forEach(({ subject }, i) => {
    const match = matches[i]!;
    if (match >= 0) {
      kept[match] = 1;
      ids[i] = old.ids[match]!;
      let same = true;
      for (let c = 0; same && c < now.length; c++) same = isSame(now[c]![i]!, before[c]![match]!);
      if (!same) update([...now.map((values) => toSql(values[i]!)), ids[i]]);
      return;
    }
    if (!keys.has(subject))
      keys.set(
        subject,
        FAMILIES[subject.kind].keys.map(
          (key) => (DECLARED_IN[key] ? idOf(key, subject.key) : subject.key[key]) ?? null,
        ),
      );
    const values = added.get(subject.kind) ?? added.set(subject.kind, []).get(subject.kind)!;
    values.push(
      (ids[i] = next++),
      solution,
      subject.kind,
      subject.id,
      identities.periods[i] || null,
      identities.scenarios[i] || null,
    );
    for (const key of keys.get(subject)!) values.push(key);
    for (const column of now) values.push(toSql(column[i]!));
  });
  for (const [kind, values] of added) {
    const own = FAMILIES[kind].keys.map((key) => (DECLARED_IN[key] ? `${key}_id` : key));
    db.insertAll(table, ['id', 'solution_id', 'kind', 'subject', 'period_id', 'scenario_id', ...own, ...names], values);
  }
  const gone = [...old.ids.filter((_, k) => !kept[k])];
  const remove = db.prepare(db.query.deleteFrom(table as string).where('id', '=', 0));
  for (const id of gone) remove([id]);
  return [{ ids, identities, figures }, gone];
}
