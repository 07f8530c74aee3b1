import { MEASURES, type Measure } from '../catalogue/rule-tables.js';
import { blendsOf } from '../data/blends.js';
import type { Data } from '../data/data.js';
import { isFilled } from '../data/filled.js';
import { sumBy } from '../data/group-by.js';
import { laneTerms } from '../data/lane-terms.js';
import { placesOf } from '../data/places.js';
import { seriesOf } from '../data/series.js';
import { formatNumber, listOf } from '../format.js';
import { finding, type Finding } from './finding.js';
import { during } from './slips/warn.js';
import { typedRow } from './typed-row.js';

/** The faults in blends, safety stock, shelf life, crews, loads and rules that keep a plan from being solved. */
export const FLOOR_CHECKS = [twoProducts, halfSafetyStock, excessExpiring, unsizedUnits, uncountedLoads, strayKeys];

function twoProducts(data: Data): Finding[] {
  return blendsOf(data).flatMap(({ key, products }) => {
    if (products.length < 2) return [];
    const flow = seriesOf(data, 'activity_flows').find({ ...key, material: products[1], direction: 'out' })!;
    return finding('error', 'activity_flows', typedRow(flow, 'quantity', 0), 'material', {
      message: `${key.activity} is a blend, and its outputs ${listOf(products)} each have a min or max in compositions, so it is not clear which the recipe must meet.`,
      remedy: 'Keep min and max for the product only. Give the others a content.',
    });
  });
}

function halfSafetyStock(data: Data): Finding[] {
  const pair = ['safety_stock', 'safety_cost'] as const;
  if (!isFilled(data.material_periods, ...pair)) return [];
  return seriesOf(data, 'material_periods').all.flatMap((series) =>
    pair.flatMap((filled, n) => {
      const blank = pair[1 - n]!;
      const lacks = (row: (typeof series.at)[number]): boolean =>
        row?.[filled] !== undefined && row[blank] === undefined;
      const when = during(data, series.at, lacks);
      if (when === undefined) return [];
      return finding('error', 'material_periods', typedRow(series, filled, series.at.findIndex(lacks)), blank, {
        message: `${series.key.material} has a ${filled} but no ${blank}${when}.`,
        remedy:
          n === 0
            ? 'Fill safety_cost. For stock that must be kept, use stock_min.'
            : 'Fill safety_stock, or clear safety_cost.',
      });
    }),
  );
}

function excessExpiring(data: Data): Finding[] {
  return seriesOf(data, 'expiring_stock').all.flatMap((series) => {
    const named = sumBy(series.at, (row) => row?.quantity ?? 0);
    const opening = seriesOf(data, 'opening_stock').find(series.key)?.at[0]?.quantity ?? 0;
    if (named <= opening * (1 + 1e-9)) return [];
    const last = series.at.findLastIndex((row) => row?.quantity);
    return finding('error', 'expiring_stock', typedRow(series, 'quantity', last), 'quantity', {
      message: `The expiring stock of ${series.key.material} adds up to ${formatNumber(named)}, but its opening stock is ${formatNumber(opening)}.${series.base?.quantity ? ' A row with a blank period counts once in every period.' : ''}`,
      remedy: 'These are parts of the opening stock. Lower them, or raise the quantity in opening_stock.',
    });
  });
}

function unsizedUnits(data: Data): Finding[] {
  return seriesOf(data, 'capacity_units').all.flatMap((series) => {
    const when = during(data, series.at, (row) => row?.size === undefined);
    if (when === undefined) return [];
    return finding('error', 'capacity_units', series.base ?? series.own.find(Boolean)!, 'size', {
      message: `${series.key.facility} has capacity units, but no size for them${when}.`,
      remedy:
        'Fill size in a row with a blank period: the capacity that one unit gives. To allow none for a time, set max to 0.',
    });
  });
}

function uncountedLoads(data: Data): Finding[] {
  if (!data.lanes.some((row) => row.load_cost)) return [];
  const { isClosed } = placesOf(data);
  return seriesOf(data, 'lanes').all.flatMap((series) => {
    const t = laneTerms(data, series.key).findIndex((terms, n) => terms?.load === Infinity && series.at[n]!.load_cost);
    if (t < 0 || isClosed(series.key)) return [];
    return finding('error', 'lanes', typedRow(series, 'load_cost', t), 'load_cost', {
      message: 'The lane has a load_cost, but no load, so its loads cannot be counted.',
      remedy: "Fill load in modes, or max_load at one of the lane's terminals.",
    });
  });
}

const NARROWING: readonly string[] = [...new Set(Object.values(MEASURES).flat())];

/** A key that does not narrow its measure would be passed over, and the rule would count more than was meant. */
function strayKeys(data: Data): Finding[] {
  return data.rule_terms.flatMap((row) => {
    const allowed: readonly string[] | undefined = MEASURES[row.measure as Measure];
    return NARROWING.filter((column) => row[column] !== undefined && allowed && !allowed.includes(column)).map(
      (column) =>
        finding('error', 'rule_terms', row, column, {
          message: `${row.measure} is not counted by ${column}.`,
          remedy: `Clear ${column}. It can be narrowed by ${listOf(allowed)}.`,
        }),
    );
  });
}
