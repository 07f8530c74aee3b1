import { groupBy } from '../../../model/data/group-by.js';
import { laneTerms } from '../../../model/data/lane-terms.js';
import { laneId } from '../../../model/data/reach.js';
import { countedByRules } from '../../../model/data/rule-terms.js';
import { numberReader } from '../../../model/data/series.js';
import type { Key } from '../../../model/data/value.js';
import { LANE_KEYS, laneName, linkFamily, SWITCH, wholeFamily, type Families } from '../family.js';
import type { FormulationPart } from '../formulation.js';
import { addCount, addSwitch, type LotKinds } from '../lot.js';
import { entry } from '../lp-builder.js';

const cell = numberReader('lanes');

const LANE = {
  keys: LANE_KEYS,
  unit: 'units',
  table: 'lanes',
  topics: ['lane', 'lot'],
  section: 'shipping',
  sparse: true,
} as const;

const families = {
  variables: {
    lane_used: {
      ...LANE,
      ...SWITCH,
      label: (key) => `Use the lane ${laneName(key)}`,
      cost: 'fixed_cost',
      measure: 'lanes_used',
    },
    loads: {
      ...LANE,
      label: (key) => `Loads ${laneName(key)}`,
      unit: 'loads',
      cost: 'load_cost',
      line: 'freight',
      whole: true,
    },
  },
  constraints: {
    lane_link: linkFamily(LANE_KEYS, (key) => `Shipping ${laneName(key)} needs the lane in use`),
    least_shipment: { ...LANE, label: (key) => `Smallest shipment ${laneName(key)}`, lower: 'min_lot' },
    whole_loads: wholeFamily(LANE_KEYS, (key) => `Shipping ${laneName(key)} takes whole loads`),
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    laneLots: typeof families;
  }
}

export const LANE_LOT: LotKinds = {
  on: 'lane_used',
  link: 'lane_link',
  least: 'least_shipment',
  count: 'loads',
  counted: 'whole_loads',
};

/** The fixed cost, least lot and loads of a lane, for all its materials together. */
export const laneLots: FormulationPart = {
  ...families,
  build(model) {
    const { lp, data } = model;
    const counted = countedByRules(data, 'lanes_used');
    const isCounted = (key: Key): boolean => counted({ ...key, site: key.from_site! });
    const lanes = model
      .series('lanes')
      .filter(({ key, at }) => isCounted(key) || at.some((row) => row?.fixed_cost || row?.min_lot || row?.load_cost));
    if (lanes.length === 0) return;
    const shipments = groupBy(
      lp.members((family) => family.takes === 'shipped'),
      ({ key }) => laneId(key),
    );
    for (const { key, at } of lanes) {
      laneTerms(data, key).forEach((terms, t) => {
        if (!terms) return;
        const quantity = (shipments.get(laneId(key)) ?? []).flatMap((each) =>
          each.at[t] === undefined ? [] : entry(each.at[t]),
        );
        const lot = { kinds: LANE_LOT, key, t, quantity, shared: model.committed(t) };
        const [cost, least, perLoad] = [cell(at[t], 'fixed_cost'), cell(at[t], 'min_lot'), cell(at[t], 'load_cost')];
        if (isCounted(key) || (quantity.length > 0 && (cost || least))) addSwitch(lp, lot, cost, least);
        if (quantity.length > 0 && perLoad && terms.load < Infinity)
          lp.charge(addCount(lp, lot, terms.load, 'begun'), perLoad);
      });
    }
  },
};
