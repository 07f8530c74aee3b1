import { siteNames, type Data, type Key, type Row } from '../data/data.js';
import { groupBy, sumBy } from '../data/group-by.js';
import { joinKey } from '../data/keys.js';
import { placesOf } from '../data/places.js';
import { reachOf } from '../data/reach.js';
import { seriesOf, type Series } from '../data/series.js';
import { settingsOf } from '../data/settings.js';
import { canBuy, canSell } from '../data/trade-rules.js';
import type { TableName } from '../catalogue/catalogue.js';
import { formatShare, listOf } from '../text/format.js';
import { finding, type Finding } from './finding.js';

type Warn = (
  table: TableName,
  where: Series | Row | Key,
  column: string | null,
  message: string,
  remedy: string,
) => void;

/** Warnings: data that can be solved, but is probably not what was meant. */
export function checkSlips(data: Data): Finding[] {
  const findings: Finding[] = [];
  const { isClosed } = placesOf(data);
  const warn: Warn = (table, where, column, message, remedy) => {
    const series = Array.isArray(where.at) ? (where as Series) : undefined;
    const row = series
      ? ([series.base, ...series.own].find((each) => column && each?.[column] !== undefined) ??
        series.base ??
        series.own.find(Boolean)!)
      : (where as Row);
    if (!isClosed(series?.key ?? (row as Key)))
      findings.push(finding('warning', table, row, column, { message, remedy }));
  };
  for (const check of [tradeSlips, missingPeriods, deadEnds, idleActivities, idleCells]) check(data, warn);
  return findings;
}

/** " in Jan and Feb", "" when `holds` in every period, and undefined when in none. */
function during<R>(data: Data, at: readonly R[], holds: (row: R) => unknown): string | undefined {
  if (!at.some(holds)) return undefined;
  const periods = data.periods.filter((_, t) => holds(at[t]!)).map((row) => row.period!);
  return periods.length === data.periods.length ? '' : ` in ${listOf(periods)}`;
}

function tradeSlips(data: Data, warn: Warn): void {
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
function missingPeriods(data: Data, warn: Warn): void {
  const check = (
    table: TableName,
    column: string,
    meaning: string,
    matters: (row: never) => boolean = () => true,
    least = 1,
  ): void => {
    for (const series of seriesOf(data, table).all) {
      const at: readonly (Row | undefined)[] = series.at;
      if (series.base?.[column] !== undefined || sumBy(at, (row) => Number(row?.[column] !== undefined)) < least)
        continue;
      const gaps = during(data, at, (row) => row?.[column] === undefined && matters(row as never));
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
  check('facility_periods', 'cap_max', 'there is no limit');
  check('storage_periods', 'max', 'there is no limit');
  check(
    'material_periods',
    'sell_max',
    'there is no limit',
    (row) => canSell(row) && (row as Row).demand === undefined,
  );
  check('material_periods', 'buy_max', 'there is no limit', canBuy, most);
  check('material_periods', 'sell_price', 'nothing can be sold', (row) => !canSell(row), most);
  check('material_periods', 'buy_price', 'nothing can be bought', (row) => !canBuy(row), most);
  check('activity_periods', 'cost', 'it is 0', undefined, most);
  check('activity_periods', 'rate', 'it is 1');
}

function deadEnds(data: Data, warn: Warn): void {
  const { siteOfFacility } = placesOf(data);
  const { canBeAt, canBeUsedFrom, canBeStockedFrom } = reachOf(data);
  const at = (site: string): string => (siteNames(data).length > 1 ? ` at ${site}` : '');
  const source = 'Fill its buy_price, or add an activity, conversion or lane that supplies it.';
  const outlet = 'Fill its sell_price (0 to discard it), or its hold_cost to stock it.';
  const stuck = (material: string, site: string): boolean =>
    !canBeUsedFrom(material, site) && !canBeStockedFrom(material, site);

  for (const series of seriesOf(data, 'activity_flows').all) {
    const { material = '', activity, facility = '', direction } = series.key;
    const site = siteOfFacility(facility);
    if (series.at.every((row) => !row || row.quantity === 0)) continue;
    // In a period without the flow, the activity is free to run.
    const when = during(data, series.at, (row) => row && row.quantity !== 0);
    const idle = when ? `${activity} cannot run${when}` : `${activity} can never run`;
    if (direction === 'in' && !canBeAt(material, site))
      warn(
        'activity_flows',
        series,
        'material',
        `${material} is needed but has no source${at(site)}, so ${idle}.`,
        source,
      );
    if (direction === 'out' && stuck(material, site))
      warn(
        'activity_flows',
        series,
        'material',
        `${material} is made but has no outlet${at(site)}, so ${idle}.`,
        outlet,
      );
  }
  for (const series of seriesOf(data, 'conversions').all) {
    const { material = '', to_material: product = '', site = '' } = series.key;
    if (!canBeAt(material, site))
      warn(
        'conversions',
        series,
        'material',
        `${material} has no source${at(site)}, so it is never converted.`,
        source,
      );
    else if (stuck(product, site))
      warn(
        'conversions',
        series,
        'to_material',
        `${product} has no outlet${at(site)}, so nothing is converted to it.`,
        outlet,
      );
  }
  for (const series of seriesOf(data, 'material_periods').all) {
    const { material = '', site = '' } = series.key;
    const wanted = series.at.some((row) => row?.demand || row?.sell_min || (row?.sell_price ?? 0) > 0);
    if (wanted && !canBeAt(material, site))
      warn('material_periods', series, null, `${material} is to be sold but has no source${at(site)}.`, source);
  }
  for (const table of ['opening_stock', 'scheduled_receipts'] as const) {
    for (const series of seriesOf(data, table).all) {
      const { material = '', site = '' } = series.key;
      if (series.at.some((row) => row?.quantity) && stuck(material, site))
        warn(table, series, 'quantity', `${material} is on hand but has no outlet${at(site)}.`, outlet);
    }
  }
}

function idleActivities(data: Data, warn: Warn): void {
  const hasNoCapacity = (facility: string | undefined, t: number): boolean => {
    const row = seriesOf(data, 'facility_periods').find({ facility })?.at[t];
    return (row?.cap_max === 0 || row?.reliability === 0) && row.vendor_cost === undefined;
  };
  const id = ({ key }: Series): string => joinKey(key, ['facility', 'activity']);
  const recipes = groupBy(seriesOf(data, 'activity_flows').all, id);
  const uses = groupBy(seriesOf(data, 'activity_uses').all, id);
  for (const series of seriesOf(data, 'activities').all) {
    const { key } = series;
    const limits = seriesOf(data, 'activity_periods').find(key)?.at;
    const blocked = (t: number): boolean =>
      limits?.[t]?.max === 0 ||
      (limits?.[t]?.rate !== Infinity && hasNoCapacity(key.facility, t)) ||
      (uses.get(id(series)) ?? []).some(
        (use) => use.at[t] && use.at[t].capacity !== 0 && hasNoCapacity(use.key.uses_facility, t),
      );
    if (!recipes.has(id(series)))
      warn(
        'activities',
        series,
        'activity',
        `${key.activity} consumes and makes nothing.`,
        'Add its inputs and outputs to activity_flows.',
      );
    else if (data.periods.every((_, t) => blocked(t)))
      warn(
        'activities',
        series,
        'activity',
        `${key.activity} can never run: its max, or the capacity that it needs, is 0 in every period.`,
        'Raise its max or the cap_max, or remove it.',
      );
  }
}

/** Cells that are filled and change nothing, or far more than was meant. */
function idleCells(data: Data, warn: Warn): void {
  const flowId = ({ key }: Series): string => joinKey(key, ['facility', 'material', 'direction']);
  const flows = new Set(data.facility_flows.length > 0 ? seriesOf(data, 'activity_flows').all.map(flowId) : []);
  for (const series of seriesOf(data, 'facility_flows').all) {
    const { facility, material, direction } = series.key;
    if (!flows.has(flowId(series)))
      warn(
        'facility_flows',
        series,
        'material',
        `No activity of ${facility} ${direction === 'in' ? 'consumes' : 'makes'} ${material}.`,
        'Check the direction and the material.',
      );
  }
  for (const series of seriesOf(data, 'terminals').all) {
    for (const column of ['hours', 'crew_cost'] as const) {
      if (series.at.some((row) => row?.[column] !== undefined && row.rate === undefined))
        warn('terminals', series, column, `${column} has no effect without a rate.`, 'Fill rate.');
    }
  }
  for (const elements of groupBy(seriesOf(data, 'compositions').all, ({ key }) => key.material).values()) {
    const over = during(
      data,
      data.periods.map((_, t) => sumBy(elements, ({ at }) => at[t]?.min ?? 0)),
      (sum) => sum > 100,
    );
    if (over !== undefined)
      warn(
        'compositions',
        elements[0]!,
        'min',
        `The minimum contents of ${elements[0]!.key.material} add up to more than 100${over}.`,
        'If they are percentages, lower one.',
      );
  }
  const { interestRate } = settingsOf(data);
  if (interestRate >= 1)
    warn(
      'settings',
      seriesOf(data, 'settings').find({ name: 'interest_rate' })!,
      'value',
      `The interest rate is ${formatShare(interestRate)} a period.`,
      `For ${interestRate}%, enter ${interestRate / 100}.`,
    );
}
