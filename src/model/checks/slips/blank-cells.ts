import type { TableName } from '../../catalogue/catalogue.js';
import type { Data, Key, Row } from '../../data/data.js';
import { sumBy } from '../../data/group-by.js';
import { seriesOf } from '../../data/series.js';
import { canBuy, canSell } from '../../data/trade-rules.js';
import { during, type Warn } from './warn.js';

export function tradeSlips(data: Data, warn: Warn): void {
  for (const series of seriesOf(data, 'material_periods').all) {
    const {
      key: { material },
      at,
    } = series;
    const free = during(data, at, (row) => canBuy(row) && row!.buy_price === undefined && row!.buy_max !== 0);
    if (free !== undefined)
      warn(
        'material_periods',
        series,
        'buy_price',
        `${material} has a purchase limit but no price${free}, so it is free.`,
        'Fill buy_price; 0 if it really is free.',
      );
    const given = during(
      data,
      at,
      (row) => canSell(row) && row!.sell_price === undefined && row!.demand === undefined && row!.sell_max !== 0,
    );
    if (given !== undefined)
      warn(
        'material_periods',
        series,
        'sell_price',
        `${material} has a sales limit but no price${given}, so it is given away.`,
        'Fill sell_price; 0 if it really earns nothing.',
      );
    if (at.some((row) => row?.demand !== undefined)) continue;
    for (const column of ['shortage_cost', 'cover'] as const) {
      if (at.some((row) => row?.[column]))
        warn(
          'material_periods',
          series,
          column,
          `${material} has a ${column} but no demand, so it has no effect.`,
          `Fill demand, or clear ${column}.`,
        );
    }
  }
}

/** The paper's rule 3: a figure given period by period should be given for them all. */
export function missingPeriods(data: Data, warn: Warn): void {
  const check = (
    table: TableName,
    column: string,
    meaning: string,
    matters: (row: never, key: Key) => boolean = () => true,
    least = 1,
  ): void => {
    for (const series of seriesOf(data, table).all) {
      const at: readonly (Row | undefined)[] = series.at;
      if (series.base?.[column] !== undefined || sumBy(at, (row) => Number(row?.[column] !== undefined)) < least)
        continue;
      const gaps = during(data, at, (row) => row?.[column] === undefined && matters(row as never, series.key));
      if (gaps)
        warn(
          table,
          series,
          column,
          `${column} is filled for some periods, but not${gaps}, where ${meaning}.`,
          'Fill those periods, or add a row with a blank period as the default.',
        );
    }
  };
  const most = Math.max(2, data.periods.length * 0.75);
  check('facility_periods', 'cap_max', 'there is no limit', (_, key) => !seriesOf(data, 'capacity_units').find(key));
  check('storage_periods', 'max', 'there is no limit');
  check(
    'material_periods',
    'sell_max',
    'there is no limit',
    (row) => canSell(row) && (row as Row).demand === undefined,
  );
  check('material_periods', 'buy_max', 'there is no limit', canBuy, most);
  check(
    'material_periods',
    'sell_price',
    data.orders.length > 0 ? 'only orders can be sold' : 'nothing can be sold',
    (row) => !canSell(row),
    most,
  );
  check(
    'material_periods',
    'buy_price',
    data.offers.length > 0 ? 'only offers can be bought' : 'nothing can be bought',
    (row) => !canBuy(row),
    most,
  );
  check('offers', 'max', 'there is no limit', Boolean, most);
  check('activity_periods', 'cost', 'it is 0', undefined, most);
  check('activity_periods', 'rate', 'it is 1');
}
