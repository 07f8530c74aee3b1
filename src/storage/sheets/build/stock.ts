import { spotText, type Spot } from '../inquiry.js';
import type { Entry } from '../values/entries.js';
import { openQuantity } from './demand.js';
import { addTo, type ByPeriod, type Item, type Site } from './item.js';
import { rootOf, type Operations } from './operations.js';
import type { Plant } from './plant.js';

type Quantities = Map<Item, Map<Site, ByPeriod>>;

function add(all: Quantities, item: Item, site: Site, t: number, quantity: number, spot: Spot): void {
  item.stockedAt.add(site);
  addTo(all.get(item) ?? all.set(item, new Map()).get(item)!, site, t, quantity, spot);
}

function writeByPeriod(plant: Plant, table: 'expiring_stock' | 'scheduled_receipts', all: Quantities): void {
  for (const [item, sites] of all)
    for (const [site, { quantities, spots }] of sites)
      quantities.forEach(
        (quantity, t) =>
          quantity > 0 &&
          plant.tables.add(table, { material: item.name, site, period: plant.periodName(t), quantity }, spots[t]),
      );
}

export function writeStock(plant: Plant): void {
  const { inquiry, calendar } = plant;
  const opening: Quantities = new Map();
  const expiring: Quantities = new Map();
  const counted = new Set<Entry['row']>();
  for (const entry of plant.entries.stock) {
    if (!entry.has('on hand')) {
      if (entry.sheet.kinds.length === 1) inquiry.leaveRow(entry.place, 'no quantity is given');
      continue;
    }
    // Of a stock for each period, the first is on hand, and the others are someone's plan.
    if (entry.slot('on hand')!.use.axis === 'period' && counted.size === counted.add(entry.row).size) continue;
    const item = plant.item(entry);
    const quantity = item && plant.quantity(entry, 'on hand', item);
    const site = plant.sites.of(entry);
    if (!item || quantity === undefined || site === null) continue;
    // On each row of an item's periods, suppliers or resources, it is the same stock.
    const repeats =
      entry.sheet.kinds.some((kind) => kind === 'suppliers' || kind === 'routing' || kind === 'forecast') &&
      !entry.has('location');
    if (repeats && opening.get(item)?.get(site)?.spots[0]!.block === entry.sheet.block) continue;
    const t = plant.place(entry, 'expiry', plant.dates.when(entry, 'expiry'));
    if (t === -1) {
      inquiry.leaveRow(entry.place, 'expired before the plan starts');
      continue;
    }
    add(opening, item, site, 0, quantity, entry.spot('on hand'));
    if (t === calendar.periods.length && item.term('shelf life'))
      inquiry.assume("A lot that expires after the horizon keeps as long as the item's shelf life", item.name);
    else if (t !== undefined && t < calendar.periods.length)
      add(expiring, item, site, t, quantity, entry.spot('expiry'));
  }
  for (const [item, sites] of opening)
    for (const [
      site,
      {
        quantities: [quantity = 0],
        spots,
      },
    ] of sites) {
      if (quantity < 0) inquiry.assume('Stock below zero is none (opening_stock)', item.name);
      plant.tables.add('opening_stock', { material: item.name, site, quantity: Math.max(0, quantity) }, spots[0]);
      // A bin below zero comes off the lots that keep longest.
      let left = Math.max(0, quantity);
      const lots = expiring.get(item)?.get(site)?.quantities ?? [];
      lots.forEach((lot, t) => (left -= lots[t] = Math.min(Math.max(0, lot), left)));
    }
  writeByPeriod(plant, 'expiring_stock', expiring);
}

export function writeReceipts(plant: Plant, operations: Operations): void {
  const { inquiry } = plant;
  const receipts: Quantities = new Map();
  for (const entry of plant.entries.receipts) {
    if (!entry.has('quantity')) {
      inquiry.leaveRow(entry.place, 'no quantity is given');
      continue;
    }
    const operation = !entry.has('item') && entry.has('operation') ? operations.named(entry) : undefined;
    const item = (operation && rootOf(operation).item) ?? plant.item(entry);
    const quantity = item && openQuantity(plant, entry, item);
    if (!item || !quantity) continue;
    const named = plant.sites.named(entry, entry.has('to') ? 'to' : 'location');
    const site =
      named === undefined
        ? ([item.madeAt, item.consumedAt]
            .find(({ size }) => size === 1)
            ?.values()
            .next().value ?? plant.sites.home)
        : named;
    const t = arrival(plant, entry, item);
    if (t === undefined || site === null) continue;
    inquiry.assume('A receipt costs the plan nothing, and takes no components, hours or stock from where it comes');
    add(receipts, item, site, t, quantity, entry.spot('quantity'));
  }
  for (const item of plant.items.all)
    for (const [site, terms] of item.terms) {
      const entry = terms.get('on order');
      const quantity = plant.quantity(entry, 'on order', item);
      if (!quantity) continue;
      if (plant.entries.receipts.length > 0)
        inquiry.leave(
          `${entry!.sheet.block.name}, column ${entry!.slot('on order')!.column.heading}: the sheet of receipts has the same with dates.`,
        );
      else {
        inquiry.assume('What is on order with no date arrives in the first period', item.name);
        add(receipts, item, site ?? plant.sites.home, 0, quantity, entry!.spot('on order'));
      }
    }
  writeByPeriod(plant, 'scheduled_receipts', receipts);
}

/** A line that says only when it leaves or starts arrives a lead time later. */
function arrival(plant: Plant, entry: Entry, item: Item): number | undefined {
  if (entry.has('date')) return plant.period(entry, 'date');
  const when = plant.dates.when(entry, 'start date');
  if (!when) {
    plant.inquiry.assume('A receipt without a date arrives in the first period', spotText(entry.spot('date')));
    return 0;
  }
  const ends = (each: Entry): string =>
    (['from', 'to'] as const).map((field) => plant.sites.book.known(each.name(field) ?? '')?.name).join('\0');
  const lane = entry.has('from')
    ? plant.entries.lanes.find(
        (each) => ends(each) === ends(entry) && (!each.has('item') || plant.items.known(each.name('item')!) === item),
      )
    : undefined;
  const term = lane ?? item.offers.find((offer) => offer.has('lead time')) ?? item.term('lead time');
  const duration = term && plant.figures.duration(term, 'lead time');
  plant.inquiry.assume(
    'A receipt that has only a start date arrives after its lead time, if it has one',
    spotText(entry.spot('start date')),
  );
  const day = plant.calendar.dayOf(when);
  const days = duration ? Math.round(plant.calendar.periodsIn(duration) * plant.calendar.meanDays) : 0;
  return plant.period(entry, 'start date', day === undefined ? when : { label: when.label, day: day + days });
}
