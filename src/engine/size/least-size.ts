import type { Data, Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { carryingLanes } from '../../model/data/reach.js';
import { spansOf } from '../../model/data/spans.js';
import { canBuy, canSell, canStock } from '../../model/data/trade-rules.js';
import { reachOf } from '../formulation/families.js';
import { Tally, type Size } from './tally.js';

/**
 * Never more than the generator would build, and seldom much less. Following the lanes takes time, so they are left
 * out where the count is already past `enough`, or could not come near it.
 */
export function leastSize(data: Data, enough?: Size): Size {
  const tally = new Tally(data);
  for (const count of [countTrade, countActivities, countLimits]) count(tally);
  const most = tally.periods * data.lanes.length * data.materials.length;
  const settled =
    enough &&
    (isPast(tally, enough) ||
      !isPast({ items: tally.items + 3 * most, coefficients: tally.coefficients + 8 * most }, enough));
  if (most > 0 && !settled) countShipments(tally);
  return { items: tally.items, coefficients: tally.coefficients };
}

export const isPast = (size: Size, limit: Size): boolean =>
  size.items > limit.items || size.coefficients > limit.coefficients;

function countTrade(tally: Tally): void {
  const trade = (key: Key, periods: number): void => {
    tally.add(periods);
    tally.touch(key, periods);
  };
  for (const subject of tally.open('material_periods')) {
    const { key } = subject;
    const stocked = tally.count(subject, canStock);
    for (const periods of [tally.count(subject, canBuy), tally.count(subject, canSell), stocked]) trade(key, periods);
    tally.touch(key, Math.max(0, stocked - 1));
    tally.add(
      tally.count(subject, (row) => row.demand !== undefined),
      1,
    );
    tally.add(
      tally.count(subject, (row) => row.demand !== undefined && row.shortage_cost !== undefined),
      1,
    );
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
  const { data, places } = tally;
  const idOf = ({ key }: { key: Key }): string => joinKey(key, ['facility', 'activity']);
  const recipes = groupBy(spansOf(data, 'activity_flows'), idOf);
  const allUses = groupBy(spansOf(data, 'activity_uses'), idOf);
  for (const activity of tally.open('activities')) {
    const { key } = activity;
    const uses = allUses.get(idOf(activity)) ?? [];
    const recipe = recipes.get(idOf(activity)) ?? [];
    if ([...uses, ...recipe].some((each) => places.isClosed(each.key))) continue;
    const limits = tally.find('activity_periods', key);
    const runs = tally.periods;
    tally.add(runs);
    tally.coefficients += Math.max(0, runs - tally.count(limits, (row) => row.rate === Infinity));
    for (const use of uses.filter((each) => each.key.uses_facility !== key.facility))
      tally.coefficients += tally.both(
        runs,
        tally.count(use, (row) => row.capacity !== 0),
      );
    // What is both consumed and made has one coefficient.
    for (const [material, [flow]] of groupBy(recipe, (each) => each.key.material))
      tally.touch(
        { material, site: places.siteOfFacility(key.facility!) },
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
  const lanes = carryingLanes(data);
  const { canBeAt, canBeUsedFrom, canBeStockedFrom } = reachOf(data, lanes);
  for (const { series, listed, restricted } of lanes) {
    const { from_site: from = '', to_site: to = '' } = series.key;
    const runs = series.at.map((row, t) => !!row && t + (row.lag ?? 0) < tally.periods);
    const open = sumBy(runs, (running, t) => Number(running && !restricted[t]));
    const limited = series.at.every((row) => !row || (row.max ?? Infinity) < Infinity);
    for (const material of open > 0 ? data.materials.map((row) => row.material!) : listed.keys()) {
      if (!canBeAt(material, from) || !(canBeUsedFrom(material, to) || canBeStockedFrom(material, to))) continue;
      const periods = open + sumBy(listed.get(material)?.at ?? [], (row, t) => Number(!!row && runs[t]));
      tally.add(periods, Number(limited));
      tally.touch({ material, site: from }, periods);
      tally.touch({ material, site: to }, periods);
    }
  }
}
