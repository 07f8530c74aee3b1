import type { RowOf } from '../../../model/data/data.js';
import { countedByRules } from '../../../model/data/rule-terms.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import type { Key } from '../../../model/data/value.js';
import { activityName, linkFamily, SWITCH, TRADE, wholeFamily, type Families } from '../family.js';
import type { FormulationPart } from '../formulation.js';
import { addCount, addSwitch, type Lot, type LotKinds } from '../lot.js';
import { entry, LpBuilder } from '../lp-builder.js';
import { OFFER } from '../purchase.js';

const runCell = numberReader('activity_periods');
const tradeCell = numberReader('material_periods');
const offerCell = numberReader('offers');

const RUN = {
  keys: ['facility', 'activity'],
  unit: '{activity}',
  table: 'activity_periods',
  topics: ['activity', 'lot'],
} as const;
const BUY = { ...TRADE, topics: ['material', 'purchase', 'lot'] } as const;
const OFFERED = { ...OFFER, topics: BUY.topics } as const;
const offerName = (key: Key): string => `${key.material} from ${key.supplier}`;

const families = {
  variables: {
    setup: { ...RUN, ...SWITCH, label: (key) => `Set up ${activityName(key)}`, cost: 'setup_cost', measure: 'setups' },
    batches: { ...RUN, label: (key) => `Batches of ${activityName(key)}`, unit: 'batches', whole: true },
    buy_placed: { ...BUY, ...SWITCH, label: (key) => `Place a purchase of ${key.material}`, cost: 'buy_fixed_cost' },
    buy_packs: { ...BUY, label: (key) => `Packs of ${key.material}`, unit: 'packs', whole: true },
    offer_placed: {
      ...OFFERED,
      ...SWITCH,
      label: (key) => `Place a purchase of ${offerName(key)}`,
      cost: 'fixed_cost',
    },
    offer_packs: { ...OFFERED, label: (key) => `Packs of ${offerName(key)}`, unit: 'packs', whole: true },
  },
  constraints: {
    setup_link: linkFamily(RUN.keys, (key) => `${activityName(key)} needs its setup`),
    least_run: { ...RUN, label: (key) => `Smallest run of ${activityName(key)}`, lower: 'min_lot' },
    whole_batches: wholeFamily(RUN.keys, (key) => `${activityName(key)} runs in whole batches`),
    buy_link: linkFamily(BUY.keys, (key) => `Buying ${key.material} needs a purchase placed`),
    least_buy: { ...BUY, label: (key) => `Smallest purchase of ${key.material}`, lower: 'buy_min_lot' },
    whole_buy: wholeFamily(BUY.keys, (key) => `${key.material} comes in whole packs`),
    offer_link: linkFamily(OFFER.keys, (key) => `Buying ${offerName(key)} needs a purchase placed`),
    least_offer: { ...OFFERED, label: (key) => `Smallest purchase of ${offerName(key)}`, lower: 'min_lot' },
    whole_offer: wholeFamily(OFFER.keys, (key) => `${offerName(key)} comes in whole packs`),
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    lots: typeof families;
  }
}

export const LOT_KINDS = {
  activity: { on: 'setup', link: 'setup_link', least: 'least_run', count: 'batches', counted: 'whole_batches' },
  buy: { on: 'buy_placed', link: 'buy_link', least: 'least_buy', count: 'buy_packs', counted: 'whole_buy' },
  offer: { on: 'offer_placed', link: 'offer_link', least: 'least_offer', count: 'offer_packs', counted: 'whole_offer' },
} as const satisfies Record<string, LotKinds>;

const hasLot = (row: RowOf<'activity_periods'> | undefined): unknown =>
  row?.setup_cost || row?.setup_time || row?.min_lot || row?.batch;

/** Setups, least lots and batches of activities and purchases. */
export const lots: FormulationPart = {
  ...families,
  build(model) {
    const { lp, places } = model;
    const counted = countedByRules(model.data, 'setups');
    const isCounted = (key: Key): boolean => counted({ ...key, site: places.siteOfFacility(key.facility!) });
    const mayHaveAny = model.data.rule_terms.length > 0 || model.data.activity_periods.some(hasLot);
    for (const { key } of mayHaveAny ? model.series('activities') : []) {
      const at = seriesOf(model.data, 'activity_periods').find(key)?.at ?? [];
      const always = isCounted(key);
      if (!always && !at.some(hasLot)) continue;
      for (const lot of lotsOf(lp, 'activity', key)) {
        const row = at[lot.t];
        const [cost, time, least] = [runCell(row, 'setup_cost'), runCell(row, 'setup_time'), runCell(row, 'min_lot')];
        if (always || cost || time || least) {
          const on = addSwitch(lp, lot, cost, least);
          if (time) lp.loads.add(key.facility!, lot.t, on, time);
        }
        if (row?.batch) addCount(lp, lot, row.batch, 'full');
      }
    }
    for (const { key, at } of model.seriesUsing('material_periods', 'buy_fixed_cost', 'buy_min_lot', 'buy_batch')) {
      for (const lot of lotsOf(lp, 'buy', key))
        addPurchaseLot(lp, lot, {
          cost: tradeCell(at[lot.t], 'buy_fixed_cost'),
          least: tradeCell(at[lot.t], 'buy_min_lot'),
          pack: tradeCell(at[lot.t], 'buy_batch'),
        });
    }
    for (const { key, at } of model.series('offers'))
      for (const lot of lotsOf(lp, 'offer', key))
        addPurchaseLot(lp, lot, {
          cost: offerCell(at[lot.t], 'fixed_cost'),
          least: offerCell(at[lot.t], 'min_lot'),
          pack: offerCell(at[lot.t], 'batch'),
        });
  },
};

const lotsOf = (lp: LpBuilder, kind: keyof typeof LOT_KINDS, key: Key): Lot[] =>
  (lp.find(kind, key)?.at ?? []).flatMap((j, t) => ({
    kinds: LOT_KINDS[kind],
    key,
    t,
    quantity: [entry(j!)],
    shared: lp.variables[j!]!.shared,
  }));

function addPurchaseLot(
  lp: LpBuilder,
  lot: Lot,
  { cost, least, pack }: Record<'cost' | 'least' | 'pack', number>,
): void {
  if (cost || least) addSwitch(lp, lot, cost, least);
  if (pack) addCount(lp, lot, pack, 'full');
}
