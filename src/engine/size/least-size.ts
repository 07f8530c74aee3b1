import type { Measure } from '../../model/catalogue/rule-tables.js';
import type { Data, Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { carries, carryingLanes } from '../../model/data/reach.js';
import { shelfLifeOf } from '../../model/data/shelf-life.js';
import { canBuy, canSell, canStock } from '../../model/data/trade-rules.js';
import { reachOf } from '../formulation/families.js';
import { agesIn, countBlend, countOrders, countRules, countUnits } from './count-floor.js';
import { Tally, type Size } from './tally.js';

/**
 * Never more than the generator would build, and seldom much less. Following the lanes takes time, so they are left
 * out where the count is already past `enough`, or could not come near it.
 */
export function leastSize(data: Data, enough?: Size): Size {
  const tally = new Tally(data);
  for (const count of [countTrade, countOrders, countActivities, countLimits, countUnits]) count(tally);
  const ages = sumBy(data.materials, ({ shelf_life }) => 1 + Math.min(shelf_life ?? 0, tally.periods));
  const most = tally.periods * data.lanes.length * ages;
  const settled =
    enough &&
    (isPast(tally, enough) ||
      !isPast(
        { items: tally.items + 3 * most, coefficients: tally.coefficients + (8 + data.rules.length) * most },
        enough,
      ));
  if (most > 0 && !settled) countShipments(tally);
  const perishable = new Set(data.materials.filter((row) => row.shelf_life !== undefined).map((row) => row.material));
  for (const { material, periods } of perishable.size > 0 ? tally.balancePeriods() : [])
    if (perishable.has(material)) tally.add(periods, 1);
  countRules(tally);
  return { items: tally.items, coefficients: tally.coefficients };
}

export const isPast = (size: Size, limit: Size): boolean =>
  size.items > limit.items || size.coefficients > limit.coefficients;

function countTrade(tally: Tally): void {
  const trade = (key: Key, periods: number, measure?: Measure): void => {
    tally.add(periods);
    tally.touch(key, periods);
    if (measure) tally.figure(measure, key, periods);
  };
  for (const subject of tally.open('offers')) trade(subject.key, tally.count(subject, undefined, 'lag'), 'bought');
  for (const subject of tally.open('material_periods')) {
    const { key } = subject;
    const stocked = tally.count(subject, canStock);
    trade(key, tally.count(subject, canBuy, 'buy_lag'), 'bought');
    trade(key, tally.count(subject, canSell), 'sold');
    trade(key, stocked, 'stock');
    tally.touch(key, Math.max(0, stocked - 1));
    tally.add(
      tally.count(subject, (row) => row.demand !== undefined),
      1,
    );
    tally.add(
      tally.count(subject, (row) => row.demand !== undefined && row.shortage_cost !== undefined),
      1,
    );
    tally.add(2 * tally.count(subject, (row) => row.safety_stock), 1);
    // Old stock is set against all that is used in each period of its life.
    const life = tally.find('materials', key)?.spans[0]!.row.shelf_life ?? Infinity;
    if (stocked === tally.periods && life < stocked) {
      tally.add(stocked - life);
      for (let t = 0; t < stocked; t++) tally.coefficients += agesIn(stocked, life, t, 1);
    }
  }
  for (const subject of tally.open('conversions')) {
    trade(subject.key, tally.count(subject));
    tally.touch(
      { ...subject.key, material: subject.key.to_material },
      tally.count(subject, (row) => row.yield !== 0),
    );
  }
  for (const subject of tally.open('storage_materials')) tally.add(tally.count(subject), 1);
}

function countActivities(tally: Tally): void {
  const { places } = tally;
  for (const { key } of tally.open('activities')) {
    const [uses, recipe] = [tally.ofActivity('activity_uses', key), tally.ofActivity('activity_flows', key)];
    if ([...uses, ...recipe].some((each) => places.isClosed(each.key))) continue;
    const limits = tally.find('activity_periods', key);
    const runs = tally.periods - tally.count(limits) + tally.count(limits, undefined, 'lag');
    const site = places.siteOfFacility(key.facility!);
    tally.add(runs);
    tally.add(2 * tally.count(limits, (row) => row.setup_cost || row.setup_time || row.min_lot || row.batch, 'lag'));
    tally.figure('level', { ...key, site }, runs);
    const outputs = recipe.flatMap((flow) => (flow.key.direction === 'out' ? flow.key.material! : []));
    if (outputs.length > 0)
      tally.figure(
        'made',
        { ...key, site },
        tally.both(
          runs,
          tally.count(
            recipe.find((flow) => flow.key.direction === 'out'),
            (row) => row.quantity !== 0,
          ),
        ),
      );
    countBlend(tally, key, runs, outputs);
    tally.coefficients += Math.max(0, runs - tally.count(limits, (row) => row.rate === Infinity));
    for (const use of uses.filter((each) => each.key.uses_facility !== key.facility))
      tally.coefficients += tally.both(
        runs,
        tally.count(use, (row) => row.capacity !== 0),
      );
    // What is both consumed and made has one coefficient.
    for (const [material, [flow]] of groupBy(recipe, (each) => each.key.material))
      tally.touch(
        { material, site },
        tally.both(
          runs,
          tally.count(flow, (row) => row.quantity !== 0),
        ),
      );
  }
}

function countLimits(tally: Tally): void {
  for (const table of ['facilities', 'storage_areas', 'facility_flows'] as const)
    for (const subject of tally.open(table)) tally.add(tally.count(subject));
  for (const subject of tally.open('capacity_tiers')) tally.add(tally.count(subject), 1);
}

function countShipments(tally: Tally): void {
  const { data } = tally;
  const { canBeAt, canBeUsedFrom, canBeStockedFrom } = reachOf(data);
  for (const lane of carryingLanes(data)) {
    const { series, listed, restricted } = lane;
    const { from_site: from = '', to_site: to = '' } = series.key;
    const runs = series.at.map((row, t) => !!row && t + (row.lag ?? 0) < tally.periods);
    const open = sumBy(runs, (running, t) => Number(running && !restricted[t]));
    const limited = series.at.every((row) => !row || (row.max ?? Infinity) < Infinity);
    for (const material of open > 0 ? data.materials.map((row) => row.material!) : listed.keys()) {
      if (!canBeAt(material, from) || !(canBeUsedFrom(material, to) || canBeStockedFrom(material, to))) continue;
      const periods = open + sumBy(listed.get(material)?.at ?? [], (row, t) => Number(!!row && runs[t]));
      tally.add(periods, Number(limited));
      tally.figure('shipped', { ...series.key, site: from, material }, periods);
      const life = shelfLifeOf(data, { material });
      for (let t = 0; life < tally.periods && t < tally.periods; t++)
        if (runs[t] && carries(lane, material, t))
          tally.add(1 + agesIn(tally.periods, life, t, series.at[t]!.lag ?? 0), 1);
      tally.touch({ material, site: from }, periods);
      tally.touch({ material, site: to }, periods);
    }
  }
}
