import { keysOf } from '../../model/catalogue/catalogue.js';
import type { Cell, Data, Key } from '../../model/data/data.js';
import { activityId, pickKey } from '../../model/data/keys.js';
import { remembered } from '../../model/data/remembered.js';
import { seriesOf } from '../../model/data/series.js';
import { cellUnit, singular, unitText } from '../../model/data/units.js';
import { formatNumber, withUnit } from '../../model/format.js';
import { FAMILIES } from './families.js';
import type { CellRole } from './family.js';
import type { FamilyMember, VariableOrConstraint } from './lp.js';

type Named = Pick<FamilyMember, 'kind' | 'key'>;

/** "Buy Coal", with the site where there are several. */
export function subjectLabel(data: Data, { kind, key }: Named): string {
  const label = FAMILIES[kind].label(key);
  return key.site !== undefined && data.sites.length > 1 && FAMILIES[kind].opens !== 'site'
    ? `${label} at ${key.site}`
    : label;
}

const periodName = (data: Data, { subject, period }: VariableOrConstraint): string | undefined =>
  period < 0 || FAMILIES[subject.kind].allPeriods ? undefined : data.periods[period]!.period;

/** "Buy Coal in Feb". */
export function itemLabel(data: Data, item: VariableOrConstraint): string {
  const period = periodName(data, item);
  return (
    subjectLabel(data, item.subject) +
    (period === undefined ? '' : ` in ${period}`) +
    (item.scenario === undefined ? '' : ` (${item.scenario})`)
  );
}

export function subjectUnit(data: Data, { kind, key }: Named): string {
  const stated = kind !== 'activity' || seriesOf(data, 'activities').find(key)?.base?.unit !== undefined;
  const measure = stated ? undefined : measuresOf(data).get(activityId(key));
  return measure ? unitText(data, '{material}', measure) : unitText(data, FAMILIES[kind].unit, key);
}

/** For each activity, the flow that counts its level: the first output, or else input, whose quantity is always 1. */
const measuresOf = remembered((data): ReadonlyMap<string, Key> => {
  const found = new Map<string, Key>();
  for (const { key, at } of seriesOf(data, 'activity_flows').all) {
    const known = found.get(activityId(key));
    const better = !known || (known.direction === 'in' && key.direction === 'out');
    if (better && at.every((row) => (row?.quantity ?? 1) === 1)) found.set(activityId(key), key);
  }
  return found;
});

/** The unit of the cell that limits an item. */
export const limitUnit = (data: Data, { subject }: VariableOrConstraint, cell: Cell): string =>
  subject.kind === 'activity' ? subjectUnit(data, subject) : cellUnit(data, cell);

/** A unit as it reads after a count: "hour" after 1, and "hours" after any other. */
export function unitAfter(count: number, unit: string): string {
  const one = formatNumber(count) === '1';
  if (unit === 'space') return one ? 'unit of space' : 'units of space';
  return one ? singular(unit) : unit;
}

/** "1 hour", "2.5 hours". */
export const amountText = (count: number, unit: string): string => withUnit(count, unitAfter(count, unit));

export function itemKey(data: Data, item: VariableOrConstraint): Key {
  const period = periodName(data, item);
  return period === undefined ? item.subject.key : { ...item.subject.key, period };
}

/** The cell that a bound or cost comes from, if any does. */
export function cellOf(data: Data, item: VariableOrConstraint, part: CellRole): Cell | undefined {
  const key = itemKey(data, item);
  const { table, [part]: column, locate } = FAMILIES[item.subject.kind];
  const cell = { table, column, key, ...locate?.(data, key, item.period, part) };
  if (cell.table === undefined || cell.column === undefined) return undefined;
  return { table: cell.table, key: pickKey(cell.key, keysOf(cell.table)), column: cell.column };
}
