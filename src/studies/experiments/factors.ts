import { columnFor, type TableName } from '../../model/catalogue/catalogue.js';
import { checkFactors } from '../../model/checks/check-scenarios.js';
import { refuseErrors } from '../../model/checks/finding.js';
import type { Data, Key } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { requireName } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { changeOf } from '../../model/scenarios/apply-changes.js';
import type { FactorRange } from './experiment.js';

/** Some cells of one column. A key left out matches any. */
export interface Selection {
  readonly table: TableName;
  readonly column: string;
  readonly key: Key;
}

/** A row of `factors`, or some of its cells. */
export interface FactorPart extends Selection {
  readonly low: number;
  readonly high: number;
}

export interface Factor {
  readonly name: string;
  readonly parts: readonly FactorPart[];
}

export interface Scaling extends Selection {
  readonly multiplier: number;
}

export const selectionId = ({ table, column, key }: Selection): string =>
  JSON.stringify([table, column, Object.entries(key).sort()]);

/** The factors of a model in row order, or those named. */
export function factorsOf(data: Data, names?: readonly string[]): Factor[] {
  const all = groupBy(data.factors, (row) => row.factor!);
  if (all.size === 0)
    throw new DataError(
      'The model has no factors to vary. Add rows to the factors table, or make them in bulk with "steeltime add-factors".',
    );
  if (names?.length === 0) throw new DataError('Choose at least one factor.');
  const asked = names && new Set(names.map((name) => requireName('factor', name, [...all.keys()])));
  const chosen = [...all].filter(([name]) => asked?.has(name) ?? true);
  refuseErrors(checkFactors({ ...data, factors: chosen.flatMap(([, rows]) => rows) }));
  return chosen.map(([name, rows]) => ({
    name,
    parts: rows.map((row) => {
      const { table, column, key } = changeOf(row);
      return { table, column, key, low: row.low ?? 1, high: row.high ?? 1 };
    }),
  }));
}

export const multiplierAt = ({ low, high }: Pick<FactorPart, 'low' | 'high'>, level: number): number =>
  (low + high) / 2 + (level * (high - low)) / 2;

/** The multipliers with each factor at its level, or at its center where it has none. */
export const scalingsAt = (factors: readonly Factor[], levels: readonly number[] = []): Scaling[] =>
  factors.flatMap(({ parts }, j) => parts.map((part) => ({ ...part, multiplier: multiplierAt(part, levels[j] ?? 0) })));

/** One form for every list that scales the same selections alike, whatever its order and rounding. */
export function settleScalings(scalings: readonly Scaling[]): Scaling[] {
  return [...groupBy(scalings, selectionId)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, same]) => {
      const { table, column, key } = same[0]!;
      const multiplier = Number(same.reduce((product, each) => product * each.multiplier, 1).toPrecision(12));
      return multiplier === 1 ? [] : { table, column, key, multiplier };
    });
}

export function rangeOf({ name, parts }: Factor): FactorRange {
  const { low, high } = parts[0]!;
  return parts.every((part) => part.low === low && part.high === high)
    ? { name, low, high }
    : { name, low: null, high: null };
}

/** Costs and prices, and what only multiplies them. They change what a plan earns, never which plans are possible. */
export function isMoney({ table, column, key }: Selection): boolean {
  const declared = columnFor(table, column, key);
  const unit = declared.type === 'number' ? declared.unit : '';
  return unit.startsWith('{money}') || column === 'handling_factor' || column === 'dwell_factor';
}

const OWNERS: Partial<Record<TableName, string>> = {
  conversions: 'conversion',
  facility_flows: 'flow',
  capacity_tiers: 'tier',
  activity_periods: 'activity',
  storage_periods: 'storage',
  storage_materials: 'storage',
  opening_stock: 'opening',
  lanes: 'lane',
  lane_materials: 'lane',
  orders: 'order',
  offers: 'offer',
  price_breaks: 'break',
  capacity_units: 'unit',
  expiring_stock: 'expiring',
  rule_periods: 'rule',
  rule_terms: 'rule',
};

/** "fixed cost", or "lane cost" where the column's name alone says too little. */
export const columnWords = ({ table, column }: Pick<Selection, 'table' | 'column'>): string =>
  [!column.includes('_') && OWNERS[table], column.replaceAll('_', ' ')].filter(Boolean).join(' ');

/** "DC 5 fixed cost". The site goes unsaid where there is only one. */
export function selectionName(data: Data, selection: Selection): string {
  const { from_site: from, to_site: to, site, period, ...rest } = selection.key;
  const route = (from ?? to) && `${from ?? 'any'} → ${to ?? 'any'}`;
  const names = [route, ...Object.values(rest), data.sites.length > 1 && site, period].filter(Boolean);
  return `${names.join(' / ')} ${columnWords(selection)}`.trim();
}
