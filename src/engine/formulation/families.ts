import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Key } from '../../model/data/data.js';

export const RELEASES = [
  'capacity',
  'minimums',
  'storage',
  'cover',
  'activity-limits',
  'fleet',
  'terminals',
  'lane-limits',
  'throughput',
] as const;
export type Release = (typeof RELEASES)[number];

/**
 * A family of variables or constraints. `lower`, `upper` and `cost` name the cell in `table` that each comes
 * from; that one link serves explanations, ranging, mends and releases alike.
 */
export interface Family {
  readonly keys: readonly string[];
  readonly label: (key: Key) => string;
  readonly unit: string;
  readonly table?: TableName;
  readonly lower?: string;
  readonly upper?: string;
  readonly cost?: string;
  /** The release that drops each bound. `minimums` also drops every lower bound whose column is a minimum. */
  readonly releases?: { readonly lower?: Release; readonly upper?: Release };
  /** It only ties flows to a yes-or-no choice, and has no meaning or price of its own. */
  readonly link?: boolean;
}

const both = (release: Release): Family['releases'] => ({ lower: release, upper: release });
const lane = (key: Key): string =>
  `${key.from_site} → ${key.to_site}${key.mode === undefined ? '' : ` by ${key.mode}`}`;
const LANE = ['from_site', 'to_site', 'mode'];
const SHIPMENT = [...LANE, 'material'];
const trade = { keys: ['material', 'site'], unit: '{material}', table: 'material_periods' } as const;
const atFacility = { keys: ['facility'], unit: '{facility}', table: 'facility_periods' } as const;
const range = { lower: 'min', upper: 'max' } as const;
const link = (keys: readonly string[], label: Family['label']): Family => ({ keys, label, unit: '', link: true });

const VARIABLES = {
  buy: { ...trade, label: (key) => `Buy ${key.material}`, lower: 'buy_min', upper: 'buy_max', cost: 'buy_price' },
  sell: { ...trade, label: (key) => `Sell ${key.material}`, lower: 'sell_min', upper: 'sell_max', cost: 'sell_price' },
  lost: { ...trade, label: (key) => `Lost sales of ${key.material}`, cost: 'shortage_cost' },
  stock: {
    ...trade,
    label: (key) => `Stock ${key.material}`,
    lower: 'stock_min',
    upper: 'stock_max',
    cost: 'hold_cost',
    releases: { upper: 'storage' },
  },
  stored: {
    keys: ['storage_area', 'material'],
    label: (key) => `Store ${key.material} in ${key.storage_area}`,
    unit: '{material}',
    table: 'storage_materials',
    cost: 'cost',
  },
  convert: {
    keys: ['material', 'to_material', 'site'],
    label: (key) => `Convert ${key.material} to ${key.to_material}`,
    unit: '{material}',
    table: 'conversions',
    cost: 'cost',
  },
  activity: {
    keys: ['facility', 'activity'],
    label: (key) => `${key.activity} on ${key.facility}`,
    unit: '{activity}',
    table: 'activity_periods',
    ...range,
    cost: 'cost',
    releases: both('activity-limits'),
  },
  vendor: { ...atFacility, label: (key) => `Outside capacity for ${key.facility}`, cost: 'vendor_cost' },
  tier: {
    keys: ['facility', 'tier'],
    label: (key) => `Tier ${key.tier} of ${key.facility}`,
    unit: '{facility}',
    table: 'capacity_tiers',
    upper: 'size',
    cost: 'cost',
  },
  ship: {
    keys: SHIPMENT,
    label: (key) => `Ship ${key.material} ${lane(key)}`,
    unit: '{material}',
    table: 'lane_materials',
    ...range,
    cost: 'cost',
    releases: both('lane-limits'),
  },
  site_open: {
    keys: ['site'],
    label: (key) => `Open ${key.site}`,
    unit: '',
    table: 'site_periods',
    cost: 'fixed_cost',
  },
  facility_open: { ...atFacility, label: (key) => `Open ${key.facility}`, unit: '', cost: 'fixed_cost' },
  source: { keys: ['from_site', 'to_site'], label: (key) => `Serve ${key.to_site} from ${key.from_site}`, unit: '' },
} satisfies Record<string, Family>;

const CONSTRAINTS = {
  balance: { keys: trade.keys, label: (key) => `Balance of ${key.material}`, unit: '{material}' },
  demand: { ...trade, label: (key) => `Demand for ${key.material}`, lower: 'demand', upper: 'demand' },
  cover: { ...trade, label: (key) => `Cover of ${key.material}`, lower: 'cover', releases: { lower: 'cover' } },
  storage_total: { keys: trade.keys, label: (key) => `Placing the stock of ${key.material}`, unit: '{material}' },
  storage: {
    keys: ['storage_area'],
    label: (key) => `Space in ${key.storage_area}`,
    unit: 'space',
    table: 'storage_periods',
    ...range,
    releases: both('storage'),
  },
  capacity: {
    ...atFacility,
    label: (key) => `Capacity of ${key.facility}`,
    upper: 'cap_max',
    releases: { upper: 'capacity' },
  },
  capacity_min: { ...atFacility, label: (key) => `Least use of ${key.facility}`, lower: 'cap_min' },
  tiers: { keys: ['facility'], label: (key) => `Tiered capacity of ${key.facility}`, unit: '{facility}' },
  flow: {
    keys: ['facility', 'material', 'direction'],
    label: (key) => `${key.material} ${key.direction === 'in' ? 'into' : 'out of'} ${key.facility}`,
    unit: '{material}',
    table: 'facility_flows',
    ...range,
  },
  lane: {
    keys: LANE,
    label: (key) => `Lane ${lane(key)}`,
    unit: 'units',
    table: 'lanes',
    ...range,
    releases: both('lane-limits'),
  },
  fleet: {
    keys: ['mode'],
    label: (key) => `Fleet of ${key.mode}`,
    unit: 'vehicle days',
    table: 'mode_periods',
    upper: 'fleet',
    releases: { upper: 'fleet' },
  },
  terminal: {
    keys: ['site', 'mode'],
    label: (key) => `${key.mode === undefined ? 'The' : key.mode} terminal`,
    unit: 'units',
    table: 'terminals',
    upper: 'hours',
    releases: { upper: 'terminals' },
  },
  throughput: {
    keys: ['site'],
    label: () => 'Throughput',
    unit: 'units',
    table: 'site_periods',
    upper: 'throughput_max',
    releases: { upper: 'throughput' },
  },
  throughput_min: {
    keys: ['site'],
    label: () => 'Least throughput',
    unit: 'units',
    table: 'site_periods',
    lower: 'throughput_min',
    releases: { lower: 'throughput' },
  },
  group: {
    keys: ['group'],
    label: (key) => `Open places in ${key.group}`,
    unit: 'places',
    table: 'groups',
    lower: 'min_open',
    upper: 'max_open',
  },
  one_source: { keys: ['site'], label: () => 'One source', unit: '' },
  facility_site: { keys: ['facility'], label: (key) => `${key.facility} needs its site open`, unit: '' },
  source_open: {
    keys: ['from_site', 'to_site'],
    label: (key) => `Serving ${key.to_site} needs ${key.from_site} open`,
    unit: '',
  },
  capacity_link: link(['facility'], (key) => `Use of ${key.facility} needs it open`),
  sell_link: link(trade.keys, (key) => `Selling ${key.material} needs the site open`),
  origin_link: link(SHIPMENT, (key) => `${key.material} ${lane(key)} needs its origin open`),
  destination_link: link(SHIPMENT, (key) => `${key.material} ${lane(key)} needs its destination open`),
  source_link: link(SHIPMENT, (key) => `${key.material} ${lane(key)} needs that source chosen`),
} satisfies Record<string, Family>;

export type VariableKind = keyof typeof VARIABLES;
export type ConstraintKind = keyof typeof CONSTRAINTS;
export type KindName = VariableKind | ConstraintKind;

export const VARIABLE_KINDS = Object.keys(VARIABLES) as readonly VariableKind[];
export const CONSTRAINT_KINDS = Object.keys(CONSTRAINTS) as readonly ConstraintKind[];
export const FAMILIES: Readonly<Record<KindName, Family>> = { ...VARIABLES, ...CONSTRAINTS };

export const isVariableKind = (kind: KindName): kind is VariableKind => kind in VARIABLES;

/** Every key that a variable or constraint can have, in the order that reports show them. */
export const ITEM_KEYS = [
  'material',
  'to_material',
  'site',
  'facility',
  'activity',
  'storage_area',
  'from_site',
  'to_site',
  'mode',
  'group',
  'direction',
  'tier',
] as const;

export function isReleased(kind: Family, side: 'lower' | 'upper', release: readonly Release[]): boolean {
  const own = kind.releases?.[side];
  return (
    (own !== undefined && release.includes(own)) ||
    (side === 'lower' && release.includes('minimums') && (kind.lower?.endsWith('min') ?? false))
  );
}
