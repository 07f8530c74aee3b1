import { spotText, type Spot } from '../inquiry.js';
import type { Plant } from './plant.js';
import { generalHours, ResourceHours, valueAt, type Series } from './resource-hours.js';

/** What a sheet of hours that names no resource speaks of. */
const WHOLE_PLANT = 'Plant';

export function readResources(plant: Plant): void {
  const { resources, inquiry } = plant;
  for (const entry of plant.entries.hours) {
    const name = entry.name('resource');
    if (name === undefined || (entry.lone && !entry.slot('resource')!.heading)) {
      if (entry.slot('resource'))
        inquiry.leaveRow(entry.place, name === undefined ? 'no resource is named' : 'no hours are given');
      continue;
    }
    const site = plant.sites.named(entry);
    if (site === null) continue;
    const resource = resources.known(name) ?? resources.declare(name, entry.spot('resource'));
    if (site !== undefined && (resource.site ??= site) !== site)
      inquiry.fault(entry.spot('resource'), {
        message: `${name} is at ${site} here, and at ${resource.site} at ${spotText(resource.spot)}.`,
        remedy: 'Give each a name of its own, or read the location as a second column of the resource.',
      });
    resource.entries.push(entry);
  }
  resources.close();
  const [general] = generalHours(plant);
  if (general && resources.all.length === 0 && !plant.entries.routing.some((entry) => entry.slot('resource')))
    resources.declare(WHOLE_PLANT, general.spot());
}

export function writeResources(plant: Plant): void {
  const { tables, inquiry, calendar } = plant;
  for (const resource of plant.resources.all) {
    const { name: facility, spot } = resource;
    const hours = new ResourceHours(plant, resource);
    const regular = hours.regular();
    const overtime = hours.series('overtime hours');
    const cost = hours.overtimeCost();
    tables.add(
      'facilities',
      { facility, unit: resource.unit ?? 'hours', site: resource.site ?? plant.sites.home },
      spot,
    );
    const write = (
      series: Series,
      add: (value: number | undefined, period: string | undefined, from: Spot) => void,
    ): void => {
      add(series.every, undefined, series.spot ?? spot);
      calendar.periods.forEach(
        ({ name }, t) => series.own[t] !== undefined && add(series.own[t], name, series.spots[t] ?? spot),
      );
    };
    const hasOvertime = calendar.periods.some((_, t) => valueAt(overtime, t));
    if (!hasOvertime) {
      if (cost.every !== undefined && overtime.spot === undefined)
        inquiry.assume('These resources have a cost of overtime but no hours of it, so they work none', facility);
      write(
        regular,
        (cap_max, period, from) =>
          cap_max !== undefined && tables.add('facility_periods', { facility, period, cap_max }, from),
      );
      continue;
    }
    if (cost.every === undefined) inquiry.assume('Overtime with no cost given costs nothing extra', facility);
    write(regular, (size, period, from) =>
      tables.add('capacity_tiers', { facility, tier: 'Regular', period, size }, from),
    );
    tables.add(
      'capacity_tiers',
      { facility, tier: 'Overtime', size: overtime.every ?? 0, cost: cost.every },
      overtime.spot,
      { cost: cost.spot },
    );
    calendar.periods.forEach(({ name: period }, t) => {
      const [size, price] = [overtime.own[t], cost.own[t] === cost.every ? undefined : cost.own[t]];
      if ((size ?? price) !== undefined)
        tables.add(
          'capacity_tiers',
          { facility, tier: 'Overtime', period, size, cost: price },
          overtime.spots[t] ?? cost.spots[t],
        );
    });
  }
}
