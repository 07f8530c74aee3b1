import { sumBy } from '../../../model/data/group-by.js';
import { isDisposable, openingParts, perishables, shelfLifeOf } from '../../../model/data/shelf-life.js';
import type { Key } from '../../../model/data/value.js';
import { AT_SITE, LANE_KEYS, laneName, type Families } from '../family.js';
import { Formulation, type FormulationPart } from '../formulation.js';
import { entry, type Entry } from '../lp-builder.js';
import type { FamilyMember } from '../lp.js';

const HIDDEN = { unit: '{material}', section: 'hidden' } as const;
const AGED = [...AT_SITE.keys, 'expires'];
const SHIPMENT = [...LANE_KEYS, 'material'];
const usable = (key: Key): string =>
  `${key.material} that keeps ${key.expires === undefined ? 'past the horizon' : `until ${key.expires}`}`;

const families = {
  variables: {
    aged_stock: { ...HIDDEN, keys: AGED, label: (key) => `Stock ${usable(key)}`, rolls: 'aged' },
    aged_shipment: {
      ...HIDDEN,
      keys: [...SHIPMENT, 'expires'],
      label: (key) => `Ship ${usable(key)} ${laneName(key)}`,
    },
    aged_use: { ...HIDDEN, keys: AGED, label: (key) => `Use up ${usable(key)}` },
  },
  constraints: {
    shelf_life: {
      ...HIDDEN,
      keys: AT_SITE.keys,
      label: (key) => `Shelf life of ${key.material}`,
      topics: ['material'],
    },
    age_balance: { ...HIDDEN, keys: AGED, label: (key) => `Shelf life of ${usable(key)}` },
    dated_waste: { ...HIDDEN, keys: AT_SITE.keys, label: (key) => `Only ${key.material} with a date is thrown away` },
    stock_ages: { ...HIDDEN, keys: AT_SITE.keys, label: (key) => `Shelf life of ${key.material} in stock` },
    shipment_ages: {
      ...HIDDEN,
      keys: SHIPMENT,
      label: (key) => `Shelf life of ${key.material} on the way ${laneName(key)}`,
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    shelfLife: typeof families;
  }
}

/** One material's decisions, as far as its age goes. */
interface Perishable {
  readonly material: string;
  readonly life: number;
  readonly balances: FamilyMember[];
  /** By balance row, what is sold, consumed or thrown away. */
  readonly uses: Map<number, Entry[]>;
  /** Stock and shipments, which keep their age, with the balance rows that they leave and reach. */
  readonly carried: Map<number, { readonly from: number; to?: number }>;
}

/**
 * Goods must be used up in time. Every row says so by what is used, and none by what arrives, so one more unit in
 * a balance is a fresh one.
 */
export const shelfLife: FormulationPart = {
  ...families,
  build(model) {
    const { data } = model;
    for (const goods of perishablesIn(model)) {
      const opening = goods.balances.flatMap(({ key }) => openingParts(data, key));
      if (Math.min(goods.life, ...opening.map(({ until }) => until)) >= data.periods.length) continue;
      const isShipped = [...goods.carried.keys()].some((j) => model.lp.variables[j]!.subject.kind !== 'stock');
      const isInOrder = goods.life < Infinity && opening.every(({ until }) => until <= goods.life);
      if (isShipped || !isInOrder) addAges(model, goods);
      else for (const balance of goods.balances) addOldestFirst(model, goods, balance);
    }
  },
};

function perishablesIn({ lp, data }: Formulation): Perishable[] {
  const all = new Map(
    [...perishables(data)].map((material): [unknown, Perishable] => [
      material,
      { material, life: shelfLifeOf(data, { material }), balances: [], uses: new Map(), carried: new Map() },
    ]),
  );
  if (all.size === 0) return [];
  for (const balance of lp.membersOf('balance')) all.get(balance.key.material)?.balances.push(balance);
  const moves = lp.moves();
  moves.variable.forEach((j, n) => {
    const [row, quantity] = [moves.balance[n]!, moves.quantity[n]!];
    const goods = all.get(lp.constraints[row]!.subject.key.material);
    if (!goods) return;
    const { takes } = lp.families[lp.variables[j]!.subject.kind];
    if (takes !== 'stock' && takes !== 'shipped') {
      if (quantity < 0) (goods.uses.get(row) ?? goods.uses.set(row, []).get(row)!).push(entry(j, -quantity));
    } else if (quantity < 0) goods.carried.set(j, { from: row });
    else goods.carried.get(j)!.to = row;
  });
  return [...all.values()];
}

/**
 * Where goods stay put and expire in the order that they came, one row a period is enough:
 *   stock at the end of t − life ≤ Σ used since
 */
function addOldestFirst({ lp, data }: Formulation, { life, uses }: Perishable, { key, at }: FamilyMember): void {
  const opening = openingParts(data, key);
  const stock = lp.find('stock', key)?.at ?? [];
  const usedIn = (from: number, to: number): Entry[] => at.slice(from, to + 1).flatMap((row) => uses.get(row!) ?? []);
  data.periods.forEach((_, t) => {
    const old = stock[t - life];
    const entries = old === undefined ? usedIn(0, t) : [...usedIn(t - life + 1, t), entry(old, -1)];
    const lower = sumBy(opening, ({ until, quantity }) => (until <= t ? quantity : 0));
    // What could not be stocked at the end of a period is gone by then anyway.
    if (stock[t] === undefined) return;
    if (old !== undefined) lp.constraint(lp.subject('shelf_life', key), t, { lower: 0, entries });
    else if (t < life && opening.some(({ until }) => until === t))
      lp.constraint(lp.subject('shelf_life', key), t, { lower, entries });
  });
}

/**
 * Otherwise stock and shipments are divided by their last usable period, and each age but the fresh one is balanced:
 *   used + stocked + shipped − arrived − last stock = opening stock          Σ used, of these ages ≤ all that is used
 * Of a material that cannot be thrown away as such:                            thrown away ≤ Σ used, of these ages
 */
function addAges({ lp, data }: Formulation, { life, balances, uses, carried }: Perishable): void {
  const horizon = data.periods.length;
  const freshIn = (t: number): number => Math.min(t + life, horizon);
  const aged = (key: Key, until: number): Key =>
    until < horizon ? { ...key, expires: data.periods[until]!.period! } : key;
  const opened = new Map(
    balances.map((each) => [
      each,
      openingParts(data, each.key).map((part) => ({ ...part, until: Math.min(Math.max(part.until, 0), horizon) })),
    ]),
  );
  const openingAges = [...opened.values()].flat().map(({ until }) => until);
  const agesIn = (t: number): number[] =>
    [...new Set([...openingAges, ...data.periods.slice(0, t + 1).map((_, came) => freshIn(came))])].filter(
      (until) => until >= t,
    );

  const rows = new Map<number | undefined, Map<number, number>>();
  for (const balance of balances) {
    balance.at.forEach((row, t) => {
      const old = agesIn(t).filter((until) => until !== freshIn(t));
      if (old.length === 0) return;
      const all = lp.constraint(lp.subject('shelf_life', balance.key), t, { lower: 0, entries: uses.get(row!) });
      const wasted = isDisposable(data, balance.key, t) ? undefined : lp.find('waste', balance.key)?.at[t];
      const dated =
        wasted === undefined
          ? undefined
          : lp.constraint(lp.subject('dated_waste', balance.key), t, { upper: 0, entries: [entry(wasted)] });
      const byAge = old.map((until): [number, number] => {
        const key = aged(balance.key, until);
        const used = lp.variable(lp.subject('aged_use', key), t);
        lp.terms.add(all, used, -1);
        if (dated !== undefined) lp.terms.add(dated, used, -1);
        const there = sumBy(opened.get(balance)!, (part) => (t === 0 && part.until === until ? part.quantity : 0));
        return [
          until,
          lp.constraint(lp.subject('age_balance', key), t, { lower: there, upper: there, entries: [entry(used)] }),
        ];
      });
      rows.set(row, new Map(byAge));
    });
  }

  for (const [j, { from, to }] of carried) {
    const { subject, period: t } = lp.variables[j]!;
    const [part, whole] =
      subject.kind === 'stock'
        ? (['aged_stock', 'stock_ages'] as const)
        : (['aged_shipment', 'shipment_ages'] as const);
    const arrival = to === undefined ? horizon : lp.constraints[to]!.period;
    const sum = lp.constraint(lp.subject(whole, subject.key), t, { lower: 0, upper: 0, entries: [entry(j)] });
    for (const until of agesIn(t).filter((each) => each >= arrival)) {
      const share = lp.variable(lp.subject(part, aged(subject.key, until)), t);
      lp.terms.add(sum, share, -1);
      const [leaves, reaches] = [rows.get(from)?.get(until), rows.get(to)?.get(until)];
      if (leaves !== undefined) lp.terms.add(leaves, share, 1);
      if (reaches !== undefined) lp.terms.add(reaches, share, -1);
    }
  }
}
