import type { Cells } from '../../../model/data/data.js';
import { foldName } from '../../../model/data/names.js';
import type { Field } from '../fields.js';
import type { Spot } from '../inquiry.js';
import type { Entry } from '../values/entries.js';
import type { Item, Site } from './item.js';
import type { Plant } from './plant.js';
import { costTerm, priceIsCost } from './prices.js';
import { wholeLots } from './write-activities.js';

/** One way to buy an item at a site, by the columns of `offers`. */
export interface Purchase {
  readonly supplier: string | undefined;
  readonly site: Site;
  readonly cells: Cells;
  readonly spot: Spot;
  readonly spots: Readonly<Record<string, Spot | undefined>>;
}

export function purchaseLimit(plant: Plant, entry: Entry | undefined, item: Item): number | undefined {
  const limit = plant.quantity(entry, 'purchase limit', item);
  if (limit === undefined) return undefined;
  const { per } = plant.figures.figure(entry!, 'purchase limit')!.unit;
  if (!per)
    plant.inquiry.assume('Hours, overtime and limits whose heading names no length of time are for each period');
  return limit * plant.calendar.perPeriod(per);
}

/** From its suppliers, or else at the cost on the item list, if it is not made. */
export function purchasesOf(plant: Plant, item: Item): Purchase[] {
  const { inquiry, sites } = plant;
  const offers = item.made ? item.offers.filter((offer) => offer.has('supplier')) : item.offers;
  if (offers.length === 0 && (item.made || !costTerm(item, undefined))) {
    if (item.made && item.term('cost'))
      inquiry.assume("A made item's own cost is a standard cost, and is not paid", item.name);
    for (const field of ['order cost', 'purchase limit'] as const)
      if (item.made && item.term(field)) inquiry.assume(`The ${field} of a made item is left out`, item.name);
    return [];
  }
  if (priceIsCost(item))
    inquiry.assume(
      'These components have a price but no cost and are not sold, so they are bought at that price',
      item.name,
    );
  const listedAt = [...item.terms].flatMap(([site, terms]) => (site !== undefined && terms.has('cost') ? site : []));
  const usual = (): Site[] =>
    listedAt.length > 0 ? listedAt : item.consumedAt.size > 0 ? [...item.consumedAt] : [sites.home];
  const taken = new Set<string>();
  return (offers.length > 0 ? offers : [undefined]).flatMap((offer) => {
    const named = offer && sites.named(offer);
    return (named === null ? [] : named === undefined ? usual() : [named]).map((site) => {
      const name = offer && (offer.name('supplier') ?? 'Supplier');
      let supplier = name;
      for (let n = 2; taken.size === taken.add(foldName(`${supplier}\0${site}`)).size; n++) supplier = `${name} (${n})`;
      return { supplier, site, ...termsOf(plant, item, site, offer) };
    });
  });
}

/** What a supplier's row leaves blank comes from the item list. */
function termsOf(plant: Plant, item: Item, site: Site, offer: Entry | undefined): Omit<Purchase, 'supplier' | 'site'> {
  const giver = (field: Field): Entry | undefined =>
    offer?.has(field) ? offer : item.made ? undefined : item.term(field, site);
  const cost = offer?.has('cost') ? { entry: offer, field: 'cost' as const } : costTerm(item, site);
  if (!cost)
    plant.inquiry.warn(
      offer!.spot('item'),
      `${item.name} has a supplier but no cost, so the plan gets it for nothing.`,
      'Give it a cost.',
    );
  const spot = cost?.entry.spot(cost.field) ?? offer!.spot('supplier');
  const fee = giver('order cost');
  return {
    spot,
    cells: {
      price: (cost && plant.money(cost.entry, cost.field, item)) ?? 0,
      max: purchaseLimit(plant, giver('purchase limit'), item),
      lag: plant.lag(giver('lead time')),
      fixed_cost: (fee && plant.figures.number(fee, 'order cost')) || undefined,
      min_lot: plant.quantity(giver('minimum order'), 'minimum order', item) || undefined,
      batch: wholeLots(plant, plant.quantity(giver('order multiple'), 'order multiple', item)),
    },
    spots: {
      price: spot,
      max: giver('purchase limit')?.spot('purchase limit'),
      lag: giver('lead time')?.spot('lead time'),
      min_lot: giver('minimum order')?.spot('minimum order'),
      batch: giver('order multiple')?.spot('order multiple'),
    },
  };
}
