import type { Field } from '../fields.js';
import type { Entry } from '../values/entries.js';
import type { Item, Site } from './item.js';
import type { Plant } from './plant.js';

/** The rows that give a field period by period. */
export function datedTerms(plant: Plant, item: Item, field: Field, site: Site): (Entry | undefined)[] {
  const byPeriod: Entry[] = [];
  for (const entry of item.dated.get(field) ?? []) {
    const when = plant.dates.when(entry, 'date');
    const t = plant.place(entry, 'date', when);
    if (t === undefined || (plant.sites.named(entry) ?? site) !== site) continue;
    for (const each of plant.calendar.spread(when!) ?? [{ t: Math.max(t, 0) }]) byPeriod[each.t] = entry;
  }
  // A price holds until the next one.
  let last = field === 'purchase limit' || item.term(field, site) ? undefined : byPeriod.find(Boolean);
  return byPeriod.length === 0
    ? []
    : plant.calendar.periods.map((_, t) => (field === 'purchase limit' ? byPeriod[t] : (last = byPeriod[t] ?? last)));
}

/** On a list of what is bought, the one column of money is often called Price. */
export const priceIsCost = (item: Item): boolean =>
  !item.made &&
  item.consumed !== undefined &&
  item.soldAt.length === 0 &&
  !item.term('cost') &&
  !item.dated.has('cost') &&
  item.term('price') !== undefined;

/** A price of 0 is how exports say that there is none. */
export function priceOf(plant: Plant, item: Item, site: Site, t?: number): number | undefined {
  const dated = t === undefined ? undefined : datedTerms(plant, item, 'price', site)[t];
  return (
    (!priceIsCost(item) && plant.money(dated ?? item.term('price', site) ?? item.term('price'), 'price', item)) ||
    undefined
  );
}

/** The row and the field that give what an item costs by the item list. */
export function costTerm(item: Item, site: Site): { readonly entry: Entry; readonly field: Field } | undefined {
  for (const field of priceIsCost(item) ? (['price'] as const) : (['cost', 'component cost'] as const)) {
    const entry = item.term(field, site) ?? item.term(field) ?? item.dated.get(field)?.[0];
    if (entry) return { entry, field };
  }
  return undefined;
}

/** By the item list, or else from its cheapest supplier. */
export function costOf(plant: Plant, item: Item, site: Site): number | undefined {
  const term = costTerm(item, site);
  const costs = term
    ? [plant.money(term.entry, term.field, item)]
    : item.offers.map((offer) => plant.money(offer, 'cost', item));
  return costs.filter((cost) => cost !== undefined).sort((a, b) => a - b)[0];
}
