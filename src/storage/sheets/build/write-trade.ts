import type { Value } from '../../../model/data/data.js';
import { sumBy } from '../../../model/data/group-by.js';
import type { Unit } from '../cells/unit.js';
import type { Spot } from '../inquiry.js';
import { useText } from '../reading.js';
import type { Item, Site } from './item.js';
import type { Plant } from './plant.js';
import { costOf, datedTerms, priceOf } from './prices.js';
import { purchaseLimit, purchasesOf, type Purchase } from './purchases.js';

/** The share of an item's price that each unit below its safety stock costs, on top of holding. */
const SAFETY_SHARE = 0.05;

export function writeMaterial(plant: Plant, item: Item): void {
  const { inquiry, calendar } = plant;
  const term = item.term('shelf life');
  const life = term && plant.figures.duration(term, 'shelf life');
  const limited = life !== undefined && life.value > 0 && life.value < Infinity;
  if (life?.value === 0) inquiry.assume('A shelf life of 0 is none', item.name);
  if (limited)
    inquiry.assume('Only an item with a shelf life can be thrown away, at no cost (material_periods.waste_cost)');
  const shelf_life = limited ? Math.floor(calendar.periodsIn(life) + 1e-9) : undefined;
  if (shelf_life === 0)
    inquiry.assume('These items keep for less than a period, so none is carried into the next', item.name);
  const cells = { material: item.name, description: item.description, unit: item.unit, shelf_life };
  plant.tables.add('materials', cells, item.spot, { shelf_life: term?.spot('shelf life') });
}

/** How an item is bought, sold and stocked. Returns whether it can be bought. */
export function writeTrade(plant: Plant, item: Item): boolean {
  const purchases = purchasesOf(plant, item);
  const priced = item.soldAt.length === 0 && priceOf(plant, item, undefined) !== undefined;
  const selling = priced ? [plant.sites.home] : item.soldAt;
  const guarded = item.terms.get(undefined)?.has('safety stock')
    ? selling.length === 1
      ? selling[0]
      : item.consumedAt.size === 1
        ? [...item.consumedAt][0]
        : plant.sites.home
    : null;
  const { names } = plant.sites;
  const places = new Set([
    ...selling,
    ...item.madeAt,
    ...item.consumedAt,
    ...item.stockedAt,
    ...item.terms.keys(),
    ...purchases.map(({ site }) => site),
    guarded,
  ]);
  for (const site of names.length === 0 ? [undefined] : names.filter((each) => places.has(each))) {
    const here = purchases.filter((purchase) => purchase.site === site);
    const rows = new TradeRows(plant, item, site);
    if (here.length === 1) rows.buy(here[0]!);
    else
      for (const { supplier, cells, spot, spots } of here)
        plant.tables.add('offers', { supplier, material: item.name, site, ...cells }, spot, spots);
    if (selling.includes(site)) rows.sell();
    rows.stock(guarded === site || item.terms.get(site)?.has('safety stock') === true);
    rows.write();
  }
  return purchases.length > 0;
}

/** The rows of `material_periods` for one item at one site. */
class TradeRows {
  private readonly every: Record<string, Value | undefined> = {};
  private readonly spots: Record<string, Spot | undefined> = {};
  private readonly own: { cells: Record<string, Value | undefined>; spot: Spot }[] = [];

  constructor(
    private readonly plant: Plant,
    private readonly item: Item,
    private readonly site: Site,
  ) {}

  private setAt(t: number, column: string, value: Value | undefined, spot: Spot): void {
    if (value !== undefined && value !== this.every[column])
      (this.own[t] ??= { cells: {}, spot }).cells[column] = value;
  }

  buy({ cells, spots }: Purchase): void {
    const { plant, item, site } = this;
    for (const column in cells)
      [this.every[`buy_${column}`], this.spots[`buy_${column}`]] = [cells[column], spots[column]];
    datedTerms(plant, item, 'cost', site).forEach(
      (entry, t) => entry && this.setAt(t, 'buy_price', plant.money(entry, 'cost', item), entry.spot('cost')),
    );
    datedTerms(plant, item, 'purchase limit', site).forEach(
      (entry, t) => entry && this.setAt(t, 'buy_max', purchaseLimit(plant, entry, item), entry.spot('purchase limit')),
    );
  }

  /** A demand of 0 in every other period keeps the plan from selling without limit. */
  sell(): void {
    const { plant, item, site } = this;
    const price = priceOf(plant, item, site, 0);
    const [forecast, ordered] = [item.forecast.get(site), item.ordered.get(site)];
    Object.assign(this.every, { sell_price: price, demand: 0, shortage_cost: price === undefined ? undefined : 0 });
    this.spots.sell_price = item.term('price', site)?.spot('price');
    if (forecast && price !== undefined)
      plant.inquiry.assume(
        'An item with a price may lose forecast sales at no further cost (material_periods.shortage_cost)',
      );
    else if (forecast)
      plant.inquiry.assume(
        'An item without a price must meet its forecast (material_periods.shortage_cost)',
        item.name,
      );
    if (forecast && ordered)
      plant.inquiry.assume(
        'Orders are part of the forecast, so the demand of a period is its forecast less the orders due in it',
      );
    forecast?.quantities.forEach((quantity, t) =>
      this.setAt(t, 'demand', Math.max(0, quantity - (ordered?.quantities[t] ?? 0)), forecast.spots[t]!),
    );
    datedTerms(plant, item, 'price', site).forEach(
      (entry, t) => entry && this.setAt(t, 'sell_price', plant.money(entry, 'price', item), entry.spot('price')),
    );
  }

  stock(guarded: boolean): void {
    const { plant, item, site } = this;
    const hold = this.holdingCost() ?? 0;
    this.every.hold_cost = hold;
    const term = guarded ? item.term('safety stock', site) : undefined;
    const figure = term && plant.figures.figure(term, 'safety stock');
    if (!figure?.value) return;
    const { time } = figure.unit;
    const demand =
      sumBy(item.forecast.get(site)?.quantities.filter(Boolean) ?? [], (quantity) => quantity) /
      plant.calendar.periods.length;
    if (time)
      plant.inquiry.assume(
        "A safety stock that is a length of time covers that much of the item's mean forecast",
        item.name,
      );
    plant.inquiry.assume(
      'A unit below safety stock costs its holding cost plus 5% of its price, or else of its cost (material_periods.safety_cost)',
    );
    this.every.safety_stock = time
      ? demand * plant.calendar.periodsIn({ value: figure.value, time })
      : plant.quantity(term, 'safety stock', item);
    this.every.safety_cost = hold + SAFETY_SHARE * (priceOf(plant, item, site, 0) ?? costOf(plant, item, site) ?? 0);
    this.spots.safety_stock = term!.spot('safety stock');
  }

  private holdingCost(): number | undefined {
    const { plant, item, site } = this;
    const { figures, inquiry, calendar } = plant;
    const term = item.term('holding cost', site) ?? item.term('holding cost');
    const figure = term && figures.figure(term, 'holding cost');
    if (!figure) return void inquiry.assume('An item with no holding cost is stocked for nothing', item.name);
    this.spots.hold_cost = term.spot('holding cost');
    const { part, per } = figure.unit;
    if (!part || part === 'money') {
      if (!per) inquiry.assume('A holding cost whose heading names no length of time is for each period');
      return plant.money(term, 'holding cost', item)! * calendar.perPeriod(per);
    }
    const lengths: Unit['per'][] = ['year', 'month', 'week'];
    const { use } = term.slot('holding cost')!;
    if (!per)
      figures.askColumn(
        term,
        'holding cost',
        'For how long is this percentage',
        lengths.map((each) => ({ answer: useText({ ...use, unit: { ...use.unit, per: each } }) })),
      );
    const cost = costOf(plant, item, site);
    if (cost === undefined)
      inquiry.warn(
        term.spot('holding cost'),
        `The holding cost of ${item.name} is a share of its cost, but it has none, so it is stocked for nothing.`,
        'Give it a cost.',
      );
    return figures.share(term, 'holding cost', figure)! * (cost ?? 0) * calendar.perPeriod(per);
  }

  write(): void {
    const { plant, item, site } = this;

    plant.tables.add('material_periods', { material: item.name, site, ...this.every }, item.spot, this.spots);
    this.own.forEach(({ cells, spot }, t) =>
      plant.tables.add(
        'material_periods',
        Object.assign({ material: item.name, site, period: plant.periodName(t) }, cells),
        spot,
      ),
    );
  }
}
