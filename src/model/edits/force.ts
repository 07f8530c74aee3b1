import type { TableName } from '../catalogue/catalogue.js';
import type { Data, Key } from '../data/data.js';
import { pickKey } from '../data/keys.js';
import { laneTerms } from '../data/lane-terms.js';
import { cellValue } from '../data/series.js';
import { DataError } from '../errors.js';
import { pin } from './pin.js';
import { setCells } from './set-cells.js';

type Forcing = (data: Data, key: Key, level: number) => Data;

/** Where a way of buying keeps its terms. */
interface Buying {
  readonly table: TableName;
  readonly keys: readonly string[];
  readonly prefix: string;
}

const BUY: Buying = { table: 'material_periods', keys: ['material', 'site', 'period'], prefix: 'buy_' };
const OFFER: Buying = { table: 'offers', keys: ['supplier', ...BUY.keys], prefix: '' };
const RUN = ['facility', 'activity', 'period'];
const LANE = ['from_site', 'to_site', 'mode', 'period'];

const numberAt = (data: Data, table: TableName, key: Key, column: string): number | undefined =>
  cellValue(data, { table, key, column }) as number | undefined;

/** A setup can be on with nothing made, so only a rule can say that it must be. */
function byRule(data: Data, rule: string, term: Key, level: number): Data {
  const declared = setCells(data, 'rules', { rule });
  const limited = setCells(declared, 'rule_periods', { rule, period: term.period, min: level, max: level });
  return setCells(limited, 'rule_terms', { rule, ...term, factor: 1 });
}

const placed =
  ({ table, keys, prefix }: Buying): Forcing =>
  (data, typed, level) => {
    const key = pickKey(typed, keys);
    const cell = (column: string): number | undefined => numberAt(data, table, key, prefix + column);
    const least = Math.max(cell('min') ?? 0, cell('min_lot') ?? 0, cell('batch') ?? 0) || 1;
    const most = cell('max') === 0 ? { [`${prefix}max`]: undefined } : {};
    return setCells(data, table, {
      ...key,
      [`${prefix}min`]: level && least,
      ...(level ? most : { [`${prefix}max`]: 0 }),
    });
  };

const packs =
  ({ table, keys, prefix }: Buying): Forcing =>
  (data, typed, level) => {
    const key = pickKey(typed, keys);
    const quantity = level * sizeOf(numberAt(data, table, key, `${prefix}batch`));
    return setCells(data, table, { ...key, [`${prefix}min`]: quantity, [`${prefix}max`]: quantity });
  };

function sizeOf(size: number | undefined): number {
  if (size === undefined || size === Infinity) throw new DataError('That has no batch, pack or load to count.');
  return size;
}

const FORCINGS = {
  setup: (data, key, level) =>
    byRule(data, `Forced: ${key.activity} on ${key.facility}`, { measure: 'setups', ...pickKey(key, RUN) }, level),
  lane_used: (data, { from_site, to_site, mode, period }, level) =>
    byRule(
      data,
      `Forced: ${from_site} to ${to_site}${mode === undefined ? '' : ` by ${mode}`}`,
      { measure: 'lanes_used', site: from_site, to_site, mode, period },
      level,
    ),
  buy_placed: placed(BUY),
  offer_placed: placed(OFFER),
  buy_packs: packs(BUY),
  offer_packs: packs(OFFER),
  batches(data, typed, level) {
    const key = pickKey(typed, RUN);
    return pin(data, 'activity', key, level * sizeOf(numberAt(data, 'activity_periods', key, 'batch')));
  },
  loads(data, typed, level) {
    const key = pickKey(typed, LANE);
    const load = sizeOf(laneTerms(data, key)[data.periods.findIndex(({ period }) => period === key.period)]?.load);
    // The last load must be begun.
    return setCells(data, 'lanes', { ...key, min: level && (level - 0.99) * load, max: level * load });
  },
  units: (data, { facility, period }, level) =>
    setCells(data, 'capacity_units', { facility, period, min: level, max: level }),
  order(data, typed, level) {
    if (level === 0) throw new DataError('To turn an order down, set its quantity to 0.');
    const key = { ...pickKey(typed, ['order', 'material', 'site']), period: typed.due ?? typed.period };
    const firm = setCells(data, 'orders', { ...key, late_cost: undefined, shortage_cost: undefined });
    if (['late_cost', 'shortage_cost'].some((column) => numberAt(firm, 'orders', key, column) !== undefined))
      throw new DataError(
        'This order takes its late_cost or shortage_cost from its row for all periods. Clear it there.',
      );
    return firm;
  },
} satisfies Record<string, Forcing>;

export type Forcible = keyof typeof FORCINGS;
export const isForcible = (kind: string): kind is Forcible => Object.hasOwn(FORCINGS, kind);

/**
 * Holds a whole number at `level` in the key's period, by changing the data: 1 or 0 for a setup, a purchase or a lane,
 * 1 for an order to be delivered in full when due, and any count of batches, packs, loads or capacity units.
 */
export function force(data: Data, kind: Forcible, key: Key, level: number): Data {
  if (key.period === undefined) throw new DataError('Name the period in which to force it.');
  if (!Number.isInteger(level) || level < 0) throw new DataError('Enter a whole number, 0 or more.');
  return FORCINGS[kind](data, key, level);
}
