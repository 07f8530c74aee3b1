import { siteNames, type Data } from '../../data/data.js';
import { placesOf } from '../../data/places.js';
import type { Reach } from '../../data/reach.js';
import { seriesOf } from '../../data/series.js';
import { SUPPLY_TABLES } from '../../data/supplies.js';
import { during, type Warn } from './warn.js';

export function deadEnds(data: Data, warn: Warn, reach: Reach): void {
  const { siteOfFacility } = placesOf(data);
  const { canBeAt, canBeUsedFrom, canBeStockedFrom } = reach;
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
  for (const series of seriesOf(data, 'ingredients').all) {
    const { material = '', activity, facility = '' } = series.key;
    const site = siteOfFacility(facility);
    if (canBeAt(material, site)) continue;
    const needed = during(data, series.at, (row) => row?.min_share);
    const fate = needed === undefined ? `it never goes into ${activity}` : `${activity} cannot run${needed}`;
    warn('ingredients', series, 'material', `${material} has no source${at(site)}, so ${fate}.`, source);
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
  for (const table of SUPPLY_TABLES) {
    for (const series of seriesOf(data, table).all) {
      const { material = '', site = '' } = series.key;
      if (series.at.some((row) => row?.quantity) && stuck(material, site))
        warn(table, series, 'quantity', `${material} is on hand but has no outlet${at(site)}.`, outlet);
    }
  }
}
