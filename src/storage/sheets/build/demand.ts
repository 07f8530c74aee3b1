import { foldName } from '../../../model/data/names.js';
import { spotText } from '../inquiry.js';
import type { Entry } from '../values/entries.js';
import { addTo, type Item, type Site } from './item.js';
import type { Plant } from './plant.js';
import { costOf, priceOf } from './prices.js';

/** The share of its price that an order costs for each period that it is late. */
const LATE_SHARE = 0.02;

export function readForecast(plant: Plant): void {
  const { inquiry, calendar } = plant;
  const told = new Set<string>();
  for (const entry of plant.entries.forecast) {
    if (!entry.has('forecast')) {
      if (entry.sheet.kinds.length === 1) inquiry.leaveRow(entry.place, 'no quantity is given');
      continue;
    }
    const item = plant.item(entry, 'item', true);
    const site = item && plant.sites.of(entry);
    let quantity = item && plant.quantity(entry, 'forecast', item);
    if (!item || site === null || quantity === undefined) continue;
    const spot = entry.spot('forecast');
    if (quantity < 0) {
      inquiry.assume('A forecast below zero is none', spotText(spot));
      quantity = 0;
    }
    if (!entry.slot('date')) {
      const { per } = entry.slot('forecast')!.use.unit;
      inquiry.assume(`The forecast on ${entry.sheet.block.name} names no period, so it holds for each`);
      calendar.periods.forEach((_, t) => addTo(item.forecast, site, t, quantity * calendar.perPeriod(per), spot));
      continue;
    }
    if (!entry.has('date'))
      inquiry.fault(entry.spot('date'), {
        message: `This forecast of ${item.name} has no period.`,
        remedy: 'Give it one, or clear the row.',
      });
    const when = plant.dates.when(entry, 'date');
    const t = plant.place(entry, 'date', when);
    if (t === undefined) continue;
    const shares = calendar.spread(when!) ?? (t < 0 || t >= calendar.periods.length ? [] : [{ t, share: 1 }]);
    if (shares.length === 0) inquiry.leave(`${entry.sheet.block.name}, ${when!.label}: before the start of the plan.`);
    if (shares.length > 1)
      inquiry.assume('A forecast for longer than a period is spread over the periods by their days');
    // On each row of an item's components, suppliers or resources, it is the same forecast.
    const repeats = entry.sheet.kinds.some((kind) => kind === 'bom' || kind === 'suppliers' || kind === 'routing');
    for (const { t, share } of shares) {
      if (
        repeats &&
        item.forecast.get(site)?.spots[t]?.block === spot.block &&
        item.forecast.get(site)!.quantities[t] === quantity * share
      )
        continue;
      if (item.forecast.get(site)?.quantities[t] !== undefined && told.size < told.add(item.name).size)
        inquiry.assume('Several forecasts of an item for one period are added up', item.name);
      addTo(item.forecast, site, t, quantity * share, spot);
    }
  }
}

/** What is still to come of a line. Undefined where nothing is. */
export function openQuantity(plant: Plant, entry: Entry, item: Item): number | undefined {
  const quantity = (plant.quantity(entry, 'quantity', item) ?? 0) - (plant.quantity(entry, 'delivered', item) ?? 0);
  if (quantity > 0) return quantity;
  return void plant.inquiry.leaveRow(entry.place, 'no quantity is open');
}

export function writeOrders(plant: Plant): void {
  const { inquiry } = plant;
  const taken = new Set<string>();
  for (const entry of plant.entries.orders) {
    if (!entry.has('quantity')) {
      inquiry.leaveRow(entry.place, 'no quantity is given');
      continue;
    }
    const item = plant.item(entry, 'item', true);
    const quantity = item && openQuantity(plant, entry, item);
    if (!item || !quantity) continue;
    if (!entry.has('date'))
      inquiry.assume('An order without a date is due in the first period', spotText(entry.spot('date')));
    const t = entry.has('date') ? plant.period(entry, 'date') : 0;
    const site = plant.sites.of(entry);
    if (t === undefined || site === null) continue;
    const spot = entry.spot('quantity');
    addTo(item.ordered, site, t, quantity, spot);
    const number = entry.name('number') ?? entry.name('customer') ?? 'Order';
    let order = number;
    for (let n = 2; taken.size === taken.add(foldName([order, item.name, site, t].join('\0'))).size; n++)
      order = `${number} (${n})`;
    const price = plant.money(entry, 'price', item);
    const worth = price || priceOf(plant, item, site, t) || unpricedWorth(plant, entry, item, site);
    if (worth)
      inquiry.assume(
        "An order may be late at 2% of its price (or else its item's) a period, and dropping it costs that price again (orders.late_cost and shortage_cost)",
      );
    const terms = { price, late_cost: worth && LATE_SHARE * worth, shortage_cost: worth };
    plant.tables.add(
      'orders',
      {
        order,
        material: item.name,
        site,
        period: plant.periodName(t),
        customer: entry.name('customer'),
        quantity,
        ...terms,
      },
      spot,
      { price: entry.spot('price') },
    );
  }
}

/** Where nothing has a price, the figure called a cost may be what the planner values a product at. */
function unpricedWorth(plant: Plant, entry: Entry, item: Item, site: Site): number | undefined {
  const { inquiry } = plant;
  const cost = costOf(plant, item, site);
  const question = {
    id: 'orders without a price',
    text: `The order at ${spotText(entry.spot('quantity'))} has no price, nor has ${item.name}. What if such an order cannot be on time?`,
    choices: [
      { answer: 'late', means: "it may be late at 2% of the item's cost a period, and dropping it costs that cost" },
      { answer: 'on time', means: 'it must be, or there is no plan' },
    ],
  };
  const unpriced = cost && !plant.entries.items.some((each) => each.slot('price')) && !entry.slot('price');
  const answer = unpriced ? inquiry.ask(question) : inquiry.setting(question, 'on time');
  if (answer === 'late' && cost) {
    inquiry.assume(
      "Orders without a price earn nothing, and the item's cost stands in for the price when they are late or dropped",
      item.name,
    );
    return cost;
  }
  return void inquiry.assume('Orders without a price must be on time', item.name);
}
