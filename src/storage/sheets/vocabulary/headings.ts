import type { Field } from '../fields.js';

/** Headings that mean different fields on different kinds of sheet, and some that only tell the kind. */
export type Vague =
  | 'code'
  | 'name'
  | 'money'
  | 'minimum'
  | 'maximum'
  | 'multiple'
  | 'time'
  | 'capacity'
  | 'open quantity'
  | 'order date'
  | 'sales order'
  | 'supply order'
  | 'lot'
  | 'priority'
  | 'type'
  | 'past sales';
export type Term = Field | Vague;

/**
 * What people write above each field. The order of the words, case, plurals and the abbreviations in words.ts
 * do not matter. Where several columns of a sheet fit, a phrase before a semicolon wins over those after it.
 */
export const HEADINGS: Readonly<Record<Term, string>> = {
  item: 'item, sku, product, material, part, article, stock code, stock item, stock number, finished good, raw material, good, matnr, plu, catalog number, finished product, finished item, end item; style, model, grade, feedstock, variety, flavor, flavour, commodity, resource item',
  code: 'code, id, number, reference, key',
  name: 'name',
  description:
    'description, item name, product name, material name, part name, sku name, article name, designation, short text, item text',
  unit: 'unit, uom, unit measure, base unit, stock unit, measure, bun, stocking unit',
  price:
    'net price; price, selling price, sell price, sale price, sell, sell for, sold at, revenue, asp, trade price, wholesale, wholesale price, sale value per unit, invoice price; list price, retail price, rrp, msrp',
  cost: 'purchase price, purchase cost, buy price, buy cost, buying price, cost price, supplier price, landed cost, buy at, bought at; cost, material cost, item cost; standard cost, standard price, average cost, moving average price, last cost, last purchase price, cogs, pay, paid',
  money: 'money',
  'price unit': 'price per quantity, pricing unit, price base, price basis, pricing quantity, peinh',
  'holding cost':
    'holding, holding cost, hold cost, carrying, carry cost, carrying cost, storage cost, storage, inventory cost, stockholding, stockholding cost, warehousing cost, warehousing, holding rate, carrying rate, storage rate, keeping cost, stock holding cost, inventory holding cost, inventory carrying cost',
  'safety stock':
    'safety stock, safety, buffer stock, buffer, safety inventory, safety level; minimum stock, minimum inventory, minimum on hand, minimum level, stock target, reserve stock, minimum cover, target cover, safety cover, target inventory',
  'shelf life':
    'shelf life, life, shelflife, keep, keep for, expiry day, expire after, best before day, durability, maximum age, total shelf life, use within',
  'lead time':
    'lead time, leadtime, lead, delivery time, delivery day, delivery week, transit time, transit, replenishment time, procurement time, planned delivery time, shipping time, travel time, transport time, supply time',
  'minimum order': 'minimum order, minimum purchase, minimum buy, smallest order',
  'order multiple':
    'order multiple, purchase multiple, order increment, rounding value, rounding, buy multiple, pack multiple, order in multiple, order lot size',
  'order cost':
    'order cost, ordering cost, cost per order, order fee, delivery charge, delivery fee, order charge, fixed cost, fixed order cost, cost per delivery, cost per purchase order',
  'purchase limit':
    'purchase limit, maximum purchase, maximum buy, supply limit, maximum supply, supplier capacity, supply capacity, buy limit, allocation, supplier limit, supply cap, available supply; maximum order',
  'make or buy': 'make buy, make or buy, made bought, procurement type, replenishment system, source type, procurement',
  supplier: 'supplier, vendor, bought from, supplied by, seller, creditor',
  parent:
    'parent, assembly, bom item, header material, make, to make, made item, used in, goes into, output item, recipe, formula, bom, kit',
  component:
    'component, child, ingredient, input, sub item, subcomponent, made from, consume, use, uses item, constituent, input material, component material',
  'quantity per':
    'quantity per, usage, consumption, quantity required, quantity used, quantity needed, component quantity, dosage, dose, coefficient, bom quantity, ratio, used per, need, usage rate, ingredient quantity, inclusion',
  'base quantity':
    'base quantity, parent quantity, output quantity, batch yield, recipe yield, bom quantity base, per quantity of parent, makes quantity, basis',
  scrap:
    'scrap, waste, wastage, loss, shrinkage, shrink, spoilage, overage, scrap rate, waste rate, loss rate, reject, reject rate, allowance',
  yield: 'yield, recovery',
  level: 'level, bom level, depth, indent',
  'component cost': 'component cost, component price, ingredient cost, ingredient price, child cost',
  version: 'version, alternative bom, bom version, revision, alternative',
  'valid from': 'valid from, effective from, effective start, effective date',
  'valid to': 'valid to, valid until, effective to, effective end, effective until, obsolete date',
  operation: 'operation, process, task, activity',
  'part of': 'owner, part of, parent operation',
  resource:
    'resource, work center, workcenter, machine, line, production line, equipment, workstation, work station, station, cell, work cell, asset, made on, run on, packing line, filling line; press, oven, kiln, mill, filler, mixer, reactor, extruder, department, facility, loom, lathe, section, vessel, tank, furnace, printer, saw, bench, shop, team, crew, process area',
  step: 'step, sequence, operation number, operation sequence, stage, routing step',
  priority: 'priority, rank, preference',
  rate: 'rate, run rate, speed, output, throughput, production rate, line speed, line rate, output rate, productivity',
  'run time':
    'run time, runtime, cycle time, cycle, processing time, process time, machine time, standard time, unit time, piece time, takt, takt time, operation time, standard hour, standard minute, run hour, run minute, smv, sam, run, production time',
  time: 'time, duration, minute, second',
  'time unit': 'time unit, time uom, rate unit, rate uom, rate basis, run time unit, lead time unit',
  'resources used': 'resource quantity, load, crew size',
  'changeover time':
    'changeover, setup, change over, set up, changeover time, setup time, cleandown, clean down, washdown, make ready, makeready, tool change, die change, cleaning, switchover, cip, mold change, mould change, size change, product change, format change, color change, colour change, grade change, change time, clean, sanitation, preparation time, prep time',
  'changeover cost':
    'changeover cost, setup cost, change over cost, set up cost, cleandown cost, cleaning cost, cost per run, make ready cost, switchover cost',
  'minimum run':
    'minimum run, minimum batch, minimum production, minimum campaign, minimum make, shortest run, minimum run length',
  minimum: 'minimum, minimum lot',
  maximum: 'maximum, limit, cap',
  batch: 'batch size, batch, batch multiple, run multiple, batch quantity, production multiple',
  multiple: 'multiple, lot multiple, increment, lot size, fixed lot size',
  'cost an hour':
    'labor rate, machine rate, labor, labor cost, running cost, machine cost, line cost, operating cost, cost rate, run cost, work center cost, wage, crew cost',
  'cost a unit':
    'conversion cost, processing cost, variable cost, production cost, making cost, manufacturing cost, piece rate, process cost',
  hours:
    'hour, available hour, capacity hour, working hour, regular hour, normal hour, available time, shift length, shift hour, scheduled hour, machine hour, line hour, regular time, straight time, opening hour, available minute, staffed hour, planned hour, uptime hour',
  capacity: 'capacity, available, availability',
  shifts: 'shift, number shift',
  'working days': 'working day, work day, workday, day worked, operating day, production day, day',
  downtime: 'downtime, down time, maintenance, shutdown, planned downtime',
  machines:
    'number machine, machine count, number resource, headcount, count, number line, parallel machine, number station, number operator, number unit, how many, operator, people, worker',
  efficiency: 'efficiency, oee, utilization, uptime, performance, reliability',
  'overtime hours':
    'overtime, overtime hour, maximum overtime, overtime limit, extra hour, overtime capacity, overtime cap',
  'overtime cost':
    'overtime cost, overtime rate, overtime premium, overtime price, extra hour cost, overtime pay, overtime surcharge',
  forecast:
    'forecast, demand, sale forecast, sale plan, demand plan, estimate, estimated sale, projected sale, expected sale, requirement, projection, planned sale, consensus, outlook; sale, volume',
  'past sales':
    'actual, history, historical, last year, prior year, previous year, sold, ytd, actual sale, sale history, last year sale, invoiced, shipment',
  'on hand':
    'on hand, onhand, stock, inventory, in stock, opening stock, opening inventory, current stock, beginning inventory, starting stock, initial stock, stock level, physical stock, unrestricted, opening balance, stock balance, opening, stock now, total stock; free stock, available stock, closing stock',
  'on order': 'on order, in transit, incoming, due in',
  expiry:
    'expiry, expiry date, expiration, expiration date, expire, best before, use by, bbd, bbe, sell by, sled, best before date',
  lot: 'lot, lot number, batch number, serial, batch code, batch id',
  location:
    'location, site, plant, warehouse, depot, factory, branch, dc, distribution center, ship from site; store, bin, storage location, shelf, rack, area, zone, where',
  from: 'from, origin, source, from location, from site, ship from, from warehouse, source location, supplying plant, sending site, from plant',
  to: 'to, destination, to location, to site, to warehouse, destination location, receiving plant, receiving site, to plant, to depot',
  freight: 'freight, freight cost, transport cost, shipping cost, haulage, transfer cost, freight rate, carriage',
  number: 'order, order number, document, document number, order reference, order id',
  'sales order': 'so, sale order, customer order, customer po, sale document, customer reference',
  'supply order':
    'po, purchase order, wo, work order, mo, manufacturing order, production order, job, transfer, transfer order, purchasing document, asn, shop order',
  customer: 'customer, client, account, sold to, ship to, buyer, debtor, bill to',
  quantity: 'quantity, ordered, order quantity, quantity ordered, amount',
  'open quantity':
    'open quantity, outstanding, remaining, balance, open, quantity due, to deliver, backlog, to ship, still to deliver, balance due, unshipped, to receive, left',
  delivered:
    'delivered, received, shipped, completed, dispatched, despatched, fulfilled, quantity done, quantity complete, quantity produced, quantity made, quantity finished, quantity invoiced',
  date: 'due, due date, delivery date, receipt date, eta, arrival, arrive, arriving, expected, promised, promise, confirmed date, end date, finish, completion, deliver by, delivery, deadline, due week, due month; required, requested, request date, need by, needed, wanted, required by; date, period, week, month, bucket, week starting, week commencing, week beginning, week ending, week of, week start, period start, quarter, when, forecast date, day',
  year: 'year, fiscal year',
  'start date':
    'start date, start, ship date, shipping date, shipment date, dispatch date, departure, etd, release date, ship by',
  'order date':
    'order date, ordering date, created, entered, placed, booked, document date, po date, raised, ordered on, received date, count date, as of, entry date, updated, made on, production date',
  status:
    'status, state, order status, line status, stock type, key figure, measure type, series, scenario, data type, active',
  type: 'type, category, class, family, group',
  closed:
    'closed, cancelled, canceled, deleted, deletion indicator, complete, blocked, void, inactive, delivery completed',
};
