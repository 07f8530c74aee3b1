import { isoDate } from '../cells/days.js';
import type { Inquiry } from '../inquiry.js';
import type { ReadSheet } from '../recognize/recognize.js';
import { MOST_PERIODS } from '../values/make-calendar.js';
import { checkSupply } from './check-supply.js';
import { readForecast, writeOrders } from './demand.js';
import { Operations } from './operations.js';
import { Plant } from './plant.js';
import { readItems } from './read-items.js';
import { readProcesses } from './read-processes.js';
import { readResources, writeResources } from './resources.js';
import { writeReceipts, writeStock } from './stock.js';
import { Tables } from './tables.js';
import { ActivityWriter } from './write-activities.js';
import { writeLanes } from './write-lanes.js';
import { writeMaterial, writeTrade } from './write-trade.js';

/** Turns recognized sheets into rows. While a question is open it goes on with a stand-in, to find all the others. */
export function buildTables(sheets: readonly ReadSheet[], inquiry: Inquiry): Tables {
  const plant = new Plant(sheets, inquiry);
  const { tables, calendar } = plant;
  if (calendar.periods.length > MOST_PERIODS) return refuseHorizon(plant);
  readItems(plant);
  readResources(plant);
  const operations = new Operations(plant);
  const processes = readProcesses(plant, operations);
  const activities = new ActivityWriter(plant);
  for (const process of processes) activities.write(process);
  writeResources(plant);
  activities.finish();
  writeStock(plant);
  readForecast(plant);
  writeOrders(plant);
  writeReceipts(plant, operations);
  writeLanes(plant);
  for (const { idle, spot } of plant.items.all)
    if (idle) inquiry.leaveRow(spot, 'a name alone, which no other sheet has');
  const items = plant.items.all.filter(({ idle }) => !idle);
  const bought = new Set(items.filter((item) => writeTrade(plant, item)));
  for (const item of items) writeMaterial(plant, item);
  for (const { name, spot } of plant.sites.book.all) tables.add('sites', { site: name }, spot);
  for (const { name, start, days } of calendar.periods)
    tables.add('periods', { period: name, days, start: start === undefined ? undefined : isoDate(start) });
  checkSupply(plant, processes, bought);
  return tables;
}

/** Points at the date that lies furthest from the others. */
function refuseHorizon({ entries, dates, inquiry }: Plant): Tables {
  const dated = (entries.forecast.length > 0 ? entries.forecast : entries.orders)
    .map((entry) => ({ entry, day: dates.when(entry, 'date')?.day ?? NaN }))
    .filter(({ day }) => !Number.isNaN(day))
    .sort((a, b) => a.day - b.day);
  const middle = dated[dated.length >> 1]?.day ?? 0;
  const far = dated.length > 0 && middle - dated[0]!.day > dated.at(-1)!.day - middle ? dated[0] : dated.at(-1);
  const spot = (far?.entry ?? entries.forecast[0] ?? entries.orders[0])!.spot('date');
  inquiry.fault(spot, {
    message: `To reach this date, the plan would need more than ${MOST_PERIODS} periods.`,
    remedy: 'Correct the date, or the start of the plan.',
  });
  return new Tables();
}
