import { activitySeries } from '../../../model/data/activity-series.js';
import type { Key } from '../../../model/data/data.js';
import { arrivals, LAGS } from '../../../model/data/lags.js';
import { placesOf } from '../../../model/data/places.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import { activityName, linkFamily, MIN_MAX, releasedBy, type Families } from '../family.js';
import type { Formulation, FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';

const cell = numberReader('activity_periods');
const recipeCell = numberReader('activity_flows');
const useCell = numberReader('activity_uses');
const flowCell = numberReader('facility_flows');

const families = {
  variables: {
    activity: {
      keys: ['facility', 'activity'],
      label: activityName,
      unit: '{activity}',
      table: 'activity_periods',
      ...MIN_MAX,
      cost: 'cost',
      releases: releasedBy('activity-limits'),
      line: 'activities',
      takes: 'consumed',
      gives: 'made',
      action: 'make',
      measure: 'level',
      topics: ['activity'],
    },
  },
  constraints: {
    activity_link: linkFamily(['facility', 'activity'], (key) => `${key.activity} needs ${key.facility} open`),
    flow: {
      keys: ['facility', 'material', 'direction'],
      label: (key) => `${key.material} ${key.direction === 'in' ? 'into' : 'out of'} ${key.facility}`,
      unit: '{material}',
      table: 'facility_flows',
      ...MIN_MAX,
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    activities: typeof families;
  }
}

/** Activities with their recipes, and the limits on each facility's total flows. */
export const activities: FormulationPart = {
  ...families,
  *touches(data) {
    const { siteOfFacility } = placesOf(data);
    for (const { key } of seriesOf(data, 'activity_flows').all)
      yield { role: key.direction === 'out' ? 'source' : 'use', key: { ...key, site: siteOfFacility(key.facility!) } };
  },
  build: addActivities,
  selfContained: true,
};

function addActivities(model: Formulation): void {
  const { lp } = model;
  for (const { key, at } of model.series('facility_flows')) {
    const subject = lp.subject('flow', key);
    at.forEach(
      (row, t) =>
        row && lp.constraint(subject, t, { lower: flowCell(row, 'min') || -Infinity, upper: flowCell(row, 'max') }),
    );
  }

  model.inPieces(model.series('activities'), ({ key }) => addActivity(model, key));
}

function addActivity(model: Formulation, key: Key): void {
  const { lp, data, places } = model;
  const site = places.siteOfFacility(key.facility!);
  const subject = lp.subject('activity', key);
  const limits = seriesOf(data, 'activity_periods').find(key);
  const committed = seriesOf(data, 'facilities').find(key)!.base!.commit === 'activities';
  const uses = activitySeries(data, 'activity_uses', key);
  const flows = activitySeries(data, 'activity_flows', key).filter((flow) => !places.isClosed(flow.key));
  const recipe = flows.map((flow) => ({
    at: flow.at,
    consumed: flow.key.direction === 'in',
    balance: model.balance({ material: flow.key.material, site }),
    limit: lp.find('flow', flow.key),
  }));

  const open = model.facilityChoice.get(key.facility!);

  arrivals(data, LAGS.activity, key).forEach((arrival, t) => {
    if (arrival === undefined || !places.canRun(key, t)) return;
    const used = uses.filter(({ at }) => at[t] && useCell(at[t], 'capacity') > 0);
    const row = limits?.at[t];
    const level = lp.variable(subject, t, cell(row, 'min'), cell(row, 'max'), committed || model.committed(t));
    lp.charge(level, cell(row, 'cost'));
    if (cell(row, 'rate') < Infinity) lp.loads.add(key.facility!, t, level, 1 / cell(row, 'rate'));
    else if (open !== undefined) lp.link(lp.subject('activity_link', key), t, [entry(level)], open);
    for (const use of used) lp.loads.add(use.key.uses_facility!, t, level, useCell(use.at[t], 'capacity'));
    for (const flow of recipe) {
      if (!flow.at[t]) continue;
      const quantity = recipeCell(flow.at[t], 'quantity');
      if (flow.consumed) lp.take(flow.balance(t), level, quantity);
      else lp.give(flow.balance(arrival), level, quantity);
      if (flow.limit?.at[t] !== undefined) lp.terms.add(flow.limit.at[t], level, quantity);
    }
  });
}
