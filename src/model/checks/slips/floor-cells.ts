import { siteNames, type Data } from '../../data/data.js';
import { isFilled } from '../../data/filled.js';
import type { Reach } from '../../data/reach.js';
import { seriesOf } from '../../data/series.js';
import { settingsOf } from '../../data/settings.js';
import { canBuy } from '../../data/trade-rules.js';
import { formatNumber } from '../../format.js';
import { during, type Warn } from './warn.js';
import { typedRow } from '../typed-row.js';

const BUYING_TERMS = ['buy_lag', 'buy_fixed_cost', 'buy_min_lot', 'buy_batch'] as const;

/** Terms of buying that no purchase has, and prices left blank. */
export function buyingSlips(data: Data, warn: Warn): void {
  const trade = seriesOf(data, 'material_periods');
  for (const series of trade.all) {
    const column = BUYING_TERMS.find((name) => [series.base, ...series.own].some((row) => row?.[name]));
    if (column && !series.at.some(canBuy))
      warn(
        'material_periods',
        series,
        column,
        `${series.key.material} has a ${column} but no buy_price, so it has no effect.`,
        `Fill buy_price, or clear ${column}. An offer has terms of its own.`,
      );
  }
  for (const series of seriesOf(data, 'price_breaks').all) {
    if (!trade.find(series.key)?.at.some((row, t) => series.at[t] && canBuy(row)))
      warn(
        'price_breaks',
        series,
        'material',
        `${series.key.material} has no buy_price for this break to replace, so it has no effect.`,
        'Fill buy_price in material_periods. Breaks do not apply to offers.',
      );
  }
  for (const table of ['offers', 'price_breaks'] as const) {
    for (const series of seriesOf(data, table).all) {
      const free = during(data, series.at, (row) => row && row.price === undefined && row.max !== 0);
      if (free !== undefined)
        warn(
          table,
          series,
          'price',
          `It has no price${free}, so ${series.key.material} is free.`,
          'Fill price; 0 if it really is free.',
        );
    }
  }
}

export function orderSlips(data: Data, warn: Warn, reach: Reach): void {
  const trade = seriesOf(data, 'material_periods');
  // A model of costs alone has no prices, and means none.
  const earns = data.orders.some((row) => row.price) || data.material_periods.some((row) => row.sell_price);
  for (const series of seriesOf(data, 'orders').all) {
    const { order, material = '', site = '' } = series.key;
    const prices = trade.find(series.key)?.at;
    const unpriced = series.at.findIndex(
      (row, t) => row?.quantity && (row.price ?? prices?.[t]?.sell_price) === undefined,
    );
    if (series.at.every((row) => row?.quantity === undefined))
      warn('orders', series, 'quantity', `${order} has no quantity, so it has no effect.`, 'Fill quantity.');
    else if (!reach.canBeAt(material, site))
      warn(
        'orders',
        series,
        'material',
        `${material} is ordered but has no source${siteNames(data).length > 1 ? ` at ${site}` : ''}.`,
        'Fill its buy_price, or add an activity, conversion or lane that supplies it.',
      );
    else if (earns && unpriced >= 0)
      warn(
        'orders',
        typedRow(series, 'quantity', unpriced),
        'price',
        `${order} has no price, and ${material} has no sell_price when it is due, so it earns nothing.`,
        'Fill price; 0 if it really earns nothing.',
      );
    if (series.base?.quantity && data.periods.length > 1 && !series.own.some(Boolean))
      warn(
        'orders',
        series.base,
        'period',
        `${order} names no period, so its quantity is due again in every period.`,
        'Fill the period in which it is due, unless it is a standing order.',
      );
  }
}

/** Late goods sell at the price of their delivery, so a plan would hold them back for a rise. */
export function backlogSlips(data: Data, warn: Warn): void {
  if (!isFilled(data.material_periods, 'late_cost')) return;
  for (const series of seriesOf(data, 'material_periods').all) {
    const { key, at } = series;
    if (!at.some((row) => row?.late_cost !== undefined)) continue;
    if (!at.some((row) => row?.demand !== undefined)) {
      warn(
        'material_periods',
        series,
        'late_cost',
        `${key.material} has a late_cost but no demand, so it has no effect.`,
        'Fill demand, or clear late_cost. An order has a late_cost of its own.',
      );
      continue;
    }
    const rises = at.map((row, t) => {
      const waits = row?.late_cost !== undefined && row.demand !== undefined && at[t + 1]?.demand !== undefined;
      const rise = (at[t + 1]?.sell_price ?? 0) - (row?.sell_price ?? 0);
      return waits && rise > row.late_cost! + 1e-9 ? rise : 0;
    });
    const t = rises.findIndex(Boolean);
    if (t >= 0)
      warn(
        'material_periods',
        typedRow(series, 'late_cost', t),
        'late_cost',
        `The sell_price of ${key.material} rises by ${formatNumber(rises[t]!)} after ${data.periods[t]!.period}, more than its late_cost of ${formatNumber(at[t]!.late_cost!)}. Late goods sell at the price of their delivery, so the plan gains by being late${during(data, rises, Boolean)}.`,
        'Raise late_cost, or enter that demand in orders, which keep their price.',
      );
  }
}

export function stockSlips(data: Data, warn: Warn, reach: Reach): void {
  for (const row of data.materials.filter((each) => each.closing_value)) {
    if (!siteNames(data).some((site) => reach.canBeStockedFrom(row.material!, site)))
      warn(
        'materials',
        row,
        'closing_value',
        `${row.material} cannot be stocked, so its closing_value has no effect.`,
        'Fill its hold_cost (0 if it is free) to let it be stocked.',
      );
  }
  if (!data.material_periods.some((row) => row.safety_stock)) return;
  for (const series of seriesOf(data, 'material_periods').all) {
    const when = during(data, series.at, (row) => (row?.safety_stock ?? 0) > (row?.stock_max ?? Infinity));
    if (when !== undefined)
      warn(
        'material_periods',
        series,
        'safety_stock',
        `safety_stock is above stock_max${when}, so the plan always pays for missing it.`,
        'Lower safety_stock or raise stock_max.',
      );
  }
}

export function unitSlips(data: Data, warn: Warn): void {
  const units = seriesOf(data, 'capacity_units');
  for (const row of data.facilities) {
    const column = ['opening_units', 'fractional'].find((name) => row[name]);
    if (column && !units.find(row))
      warn(
        'facilities',
        row,
        column,
        `${row.facility} has no row in capacity_units, so ${column} has no effect.`,
        'Add one, with the size of a unit.',
      );
    else if (!row.fractional && !Number.isInteger(row.opening_units ?? 0))
      warn(
        'facilities',
        row,
        'opening_units',
        `${row.facility} starts with a part of a unit, but the plan must have whole ones.`,
        'Set fractional to yes, or round opening_units.',
      );
  }
  for (const series of units.all) {
    if (series.at.some((row) => row?.overtime_cost) && !series.at.some((row) => row?.overtime !== undefined))
      warn(
        'capacity_units',
        series,
        'overtime_cost',
        'overtime_cost has no effect without overtime.',
        'Fill overtime: the extra capacity that each unit can give.',
      );
    const free = during(data, series.at, (row) => row?.overtime && row.overtime_cost === undefined);
    if (free !== undefined)
      warn(
        'capacity_units',
        series,
        'overtime_cost',
        `Overtime has no cost${free}, so it is free.`,
        'Fill overtime_cost; 0 if it really is free.',
      );
  }
}

export function interestSlips(data: Data, warn: Warn): void {
  const { interestRate, interestDays } = settingsOf(data);
  if (interestDays === undefined) return;
  const settings = seriesOf(data, 'settings');
  if (!settings.find({ name: 'interest_rate' }))
    warn(
      'settings',
      settings.find({ name: 'interest_days' })!,
      'value',
      'interest_days has no effect without an interest_rate.',
      'Fill interest_rate, such as 0.08 for 8%.',
    );
  const undated = data.periods.find((row) => row.days === undefined);
  if (
    interestRate !== 0 &&
    undated &&
    data.periods.some((row) => row.days !== undefined && Math.abs(row.days - 30) > 2)
  )
    warn(
      'periods',
      undated,
      'days',
      `${undated.period} has no days, so it counts as 30 for interest.`,
      'Fill days for every period.',
    );
}
