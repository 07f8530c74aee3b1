import { textOf } from '../../files/grid.js';
import { amountIn } from '../cells/content.js';
import type { Field } from '../fields.js';
import { spotText } from '../inquiry.js';
import { PURCHASE } from '../kinds.js';
import type { Entry } from '../values/entries.js';
import type { Item, Site } from './item.js';
import type { Plant } from './plant.js';

const TERMS: readonly Field[] = [
  'price',
  'holding cost',
  'safety stock',
  'shelf life',
  'make or buy',
  'on order',
  ...PURCHASE,
];
const DATED: readonly Field[] = ['price', 'cost', 'purchase limit'];

/** Declares the items of the item lists, with their terms and their suppliers. */
export function readItems(plant: Plant): void {
  const { items, inquiry } = plant;
  // The richest list spells the names, and the others are matched with it.
  const isList = ({ sheet }: Entry): boolean =>
    sheet.kinds.length === 1 || sheet.columns.some(({ use }) => use?.field === 'description');
  const entries = [...plant.entries.items.filter(isList), ...plant.entries.items.filter((entry) => !isList(entry))];
  const described = new Map<string, Item>();
  for (const entry of entries) {
    const name = entry.name('item');
    if (name === undefined) {
      inquiry.leaveRow(entry.place, 'no item is named');
      continue;
    }
    const alike = items.known(name) ?? described.get(name);
    const count = items.all.length;
    const item = alike && alike.spot.block !== entry.sheet.block ? alike : items.declare(name, entry.spot('item'));
    item.idle = entry.lone && (items.all.length > count || item.idle);
    item.description ??= entry.name('description');
    item.unit ??= entry.name('unit');
    if (item.description) described.set(item.description, item);
    const site = plant.sites.named(entry);
    if (site !== null) takeTerms(plant, item, entry, site);
  }
  items.close();
  for (const entry of plant.entries.suppliers) {
    if (!entry.has('supplier') && !entry.has('cost')) inquiry.leaveRow(entry.place, 'no supplier is named');
    else if (plant.isValid(entry)) plant.item(entry)?.offers.push(entry);
  }
}

function takeTerms(plant: Plant, item: Item, entry: Entry, site: Site): void {
  const offered = entry.sheet.kinds.includes('suppliers');
  for (const field of TERMS) {
    if (!entry.has(field) || (offered && (PURCHASE as readonly Field[]).includes(field))) continue;
    const byPeriod = entry.slot(field)!.use.axis === 'period' || entry.slot('date')?.heading === undefined;
    if (byPeriod && entry.has('date') && DATED.includes(field))
      (item.dated.get(field) ?? item.dated.set(field, []).get(field)!).push(entry);
    else takeTerm(plant, item, entry, field, site);
  }
}

export function takeTerm({ inquiry }: Plant, item: Item, entry: Entry, field: Field, site?: Site): void {
  const terms = item.terms.get(site) ?? item.terms.set(site, new Map()).get(site)!;
  const earlier = terms.get(field);
  if (!earlier) return void terms.set(field, entry);
  const [was, now] = [earlier, entry].map((each) => amountIn(each.cell(field))?.point ?? textOf(each.cell(field)));
  if (was !== now)
    inquiry.fault(entry.spot(field), {
      message: `The ${field} of ${item.name} is ${textOf(entry.cell(field))} here, and ${textOf(earlier.cell(field))} at ${spotText(earlier.spot(field))}.`,
      remedy: 'Make them the same, or leave one of the columns out of the reading.',
    });
}
