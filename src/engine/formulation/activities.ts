import type { Key } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import type { Formulation } from './formulation.js';

const cell = numberReader('activity_periods');
const recipeCell = numberReader('activity_flows');
const useCell = numberReader('activity_uses');
const flowCell = numberReader('facility_flows');
const activityId = ({ key }: { key: Key }): string => joinKey(key, ['facility', 'activity']);

/** The capacity that activities take, as [variable, capacity a unit] by facility and period. */
export type Loads = Map<string, [number, number][][]>;

/** Activities with their recipes, and the limits on each facility's total flows. */
export function addActivities(context: Formulation): Loads {
  const { lp, data, places } = context;
  for (const { key, at } of context.series('facility_flows')) {
    const subject = lp.subject('flow', key);
    at.forEach((row, t) => row && lp.constraint(subject, t, flowCell(row, 'min') || -Infinity, flowCell(row, 'max')));
  }

  const loads: Loads = new Map(
    context.series('facilities').map(({ key }) => [key.facility!, data.periods.map(() => [])]),
  );
  const recipes = groupBy(seriesOf(data, 'activity_flows').all, activityId);
  const allUses = groupBy(seriesOf(data, 'activity_uses').all, activityId);
  for (const series of context.series('activities')) {
    const { key } = series;
    const site = places.siteOfFacility(key.facility!);
    const subject = lp.subject('activity', key);
    const limits = seriesOf(data, 'activity_periods').find(key);
    const committed = seriesOf(data, 'facilities').find(key)!.base!.commit === 'activities';
    const uses = allUses.get(activityId(series)) ?? [];
    const flows = (recipes.get(activityId(series)) ?? []).filter((flow) => !places.isClosed(flow.key));
    const recipe = flows.map((flow) => ({
      at: flow.at,
      sign: flow.key.direction === 'in' ? 1 : -1,
      balance: context.balance({ material: flow.key.material, site }),
      limit: lp.find('flow', flow.key),
    }));

    data.periods.forEach((_, t) => {
      if (!places.canRun(key, t)) return;
      const used = uses.filter(({ at }) => at[t] && useCell(at[t], 'capacity') > 0);
      const row = limits?.at[t];
      const level = lp.variable(subject, t, cell(row, 'min'), cell(row, 'max'), committed || context.committed(t));
      lp.charge(level, t, 'activities', cell(row, 'cost'));
      if (cell(row, 'rate') < Infinity) loads.get(key.facility!)![t]!.push([level, 1 / cell(row, 'rate')]);
      for (const use of used) loads.get(use.key.uses_facility!)![t]!.push([level, useCell(use.at[t], 'capacity')]);
      for (const flow of recipe) {
        if (!flow.at[t]) continue;
        const quantity = recipeCell(flow.at[t], 'quantity');
        lp.terms.add(flow.balance(t), level, flow.sign * quantity);
        if (flow.limit?.at[t] !== undefined) lp.terms.add(flow.limit.at[t], level, quantity);
      }
    });
  }
  return loads;
}
