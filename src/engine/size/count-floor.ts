import { MEASURES, type Measure } from '../../model/catalogue/rule-tables.js';
import type { Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { spansOf } from '../../model/data/spans.js';
import type { Tally } from './tally.js';

/** An order that can be late has a delivery in every period from when it is due. */
export function countOrders(tally: Tally): void {
  for (const { key, spans } of tally.open('orders')) {
    for (const { row, periods, period } of spans.filter((span) => span.row.quantity)) {
      const waits = period === undefined ? (periods * (periods + 1)) / 2 : tally.periods - period;
      const deliveries = row.late_cost === undefined ? periods : waits;
      tally.add(periods);
      tally.add(deliveries, 2);
      if (row.whole) tally.add(2 * deliveries, 1);
      if (row.shortage_cost !== undefined) tally.add(periods, 1);
      tally.figure('sold', key, deliveries);
    }
  }
}

/** The ingredients and specification of an activity that runs in so many periods. */
export function countBlend(tally: Tally, key: Key, runs: number, outputs: readonly string[]): void {
  const site = tally.places.siteOfFacility(key.facility!);
  const ingredients = tally.ofActivity('ingredients', key).filter((each) => !tally.places.isClosed(each.key));
  if (ingredients.length === 0) return;
  tally.add(runs, 1);
  for (const ingredient of ingredients) {
    const periods = tally.both(runs, tally.count(ingredient));
    tally.add(periods, 1);
    tally.touch({ ...ingredient.key, site }, periods);
    tally.figure('consumed', { ...ingredient.key, site }, periods);
    tally.add(
      tally.both(
        runs,
        tally.count(ingredient, (row) => row.min_share),
      ),
      2,
    );
    tally.add(
      tally.both(
        runs,
        tally.count(ingredient, (row) => (row.max_share ?? 1) < 1),
      ),
      2,
    );
  }
  for (const limit of outputs.flatMap((material) => tally.ofMaterial('compositions', material))) {
    for (const side of ['min', 'max'] as const) {
      const periods = tally.both(
        runs,
        tally.count(limit, (row) => row[side] && row[side] < Infinity),
      );
      tally.add(periods, 1);
      for (const ingredient of periods > 0 ? ingredients : []) {
        const content = tally.find('compositions', { ...ingredient.key, element: limit.key.element });
        const holds = tally.both(
          tally.count(ingredient),
          tally.count(content, (row) => row.content ?? row.min),
        );
        tally.coefficients += tally.both(periods, holds);
      }
    }
  }
}

export function countUnits(tally: Tally): void {
  for (const subject of tally.open('capacity_units')) {
    tally.add(2 * tally.periods);
    tally.add(2 * tally.count(subject, (row) => row.overtime), 1);
    tally.add(3 * tally.count(subject, (row) => (row.add_cost ?? row.drop_cost) !== undefined), 1);
  }
  for (const subject of tally.open('price_breaks')) {
    const trade = tally.find('material_periods', subject.key);
    const bought = tally.count(trade, (row) => row.buy_price !== undefined, 'buy_lag');
    tally.add(3 * tally.both(bought, tally.count(subject)), 1);
  }
}

/** How many ages of a material that keeps for `life` can be held or shipped in period `t`, and arrive usable. */
export function agesIn(periods: number, life: number, t: number, lag: number): number {
  if (life >= periods || lag > life) return 0;
  return Math.min(t + life, periods) - Math.min(Math.max(life, t + lag), periods) + 1;
}

/** A rule has a coefficient for each figure that its widest term counts. This comes after all that it could count. */
export function countRules(tally: Tally): void {
  const { data, periods } = tally;
  const sums = new Map<string, Map<string, number>>();
  const matched = (key: Key): number => {
    const measure = key.measure as Measure;
    const given = MEASURES[measure].filter((column) => key[column] !== undefined);
    const shape = [measure, ...given].join();
    if (!sums.has(shape)) {
      const groups = groupBy(tally.figures.get(measure) ?? [], (figure) => joinKey(figure.key, given));
      sums.set(shape, new Map([...groups].map(([id, own]) => [id, sumBy(own, (figure) => figure.count)])));
    }
    return sums.get(shape)!.get(joinKey(key, given)) ?? 0;
  };
  const terms = groupBy(spansOf(data, 'rule_terms'), ({ key }) => key.rule);
  for (const { rule, span } of data.rules) {
    const own = terms.get(rule) ?? [];
    const ramps = own.some((term) => tally.count(term, (row) => row.previous_factor) > 0);
    if (span !== 'horizon') tally.add(periods - Number(ramps));
    // Terms that name a period, and ramps, count fewer figures by a number that only building them would tell.
    const steady = ramps ? [] : own.filter((term) => tally.count(term, (row) => row.factor !== 0) === periods);
    tally.coefficients += steady.reduce((most, { key }) => Math.max(most, matched(key)), 0);
  }
}
