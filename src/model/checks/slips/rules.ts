import { MEASURES, type Measure } from '../../catalogue/rule-tables.js';
import { siteNames, type Data, type Key } from '../../data/data.js';
import { groupBy } from '../../data/group-by.js';
import { joinKey } from '../../data/keys.js';
import { suggest } from '../../data/names.js';
import { placesOf } from '../../data/places.js';
import { carries, carryingLanes, type Reach } from '../../data/reach.js';
import { seriesOf, type Series } from '../../data/series.js';
import { perishables } from '../../data/shelf-life.js';
import { canBuy, canSell, canStock } from '../../data/trade-rules.js';
import { listOf } from '../../format.js';
import type { Warn } from './warn.js';

/** Rules that hold nothing back, and terms that count nothing. */
export function ruleSlips(data: Data, warn: Warn, reach: Reach): void {
  if (data.rules.length === 0) return;
  const terms = groupBy(seriesOf(data, 'rule_terms').all, ({ key }) => key.rule);
  for (const row of data.rules) {
    const { rule, span } = row;
    const limits = seriesOf(data, 'rule_periods').find({ rule });
    const read = span === 'horizon' ? [limits?.base] : (limits?.at ?? []);
    if (!terms.has(rule)) warn('rules', row, 'rule', `${rule} counts nothing.`, 'Add what it counts to rule_terms.');
    for (const own of span === 'horizon' ? (limits?.own.filter(Boolean) ?? []) : [])
      warn(
        'rule_periods',
        own!,
        'period',
        `${rule} holds once for the whole horizon, so this row is not read.`,
        'Clear the period, or set the span of the rule to period.',
      );
    if (read.some((cells) => cells?.min !== undefined || (cells?.max ?? Infinity) !== Infinity)) continue;
    warn('rules', row, 'rule', `${rule} has no limit, so it is only reported.`, 'Fill min or max in rule_periods.');
  }

  const { isClosed } = placesOf(data);
  const indexes = new Map<string, Set<string>>();
  for (const series of seriesOf(data, 'rule_terms').all) {
    const { key } = series;
    const measure = key.measure as Measure;
    const given = MEASURES[measure].filter((column) => key[column] !== undefined);
    const shape = [measure, ...given].join();
    if (!indexes.has(shape))
      indexes.set(
        shape,
        new Set(counted(data, reach, measure, given.includes('material')).map((each) => joinKey(each, given))),
      );
    if (indexes.get(shape)!.has(joinKey(key, given)) || isClosed(key)) continue;
    const activities = [...new Set(data.activities.map((row) => row.activity!))];
    const misspelt = key.activity !== undefined && !activities.includes(key.activity);
    warn(
      'rule_terms',
      series,
      misspelt ? 'activity' : (given.at(-1) ?? 'measure'),
      `The model has no ${measure}${given.length > 0 ? ` for ${listOf(given.map((column) => key[column]!))}` : ''}, so this term adds nothing to ${key.rule}.`,
      (misspelt && suggest(key.activity!, activities)) || 'Correct its measure or its keys, or remove it.',
    );
  }
}

/** The keys of everything that a measure could count in some period. */
function counted(data: Data, reach: Reach, measure: Measure, byMaterial: boolean): Key[] {
  const { siteOfFacility, siteOfArea } = placesOf(data);
  const keysOf = (...tables: (readonly Series[])[]): Key[] => tables.flat().map(({ key }) => key);
  const sited = (keys: readonly Key[]): Key[] => keys.map((key) => ({ ...key, site: siteOfFacility(key.facility!) }));
  const trade = (test: typeof canBuy): Series[] =>
    seriesOf(data, 'material_periods').all.filter(({ at }) => at.some(test));
  const flows = (direction: string): Series[] =>
    seriesOf(data, 'activity_flows').all.filter(({ key }) => key.direction === direction);
  switch (measure) {
    case 'bought':
    case 'purchases':
      return keysOf(trade(canBuy), seriesOf(data, 'offers').all);
    case 'sold':
    case 'revenue':
      return keysOf(trade(canSell), seriesOf(data, 'orders').all);
    case 'stock':
      return [
        ...keysOf(trade(canStock)),
        ...data.storage_materials.map((row) => ({ material: row.material, site: siteOfArea(row.storage_area!) })),
      ];
    case 'waste':
      return [
        ...keysOf(trade((row) => row?.waste_cost !== undefined)),
        ...[...perishables(data)].flatMap((material) => siteNames(data).map((site) => ({ material, site }))),
      ];
    case 'made':
      return sited(keysOf(flows('out')));
    case 'consumed':
      return sited(keysOf(flows('in'), seriesOf(data, 'ingredients').all));
    case 'level':
    case 'setups':
      return sited(keysOf(seriesOf(data, 'activities').all));
    case 'used':
      return sited(keysOf(seriesOf(data, 'facilities').all));
    case 'units':
      return sited(keysOf(seriesOf(data, 'capacity_units').all));
    case 'shipped':
    case 'lanes_used':
      return carryingLanes(data).flatMap((lane) => {
        const key = { ...lane.series.key, site: lane.series.key.from_site };
        if (!byMaterial) return [key];
        return data.materials
          .filter(
            ({ material = '' }) =>
              reach.canBeAt(material, key.site!) && data.periods.some((_, t) => carries(lane, material, t)),
          )
          .map(({ material }) => ({ ...key, material }));
      });
  }
}
