import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { placesOf } from '../../model/data/places.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import { boundAllowance, reader } from '../../engine/solution/solved-lp.js';
import { detail, field, keyFields, shareOf, type ReportDefinition } from '../report.js';
import { BREACH_FIELDS, breachOf, markUse } from './limit-use.js';
import { isNetwork, laneUses, shippedIn } from './shipping.js';

const periodCell = numberReader('periods');

export const modes: ReportDefinition = {
  title: 'Modes and fleets',
  help: 'Vehicles is how many are busy on average, with docking and empty runs. Worth is the gain for each further vehicle in the period, and is sure only as far as it holds up. Past that it may be less.',
  fields: [
    ...keyFields('mode', 'period'),
    field('shipped', 'quantity'),
    field('trips', 'quantity'),
    field('used', 'number', 'vehicles'),
    field('fleet', 'ceiling'),
    field('utilization', 'share', 'use'),
    field('limit', 'text'),
    ...BREACH_FIELDS,
    field('dual', 'price', 'worth'),
    field('allow_up', 'range', 'holds up'),
    detail('days', 'quantity'),
    detail('vehicle_days', 'quantity'),
    detail('fleet_days', 'limit'),
  ],
  applies: (solution) => isNetwork(solution) && solution.data.modes.length > 0,
  derive: (row) => ({
    used: shareOf(row.vehicle_days, row.days),
    fleet: shareOf(row.fleet_days, row.days),
    utilization: shareOf(row.vehicle_days, row.fleet_days),
    limit: markUse(row, 'vehicle_days', undefined, 'fleet_days'),
  }),
  rows: (solved) => {
    const { data } = solved.lp;
    const byMode = groupBy(laneUses(solved), ({ key }) => key.mode);
    return data.modes
      .filter(({ status }) => status !== 'closed')
      .flatMap(({ mode, load = Infinity }) => {
        const lanes = byMode.get(mode) ?? [];
        const fleetIn = reader(solved, 'fleet', { mode });
        const loaded = load < Infinity || lanes.some(({ terms }) => terms.some((term) => term && term.load < Infinity));
        return data.periods.map((row, t) => {
          const days = periodCell(row, 'days');
          const trips = lanes.map(({ terms, shipped }) => shipped[t]! / (terms[t]?.load ?? Infinity));
          const busy = sumBy(lanes, ({ terms }, n) => trips[n]! * (terms[t]?.cycleDays ?? 0));
          const fleet = fleetIn(t);
          return {
            mode,
            period: row.period,
            days,
            shipped: shippedIn(lanes, t),
            ...(loaded && { trips: sumBy(trips, (count) => count), vehicle_days: busy }),
            fleet_days: fleet?.max,
            ...breachOf(busy / days, 0, (fleet?.max ?? Infinity) / days),
            dual: fleet && fleet.price * days,
            allow_up: fleet && boundAllowance(solved, fleet, 'upper').up / days,
          };
        });
      });
  },
};

export const terminals: ReportDefinition = {
  title: 'Terminals',
  help: 'Both ends of a shipment count in the period in which it leaves. Capacity is docks × rate × hours, and worth is the gain from one more unit of it.',
  fields: [
    ...keyFields('site', 'mode', 'period'),
    field('unloaded', 'quantity'),
    field('loaded', 'quantity'),
    field('used', 'quantity'),
    field('capacity', 'limit'),
    field('utilization', 'share', 'use'),
    field('limit', 'text'),
    ...BREACH_FIELDS,
    field('dual', 'price', 'worth'),
    detail('dual_per_hour', 'price', 'worth of an hour'),
  ],
  applies: ({ cases }) => cases.some(({ solved }) => solved.lp.data.terminals.length > 0),
  derive: (row) => ({
    utilization: shareOf(row.used, row.capacity),
    limit: markUse(row, 'used', undefined, 'capacity'),
  }),
  rows: (solved) => {
    const { data, constraints } = solved.lp;
    const { isClosed } = placesOf(data);
    const [leaving, arriving] = ['from_site', 'to_site'].map((end) =>
      groupBy(laneUses(solved), ({ key }) => joinKey(key, [end, 'mode'])),
    );
    const open = seriesOf(data, 'terminals').all.filter(({ key }) => !isClosed(key));
    return open.flatMap(({ key }) => {
      const id = joinKey(key, ['site', 'mode']);
      const limitIn = reader(solved, 'terminal', key);
      return data.periods.map(({ period }, t) => {
        const [loaded, unloaded] = [shippedIn(leaving!.get(id), t), shippedIn(arriving!.get(id), t)];
        const limit = limitIn(t);
        return {
          ...key,
          period,
          loaded,
          unloaded,
          used: loaded + unloaded,
          capacity: limit?.max,
          ...breachOf(loaded + unloaded, 0, limit?.max ?? Infinity),
          dual: limit?.price,
          dual_per_hour: limit && limit.price * constraints[limit.index]!.scale,
        };
      });
    });
  },
};
