import { displayOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Data } from '../../model/data/data.js';
import { listOf } from '../../model/format.js';
import type { DraftRow } from '../report.js';

/** "Feb", "Jan to Mar and Jun", or "7 of 12 periods" where naming them would take too long. */
export function periodsText({ periods }: Data, names: Iterable<unknown>): string {
  const wanted = new Set(names);
  // A limit on the whole horizon has no period.
  if (wanted.has(null) || wanted.has(undefined)) return 'all periods together';
  const runs: string[][] = [];
  periods.forEach(({ period }, t) => {
    if (!wanted.has(period)) return;
    if (t > 0 && wanted.has(periods[t - 1]!.period)) runs.at(-1)!.push(period!);
    else runs.push([period!]);
  });
  const parts = runs.flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run));
  return parts.length > 3 ? `${runs.flat().length} of ${periods.length} periods` : listOf(parts);
}

/** How each key joins the words before it. A key that is not here is added after a comma. */
const JOINS: Readonly<Record<string, string>> = {
  element: '',
  material: 'in',
  order: 'for order',
  to_material: 'to',
  activity: 'in',
  tier: 'tier',
  facility: 'on',
  storage_area: 'in',
  supplier: 'from',
  from_site: 'from',
  to_site: 'to',
  mode: 'by',
  site: 'at',
  due: 'due in',
};
/** The keys whose names say too little to begin with. */
const LEADS: Readonly<Record<string, string>> = { tier: 'Tier ', order: 'Order ' };

/** The things that `keys` of a row name: "Coal at Works", "Bands out of Mill". A lone site goes unsaid. */
export function thingsText(data: Data, row: DraftRow, keys: readonly string[]): string {
  const named = [...new Set([...Object.keys(JOINS), ...keys])].filter(
    (name) => keys.includes(name) && name !== 'direction' && (row[name] ?? null) !== null,
  );
  const said = named.filter((name) => name !== 'site' || data.sites.length > 1 || named.length === 1);
  const joinFor = (name: string): string | undefined => {
    if (name === 'activity' && row.element) return 'from';
    if (name === 'facility' && row.direction) return row.direction === 'in' ? 'into' : 'out of';
    return name === 'facility' && row.tier ? 'of' : JOINS[name];
  };
  return said.reduce((text, name) => {
    const join = joinFor(name);
    if (text === '') return `${LEADS[name] ?? ''}${row[name]}`;
    return join ? `${text} ${join} ${row[name]}` : `${text}, ${row[name]}`;
  }, '');
}

/** The label that the screens give to the cell in a row's `table` and `column`. */
export const limitLabel = ({ table, column }: DraftRow): string => displayOf(table as TableName, String(column)).label;
