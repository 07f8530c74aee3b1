import type { Kind } from '../kinds.js';

/** Each abbreviation or other spelling, and the words that stand for it in headings.ts. */
export const SPELLINGS: Readonly<Record<string, string>> = {
  quantity: 'qty, quant, qnty, qtty, qte',
  number: 'no, nr, num, nbr',
  description: 'desc, descr, descrip',
  uom: 'um, u/m',
  'minimum order': 'moq',
  'stock on hand': 'soh',
  'quantity on hand': 'qoh',
  'on hand': 'oh, o/h',
  'safety stock': 'ss',
  'lead time': 'lt, l/t',
  changeover: 'c/o, co, chg, chgover',
  setup: 's/u, su',
  overtime: 'ot, o/t',
  'work center': 'wc, wkctr, workctr',
  'week commencing': 'w/c',
  'week ending': 'w/e',
  'finished good': 'fg',
  'raw material': 'rm',
  'last year': 'ly, py',
  'cycle time': 'ct, c/t',
  'unit per hour': 'uph, pph, cph, bph',
  'unit per minute': 'upm, ppm, bpm, cpm',
  't per hour': 'tph',
  center: 'centre, ctr',
  labor: 'labour',
  utilization: 'utilisation, util',
  catalog: 'catalogue',
  forecast: 'fcst, fc, fcast',
  actual: 'act',
  material: 'mat, matl, mtl',
  component: 'comp, cmpt',
  product: 'prod',
  part: 'pn, p/n',
  item: 'itm',
  article: 'art',
  assembly: 'assy',
  machine: 'mach, m/c, mc',
  resource: 'res',
  operation: 'op, oper, opn',
  sequence: 'seq',
  supplier: 'supp, suppl',
  vendor: 'vend',
  customer: 'cust',
  location: 'loc, locn',
  warehouse: 'whse, wh, whs',
  inventory: 'inv',
  stock: 'stk',
  standard: 'std',
  average: 'avg',
  available: 'avail',
  efficiency: 'eff, effy',
  maximum: 'max',
  multiple: 'mult',
  order: 'ord',
  purchase: 'purch',
  required: 'req, reqd',
  received: 'rcvd, recd',
  delivery: 'deliv, del',
  expiry: 'exp',
  reference: 'ref',
  destination: 'dest',
  level: 'lvl',
  date: 'dt',
  amount: 'amt',
  percent: 'pct, percentage',
  second: 'sec, secs',
  minute: 'mins',
  hour: 'h, hr, hrs',
  day: 'd, dys',
  week: 'wk, wks',
  month: 'mth, mths, mos',
  quarter: 'qtr',
  year: 'yr, yrs, annum',
  'per hour': 'hourly, ph',
  'per day': 'daily',
  'per week': 'weekly, pw',
  'per month': 'monthly, pcm',
  'per year': 'yearly, annual, annually, pa, p.a.',
  money: 'usd, eur, gbp, chf, cad, aud, nzd, inr, jpy, cny, sek, nok, dkk, pln, zar, brl, mxn, dollar, euro, rs',
  thousand: '000, 000s, k, thousands',
};

/** Words that add nothing to a heading's meaning. */
export const FILLER =
  'a, an, the, of, in, on, at, for, by, to, from, per, each, every, and, or, is, our, current, standard, planned, plan, default, base, net, unit, quantity, size, time, date, level, number, code, id, name, reference, factor, average, main, primary, preferred, calendar, fixed, length, available, item, product, material, part, sku, amount, required, period, nominal, line';

/** Words that make a heading something else than the field that it names: Stock value is not the stock. */
export const CONTRARY =
  'total, value, sum, last, previous, prior, old, margin, profit, variance, weight, pallet, change, difference, vs, cumulative, ytd, maximum, minimum, reorder, allocated, reserved, committed, group, category, family, type, class, comment, note, remark, check, error, accuracy, tax, vat, discount, currency, competitor, turn, cover, extended, ending, projected, used, load, actual, budget, manager, planner, contact, phone, email, address, country, barcode, ean, upc, drawing, hs, blocked, damaged, quarantine, quality, scrap, rating, target, gross';

/** What goods are counted in. Those of one dimension convert into each other. */
export const MEASURES: Readonly<
  Record<string, { readonly words: string; readonly of: string; readonly size: number }>
> = {
  mg: { words: 'mg, milligram', of: 'mass', size: 1e-6 },
  g: { words: 'g, gr, gram, gramme', of: 'mass', size: 1e-3 },
  kg: { words: 'kg, kgs, kilo, kilogram', of: 'mass', size: 1 },
  t: { words: 't, tonne, mt, ton', of: 'mass', size: 1000 },
  lb: { words: 'lb, lbs, pound', of: 'mass', size: 0.45359237 },
  oz: { words: 'oz, ounce', of: 'mass', size: 0.028349523125 },
  ml: { words: 'ml, millilitre, milliliter', of: 'volume', size: 1e-3 },
  cl: { words: 'cl', of: 'volume', size: 1e-2 },
  l: { words: 'l, ltr, litre, liter', of: 'volume', size: 1 },
  hl: { words: 'hl, hectolitre, hectoliter', of: 'volume', size: 100 },
  mm: { words: 'mm', of: 'length', size: 1e-3 },
  cm: { words: 'cm', of: 'length', size: 1e-2 },
  m: { words: 'm, metre, meter', of: 'length', size: 1 },
  each: { words: 'ea, each, pc, pcs, piece, unit, un, stk, nos', of: 'count', size: 1 },
  dozen: { words: 'dozen, doz, dz', of: 'count', size: 12 },
  case: { words: 'case, cs', of: 'case', size: 1 },
};

/** Other things that a heading may count in. */
export const PACKS =
  'box, carton, bottle, bag, pack, can, jar, drum, roll, sheet, pair, set, tray, keg, tub, loaf, loave, gallon, gal, ft, bale, coil, crate, barrel, sack';

/** What a plant may call a batch, as in Hours per brew. */
export const BATCHES = 'batch, brew, mix, bake, heat, charge, load, lot';

/** Before VAT or tax, these say that a price is without it. */
export const WITHOUT = 'ex, excl, excluding, exclusive, before, without';

/** A heading with one of these is a second choice of its kind, as in Alt line. */
export const SECOND_CHOICE = 'alt, alternate, alternative, secondary, backup, 2nd';

export const MONTHS: readonly string[] = [
  'jan, january, januar, janv, janvier, ene, enero, gen, gennaio, januari',
  'feb, february, februar, fev, fevr, fevrier, febrero, febbraio, februari',
  'mar, march, marz, mrz, mars, marzo, maart, mrt',
  'apr, april, avr, avril, abr, abril, aprile',
  'may, mai, mayo, mag, maggio, mei',
  'jun, june, juni, juin, junio, giu, giugno',
  'jul, july, juli, juil, juillet, julio, lug, luglio',
  'aug, august, aout, ago, agosto, augustus',
  'sep, sept, september, septembre, septiembre, settembre',
  'oct, october, okt, oktober, octobre, octubre, ott, ottobre',
  'nov, november, novembre, noviembre',
  'dec, december, dez, dezember, decembre, dic, diciembre, dicembre',
];

/** What stands before the number of a period. */
export const PERIOD_WORDS = {
  week: 'w, wk, week, cw, kw, ww, woche, semaine, semana',
  month: 'm, mo, mth, month, monat, mois, mes',
  quarter: 'q, qtr, quarter',
  period: 'p, per, period, t',
} as const;

/** Whether a line with this status counts. Any other status is asked about. */
export const STATUSES = {
  counts:
    'open, confirmed, released, firm, firmed, approved, active, new, pending, outstanding, partial, partially, partly, part, backorder, backordered, back order, in progress, in process, started, in transit, ordered, on order, scheduled, booked, accepted, acknowledged, sent, issued, late, overdue, available, unrestricted, ok, good, current, live, valid, yes, y, true, forecast, fcst, demand, consensus, not shipped, not received, not started, unshipped',
  over: 'closed, cancelled, canceled, cancel, canc, cxl, complete, completed, done, finished, delivered, invoiced, fulfilled, void, voided, deleted, rejected, obsolete, inactive, expired, scrapped, lost, fully, no, n, false, actual, actuals, history, last year, prior year, ly, py',
  /** Over for the customer's order, and for nothing else: a shipped purchase is on its way. */
  sent: 'shipped, dispatched, despatched',
  /** Over for a purchase, but a received order is a new one. */
  arrived: 'received',
} as const;

export const BOUGHT = 'buy, bought, purchase, purchased, b, p, f, external';
export const UNMARKED = 'no, n, false, 0, open, nein, non';
export const MARKED = 'x, y, yes, true, ✓, ✔';
/** What people type in a cell that has no figure. */
export const NOTHING = '-, --, –, —, n/a, na, n.a., none, null, nil';
export const TOTALS = 'total, totals, subtotal, sub-total, sub total, grand total, sum, summe, gesamt, totaal, totale';

/** What the name or title of a sheet hints at. Headings and content decide first. */
export const SHEET_NAMES: Readonly<Record<Kind | 'past' | 'other', string>> = {
  past: 'history, historical, actual, last year, prior year, previous year, old, archive, backup, copy, shipment, invoiced, sold, past',
  other:
    'production plan, production schedule, mps, schedule, budget, projected stock, projection stock, closing stock, closing inventory, ending inventory, ending stock, revenue, result, summary, pivot, report, price, cost',
  forecast:
    's&op, siop, volume, forecast, demand, sale plan, demand plan, outlook, requirement, projected sale, expected sale',
  receipts:
    'purchase line, po line, po, purchase order, purchase, purchaseorder, receipt, incoming, inbound, work order, wo, manufacturing order, production order, transfer order, distribution order, on order, in transit, supply, due in, wip, job, arrival, supplier order',
  orders:
    'sale line, order line, call off, release, sale order, salesorder, customer order, order book, orderbook, backlog, so, order',
  bom: 'bom, bill material, recipe, formula, formulation, structure, ingredient usage',
  routing: 'routing, route, rate, run rate, speed, operation, cycle time, process, smv, standard time, run time',
  hours: 'hour, capacity, calendar, resource, shift, machine, line, work center, availability, uptime',
  stock: 'stock, inventory, on hand, buffer, balance, lot, count',
  suppliers: 'supplier, vendor, sourcing, purchasing, offer, quote',
  lanes: 'lane, transport, distribution, freight, network, transfer',
  items: 'item, product, material, sku, part, article, master, ingredient, component, catalog',
};
