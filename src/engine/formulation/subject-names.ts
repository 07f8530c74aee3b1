import { isThing, TABLE_NAMES } from '../../model/catalogue/catalogue.js';
import type { Data, Key } from '../../model/data/data.js';
import { pickKey } from '../../model/data/keys.js';
import { DECLARED_IN, thingIds } from '../../model/data/thing-ids.js';
import type { FamilyMember } from './lp.js';

type SubjectName = Pick<FamilyMember, 'id' | 'key'>;
type Branch = Map<unknown, Branch | SubjectName>;
export type NameSubject = (kind: string, columns: readonly string[], key: Key) => SubjectName;

const THING_TABLES = TABLE_NAMES.filter(isThing);
const known = new WeakMap<Data['periods'], { readonly data: Data; readonly nameOf: NameSubject }>();

/**
 * Gives each family member its id and key. They are kept for as long as no thing changes, so that an edit of a number
 * need not spell them again, and finds them equal at a glance.
 */
export function subjectNames(data: Data): NameSubject {
  const last = known.get(data.periods);
  if (last && THING_TABLES.every((table) => last.data[table] === data[table])) return last.nameOf;
  const idOf = thingIds(data);
  const root: Branch = new Map();
  const nameOf: NameSubject = (kind, columns, key) => {
    let branch = root;
    let step: unknown = kind;
    for (const column of columns) {
      branch = (branch.get(step) ?? branch.set(step, new Map()).get(step)) as Branch;
      step = key[column];
    }
    let name = branch.get(step) as SubjectName | undefined;
    if (!name) {
      const parts = columns.map((column) => (DECLARED_IN[column] ? (idOf(column, key) ?? 0) : key[column]));
      branch.set(step, (name = { id: [kind, ...parts].join(':'), key: pickKey(key, columns) }));
    }
    return name;
  };
  known.set(data.periods, { data, nameOf });
  return nameOf;
}
