import {
  ALWAYS,
  amount,
  fixedCost,
  flag,
  group,
  labelled,
  material,
  maximum,
  minimum,
  money,
  number,
  openOrClosed,
  over,
  period,
  reference,
  site,
  status,
  text,
  total,
  type Table,
} from './column.js';
import { FLOOR_COLUMNS } from './floor-columns.js';

const mode = labelled('Mode', reference('modes', 'The mode of transport. Blank for no particular mode.', 'none'));
const lane = {
  from_site: labelled('From', reference('sites', 'Where the lane starts.')),
  to_site: labelled('To', reference('sites', 'Where the lane ends.')),
  mode,
};

export const NETWORK_TABLES = {
  sites: {
    title: 'Sites',
    help: 'Plants, depots and customers. A plan without any has one, Main.',
    area: 'Network',
    keys: { site: labelled('Site', text('The name of the site.')) },
    values: {
      type: labelled('Type', text('A label only.')),
      status,
      group,
      single_source: labelled('One source only', flag('Takes all its deliveries from one site.')),
      latitude: labelled(
        'Latitude',
        number('degrees', 'For the map. South is negative.', { atLeast: -90, atMost: 90 }),
      ),
      longitude: labelled(
        'Longitude',
        number('degrees', 'For the map. West is negative.', { atLeast: -180, atMost: 180 }),
      ),
    },
  },
  site_periods: {
    title: 'Site costs and limits',
    help: 'Handling costs and throughput, which is what a site ships and sells.',
    area: 'Network',
    shown: 'sites',
    keys: { site, period },
    values: {
      in_cost: labelled('Receiving cost', money('unit', 'The cost of receiving a unit.'), ALWAYS),
      out_cost: labelled('Dispatch cost', money('unit', 'The cost of shipping or selling a unit.'), ALWAYS),
      throughput_min: labelled('Least throughput', total(minimum('units', 'The least shipped and sold.'))),
      throughput_max: labelled('Most throughput', total(maximum('units', 'The most shipped and sold.')), ALWAYS),
      fixed_cost: fixedCost,
    },
    limits: [['throughput_min', 'throughput_max']],
  },
  modes: {
    title: 'Modes',
    help: 'Trucks, trains, barges and other ways to ship.',
    area: 'Network',
    shown: 'sites',
    keys: { mode: labelled('Mode', text('The name of the mode.')) },
    values: {
      load: labelled(
        'Vehicle load',
        number('units', 'What one vehicle carries.', { above: 0, infinite: true, default: Infinity }),
        ALWAYS,
      ),
      deadhead_days: labelled('Days running empty', amount('days', 'Days that a vehicle runs empty for each trip.', 0)),
      status: openOrClosed('Closed leaves out its lanes, and keeps their data.'),
    },
  },
  mode_periods: {
    title: 'Fleets',
    help: 'How many vehicles each mode has.',
    area: 'Network',
    shown: 'modes',
    keys: { mode: labelled('Mode', reference('modes', 'The mode of transport.')), period },
    values: {
      fleet: labelled('Vehicles', maximum('vehicles', 'The vehicles available. Needs a load.'), ALWAYS),
    },
  },
  terminals: {
    title: 'Terminals',
    help: 'Where a mode loads and unloads at a site.',
    lists: true,
    area: 'Network',
    shown: 'modes',
    keys: { site, mode, period },
    values: {
      max_load: labelled(
        'Largest load',
        number('units', 'The largest load that it takes.', { above: 0, infinite: true, default: Infinity }),
      ),
      rate: labelled(
        'Dock speed',
        number('units/hour', 'The speed of one dock.', { above: 0, infinite: true, default: Infinity }),
        ALWAYS,
      ),
      docks: labelled('Docks', amount('docks', 'Docks that work at once.', 1)),
      hours: labelled(
        'Working hours',
        total(maximum('hours', 'Working hours in the period. With rate, limits what passes through.')),
        ALWAYS,
      ),
      crew_cost: labelled('Crew cost', money('hour', 'The cost of a crew for an hour. Needs a rate.')),
      dwell_days: labelled('Days waiting', amount('days', 'Days that goods wait here before they leave.', 0)),
      dwell_cost: labelled('Waiting cost', money('unit/day', 'The cost of a unit waiting or stored for a day.')),
      storage_days: labelled(
        'Days stored on arrival',
        amount(
          'days',
          'Days that goods stay in store here after they arrive, as stock that replenishes a depot does.',
          0,
        ),
      ),
    },
  },
  lanes: {
    title: 'Lanes',
    help: 'Routes from one site to another.',
    lists: true,
    area: 'Network',
    shown: 'sites',
    keys: { ...lane, period },
    values: {
      cost: labelled('Freight', money('unit', 'The freight for a unit.'), ALWAYS),
      min: labelled('Least to ship', total(minimum('units', 'The least shipped, of all materials together.'))),
      max: labelled('Most to ship', total(maximum('units', 'The most shipped, of all materials together.')), ALWAYS),
      transit_days: labelled('Days on the way', amount('days', 'Days on the way, for lead time and fleet use.', 0)),
      lag: labelled(
        'Periods on the way',
        over(
          'lag',
          number('periods', 'Whole periods between leaving and arriving.', { atLeast: 0, whole: true, default: 0 }),
        ),
      ),
      ...FLOOR_COLUMNS.lanes,
    },
    limits: [['min', 'max']],
  },
  lane_materials: {
    title: 'Lane materials',
    help: 'A lane with rows here carries only these materials.',
    lists: true,
    area: 'Network',
    keys: { ...lane, material, period },
    values: {
      cost: labelled('Extra freight', money('{material}', "Freight on top of the lane's."), ALWAYS),
      min: labelled('Least to ship', total(minimum('{material}', 'The least shipped.'))),
      max: labelled('Most to ship', total(maximum('{material}', 'The most shipped.')), ALWAYS),
    },
    limits: [['min', 'max']],
  },
  scheduled_receipts: {
    title: 'Scheduled receipts',
    help: 'Goods already on their way and paid for.',
    keys: { material, site, period },
    values: {
      quantity: labelled('Arriving', over('delivery', amount('{material}', 'The quantity that arrives.', 0)), ALWAYS),
    },
  },
  groups: {
    title: 'Groups',
    help: 'Limits on how many sites and facilities of a group are open.',
    area: 'Network',
    keys: { group: labelled('Group', text('The name of the group.')) },
    values: {
      min_open: labelled(
        'Fewest open',
        number('places', 'The fewest open.', { atLeast: 0, whole: true, default: 0 }),
        ALWAYS,
      ),
      max_open: labelled(
        'Most open',
        number('places', 'The most open.', { atLeast: 0, whole: true, infinite: true, default: Infinity }),
        ALWAYS,
      ),
    },
    limits: [['min_open', 'max_open']],
  },
} as const satisfies Record<string, Table>;
