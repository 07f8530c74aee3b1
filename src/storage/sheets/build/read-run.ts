import type { Field } from '../fields.js';
import { spotText, type Spot } from '../inquiry.js';
import { useText } from '../reading.js';
import type { Entry } from '../values/entries.js';
import type { Item, Site } from './item.js';
import type { Plant, Resource } from './plant.js';

/** One way to do one step of making an item. */
export interface Run {
  readonly resource: Resource | undefined;
  readonly site: Site;
  /** Of the resource's capacity, for a unit. */
  readonly hours: number;
  readonly cost: number;
  readonly setupHours: number;
  readonly setupCost: number;
  readonly minimum: number | undefined;
  readonly batch: number | undefined;
  readonly lag: number;
  readonly yield: number;
  readonly spot: Spot;
  readonly spots: Readonly<Record<string, Spot | undefined>>;
}

/**
 * A routing row. What it leaves blank comes from `beside`, the other rows of its operation, and then from its resource.
 * Undefined for a row that is left out.
 */
export function readRun(plant: Plant, entry: Entry, item: Item, beside: readonly Entry[] = []): Run | undefined {
  const { figures, inquiry } = plant;
  const name =
    entry.name('resource') ?? (entry.slot('resource') || beside.length > 0 ? undefined : onlyResource(plant, entry));
  const resource = name === undefined ? undefined : plant.resources.find(name, () => entry.spot('resource'));
  if (name !== undefined && !resource) return void inquiry.leaveRow(entry.place, 'the resource is left out');
  const sources = [entry, ...beside, ...(resource?.entries.slice(0, 1) ?? [])];
  const giver = (...fields: Field[]): Entry | undefined =>
    sources.find((each) => fields.some((field) => each.has(field)));
  const number = (field: Field): number | undefined =>
    giver(field) ? figures.number(giver(field)!, field) : undefined;
  const share = (field: Field): number => (entry.has(field) && figures.share(entry, field)) || 1;
  const site = plant.sites.named(giver('location') ?? entry);
  if (site === null) return undefined;
  const batch = plant.quantity(giver('batch'), 'batch', item) || undefined;

  const timed = giver('rate', 'run time');
  let hours = timed && hoursFor(plant, timed, item, batch);
  if (hours === Infinity) return void (entry.slot('rate')?.use.axis || inquiry.leaveRow(entry.place, 'the rate is 0'));
  if (!timed && resource) hours = untimed(plant, entry, item, resource);
  hours = (hours ?? 0) / share('efficiency');
  const setupHours = (giver('changeover time') && figures.hours(giver('changeover time')!, 'changeover time')) ?? 0;
  if (!resource && hours + setupHours > 0)
    inquiry.assume('Time that names no resource takes no capacity', entry.name('operation') ?? item.name);
  const hourly = hourlyCost(plant, giver('cost an hour'), 'cost an hour') ?? 0;
  const count = (entry.has('resources used') && figures.number(entry, 'resources used')) || 1;
  const least = giver('minimum run');
  const inTime = least && figures.figure(least, 'minimum run')?.unit.time;
  return {
    resource,
    site: resource?.site ?? site,
    hours: resource ? count * hours : 0,
    cost: count * hours * hourly + (plant.money(giver('cost a unit'), 'cost a unit', item) ?? 0),
    setupHours: resource ? count * setupHours : 0,
    setupCost: count * setupHours * hourly + (number('changeover cost') ?? 0),
    minimum:
      (inTime ? hours && figures.hours(least, 'minimum run')! / hours : plant.quantity(least, 'minimum run', item)) ||
      undefined,
    batch,
    lag: plant.lag(entry.sheet.kinds.includes('items') ? undefined : giver('lead time')) ?? 0,
    yield: share('yield'),
    spot: entry.spot(
      entry.has('resource') && entry.slot('resource')!.heading === undefined
        ? 'resource'
        : entry.has('rate')
          ? 'rate'
          : 'run time',
    ),
    spots: {
      rate: timed?.spot(timed.has('rate') ? 'rate' : 'run time'),
      setup_time: giver('changeover time')?.spot('changeover time'),
      min_lot: least?.spot('minimum run'),
      batch: giver('batch')?.spot('batch'),
    },
  };
}

/** A routing without a column of resources is for the plant's one line. */
function onlyResource({ resources, inquiry }: Plant, entry: Entry): string | undefined {
  const names = resources.all.map(({ name }) => name);
  if (names.length < 2 || entry.has('operation')) return entry.has('operation') ? undefined : names[0];
  const { name } = entry.sheet.block;
  return inquiry.ask({
    id: `resource of:${name}`,
    text: `${name} names no resource. On which are its items made?`,
    choices: names.map((answer) => ({ answer })),
  });
}

/** Infinity for a rate of 0. */
function hoursFor(plant: Plant, entry: Entry, item: Item, batch: number | undefined): number | undefined {
  const [byRate, byTime] = (['rate', 'run time'] as const).map((field) =>
    hoursBy(plant, entry, { field, item, batch }),
  );
  if (byRate === undefined || byTime === undefined || Math.abs(byRate - byTime) <= 0.02 * byTime)
    return byRate ?? byTime;
  const text = `The rate and the run time at ${spotText(entry.spot('rate'))} do not agree. Which is to be planned with?`;
  const choices = (['rate', 'run time'] as const).map((answer) => ({
    answer,
    means: entry.slot(answer)!.column.heading,
  }));
  return plant.inquiry.ask({ id: `speed:${entry.sheet.block.name}`, text, choices }) === 'run time' ? byTime : byRate;
}

function hoursBy(
  plant: Plant,
  entry: Entry,
  { field, item, batch }: { field: 'rate' | 'run time'; item: Item; batch: number | undefined },
): number | undefined {
  const { figures } = plant;
  const figure = figures.figure(entry, field);
  if (!figure) return undefined;
  const { value, unit } = figure;
  const spot = (): Spot => entry.spot(field);
  if (field === 'rate' && value === 0) return Infinity;
  if (unit.per && !unit.time)
    return figures.hoursIn(unit.per) / (value * plant.headingFactor(item, unit.measure, spot));
  if (field === 'rate' && !unit.time) {
    const { axis } = entry.slot(field)!.use;
    const uses = [
      { per: 'hour' },
      { per: 'minute' },
      { per: 'shift' },
      { per: 'day' },
      { time: 'minute' },
      { time: 'hour' },
      { time: 'second' },
    ] as const;
    const choices = uses.map((each) => ({
      answer: useText({
        field: 'per' in each ? 'rate' : 'run time',
        unit: each,
        axis: entry.slot(field)!.use.name && axis ? axis : undefined,
        name: entry.slot(field)!.use.name,
      }),
      means: 'per' in each ? `${value} units are made in one ${each.per}` : `a unit takes ${value} ${each.time}s`,
    }));
    return void figures.askColumn(entry, field, `What does ${value} mean`, choices);
  }
  const base =
    typeof unit.each === 'number' ? unit.each : (figures.number(entry, 'base quantity') ?? (unit.each ? batch : 1));
  if (!base)
    plant.inquiry.fault(spot(), {
      message: `This time is for a batch of ${item.name}, whose size is not given.`,
      remedy: 'Add a column with the size of a batch.',
    });
  return figures.hours(entry, field)! / (base || 1) / plant.headingFactor(item, unit.perMeasure, spot);
}

/** Without any rates, a capacity that is not in hours counts units. */
function untimed({ inquiry }: Plant, entry: Entry, item: Item, resource: Resource): number {
  const { unit } = resource.entries.find((each) => each.has('hours'))?.slot('hours')!.use ?? {};
  if (entry.slot('rate') ?? entry.slot('run time')) {
    const field = entry.slot('rate') ? 'rate' : 'run time';
    if (!entry.has('changeover time') || field === 'rate')
      inquiry.fault(entry.spot(field), {
        message: `${item.name} has no ${field} on ${resource.name}.`,
        remedy: 'Type it, or clear the row.',
      });
    return 0;
  }
  if (!unit || unit.time) {
    inquiry.warn(
      resource.spot,
      `No rate is given on ${resource.name}, so what is made there takes none of its hours.`,
      'Add a column of rates, or say in the reading which column holds them.',
    );
    return 0;
  }
  inquiry.assume('With no rates given, the capacity of these resources counts units', resource.name);
  resource.unit = unit.measure ?? 'units';
  return 1;
}

/** Money for an hour, from money for whatever length of time its heading names. */
export function hourlyCost({ figures }: Plant, entry: Entry | undefined, field: Field): number | undefined {
  const figure = entry && figures.figure(entry, field);
  return figure && figure.value / figures.hoursIn(figure.unit.per ?? 'hour');
}
