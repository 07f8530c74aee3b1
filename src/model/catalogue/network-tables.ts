import {
  amount,
  fixedCost,
  flag,
  group,
  material,
  maximum,
  minimum,
  money,
  number,
  period,
  reference,
  site,
  status,
  text,
  type Table,
} from './column.js';

const mode = reference('modes', 'The mode of transport. Blank for no particular mode.', 'none');
const lane = {
  from_site: reference('sites', 'Where the lane starts.'),
  to_site: reference('sites', 'Where the lane ends.'),
  mode,
};

export const NETWORK_TABLES = {
  sites: {
    title: 'Sites',
    help: 'Plants, depots and customers. A plan without any has one, Main.',
    keys: { site: text('The name of the site.') },
    values: {
      type: text('A label only.'),
      status,
      group,
      single_source: flag('Takes all its deliveries from one site.'),
    },
  },
  site_periods: {
    title: 'Site costs and limits',
    help: 'Handling costs and throughput, which is what a site ships and sells.',
    keys: { site, period },
    values: {
      in_cost: money('unit', 'The cost of receiving a unit.'),
      out_cost: money('unit', 'The cost of shipping or selling a unit.'),
      throughput_min: minimum('units', 'The least shipped and sold.'),
      throughput_max: maximum('units', 'The most shipped and sold.'),
      fixed_cost: fixedCost,
    },
    limits: [['throughput_min', 'throughput_max']],
  },
  modes: {
    title: 'Modes',
    help: 'Trucks, trains, barges and other ways to ship.',
    keys: { mode: text('The name of the mode.') },
    values: {
      load: number('units', 'What one vehicle carries.', { above: 0, infinite: true, default: Infinity }),
      deadhead_days: amount('days', 'Days that a vehicle runs empty for each trip.', 0),
    },
  },
  mode_periods: {
    title: 'Fleets',
    help: 'How many vehicles each mode has.',
    keys: { mode: reference('modes', 'The mode of transport.'), period },
    values: { fleet: maximum('vehicles', 'The vehicles available. Needs a load.') },
  },
  terminals: {
    title: 'Terminals',
    help: 'Where a mode loads and unloads at a site.',
    lists: true,
    keys: { site, mode, period },
    values: {
      max_load: number('units', 'The largest load that it takes.', { above: 0, infinite: true, default: Infinity }),
      rate: number('units/hour', 'The speed of one dock.', { above: 0, infinite: true, default: Infinity }),
      docks: amount('docks', 'Docks that work at once.', 1),
      hours: maximum('hours', 'Working hours in the period. With rate, limits what passes through.'),
      crew_cost: money('hour', 'The cost of a crew for an hour. Needs a rate.'),
      dwell_days: amount('days', 'Days that goods wait here before they leave.', 0),
      dwell_cost: money('unit/day', 'The cost of a unit waiting for a day.'),
    },
  },
  lanes: {
    title: 'Lanes',
    help: 'Routes from one site to another.',
    lists: true,
    keys: { ...lane, period },
    values: {
      cost: money('unit', 'The freight for a unit.'),
      min: minimum('units', 'The least shipped, of all materials together.'),
      max: maximum('units', 'The most shipped, of all materials together.'),
      transit_days: amount('days', 'Days on the way, for lead time and fleet use.', 0),
      lag: number('periods', 'Whole periods between leaving and arriving.', { atLeast: 0, whole: true, default: 0 }),
    },
    limits: [['min', 'max']],
  },
  lane_materials: {
    title: 'Lane materials',
    help: 'A lane with rows here carries only these materials.',
    lists: true,
    keys: { ...lane, material, period },
    values: {
      cost: money('{material}', "Freight on top of the lane's."),
      min: minimum('{material}', 'The least shipped.'),
      max: maximum('{material}', 'The most shipped.'),
    },
    limits: [['min', 'max']],
  },
  scheduled_receipts: {
    title: 'Scheduled receipts',
    help: 'Goods already on their way and paid for.',
    keys: { material, site, period },
    values: { quantity: amount('{material}', 'The quantity that arrives.', 0) },
  },
  groups: {
    title: 'Groups',
    help: 'Limits on how many sites and facilities of a group are open.',
    keys: { group: text('The name of the group.') },
    values: {
      min_open: number('places', 'The fewest open.', { atLeast: 0, whole: true, default: 0 }),
      max_open: number('places', 'The most open.', { atLeast: 0, whole: true, infinite: true, default: Infinity }),
    },
    limits: [['min_open', 'max_open']],
  },
} as const satisfies Record<string, Table>;
