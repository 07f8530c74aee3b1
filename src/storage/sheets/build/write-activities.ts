import { groupBy, sumBy } from '../../../model/data/group-by.js';
import { foldName } from '../../../model/data/names.js';
import type { Spot } from '../inquiry.js';
import type { Site } from './item.js';
import type { Plant } from './plant.js';
import type { Process } from './read-processes.js';
import type { Run } from './read-run.js';

/** With more ways through its steps than this, an item is made step by step. */
const MOST_WAYS = 8;
/** The facility of the activities that take no capacity. */
const NO_RESOURCE = 'Other work';

interface Amount {
  readonly quantity: number;
  readonly spot: Spot;
}

interface Stage {
  readonly name: string;
  /** By material, for a unit of the product. */
  readonly inputs: ReadonlyMap<string, Amount>;
  readonly outputs: ReadonlyMap<string, Amount>;
  /** Whether the terms of the item list apply to it. */
  readonly last: boolean;
}

/** Writes each way of making an item as an activity. */
export class ActivityWriter {
  private readonly names = new Set<string>();
  private readonly spare = new Map<Site, string>();

  constructor(private readonly plant: Plant) {}

  write(process: Process): void {
    const { sites } = this.plant;
    for (const { resource, site } of process.steps.flat())
      if (resource) Object.assign(resource, { used: true, site: resource.site ?? site ?? sites.home });
    const siteOf = (run: Run): Site => run.resource?.site ?? run.site;
    const named = [...new Set(process.steps.flat().flatMap((run) => siteOf(run) ?? []))];
    const ways = (named.length > 0 ? named : [sites.home]).map((site) => ({
      site,
      steps: process.steps.map((runs) => runs.filter((run) => (siteOf(run) ?? site) === site)),
    }));
    const whole = ways.filter(({ steps }) => steps.every((runs) => runs.length > 0));
    if (whole.length === 0)
      this.plant.inquiry.fault(process.spot, {
        message: `No one site has all the steps of ${process.name}.`,
        remedy: 'Give what passes between the sites an item of its own.',
      });
    for (const { site, steps } of whole) this.writeAt({ ...process, steps }, site);
  }

  private writeAt(process: Process, site: Site): void {
    const { name, item, steps, spot } = process;
    item.madeAt.add(site);
    const { inputs, outputs } = this.flowsOf(process, site);
    const count = steps.reduce((product, runs) => product * runs.length, 1);
    // An activity has the setup time of its own facility only, and one batch.
    const setups = steps.filter((runs) => runs.some(({ setupHours }) => setupHours > 0)).length;
    const batches = steps.filter((runs) => runs.some(({ batch }) => batch)).length;
    if (steps.length < 2 || (count <= MOST_WAYS && setups < 2 && batches < 2)) {
      const ways = steps.reduce<Run[][]>((all, runs) => all.flatMap((way) => runs.map((run) => [...way, run])), [[]]);
      return ways.forEach((runs) => this.writeActivity(process, { name, inputs, outputs, last: true }, runs, site));
    }
    this.plant.inquiry.assume(
      'These items are made step by step within a period, and what passes between their steps has a name of its own',
      item.name,
    );
    const between = (n: number): Map<string, Amount> => new Map([[`${name} after step ${n}`, { quantity: 1, spot }]]);
    steps.forEach((runs, n) => {
      const last = n === steps.length - 1;
      const [material] = between(n + 1).keys();
      if (!last && this.isNew(`material ${material}`))
        this.plant.tables.add('materials', { material, unit: item.unit, type: 'intermediate' }, spot);
      const stage = {
        name: `${name} step ${n + 1}`,
        inputs: n === 0 ? inputs : between(n),
        outputs: last ? outputs : between(n + 1),
        last,
      };
      for (const run of runs) this.writeActivity(process, stage, [run], site);
    });
  }

  /** The flows for one unit of the product. */
  private flowsOf({ item, flows, steps, spot, name }: Process, site: Site): Pick<Stage, 'inputs' | 'outputs'> {
    const { inquiry } = this.plant;
    const batch =
      steps.flat().find((run) => run.batch)?.batch ??
      this.plant.quantity(item.term('order multiple', site), 'order multiple', item);
    const made = sumBy(flows, (flow) => (flow.item === item && flow.quantity > 0 ? flow.quantity : 0)) || 1;
    if (made !== 1) inquiry.assume("An operation's times and costs are for a unit of its product", name);
    const inputs = new Map<string, Amount>();
    const outputs = new Map<string, Amount>([[item.name, { quantity: 1, spot }]]);
    for (const { item: other, quantity, perBatch, entry } of flows) {
      if (other === item && quantity > 0) continue;
      if (perBatch && !batch)
        inquiry.fault(entry.spot('quantity per'), {
          message: `This quantity is for a batch of ${item.name}, whose size is not given.`,
          remedy: 'Add a column with the size of a batch.',
        });
      const side = quantity < 0 ? inputs : outputs;
      const earlier = side.get(other.name);
      if (earlier) inquiry.assume('A component that is listed twice is added up', `${other.name} in ${name}`);
      side.set(other.name, {
        quantity: (earlier?.quantity ?? 0) + Math.abs(quantity) / made / ((perBatch && batch) || 1),
        spot: earlier?.spot ?? entry.spot('component'),
      });
      if (quantity < 0) other.consumed ??= entry.spot('component');
      (quantity < 0 ? other.consumedAt : other.madeAt).add(site);
    }
    return { inputs, outputs };
  }

  private writeActivity({ item, spot: ofProcess }: Process, stage: Stage, runs: readonly Run[], site: Site): void {
    const { plant } = this;
    const { tables } = plant;
    const lead = runs.find(({ setupHours }) => setupHours > 0) ?? runs.find(({ resource }) => resource) ?? runs[0];
    const spot = lead?.spot ?? ofProcess;
    const facility = lead?.resource?.name ?? this.spareFacility(item.name, site);
    const uses = groupBy(runs, ({ resource }) => resource?.name ?? facility);
    const key = { facility, activity: this.freeName(facility, stage.name, [...uses.keys()]) };
    const sum = (figure: (run: Run) => number, of: readonly Run[] = runs): number => sumBy(of, figure);
    const good = runs.reduce((product, run) => product * run.yield, 1);
    const listed = (
      field: 'minimum order' | 'order multiple' | 'lead time',
      value: number | undefined,
    ): number | undefined => {
      if (!stage.last || !value) return undefined;
      plant.inquiry.assume(`The ${field} of a made item holds for making it`, item.name);
      return value;
    };
    const quantity = (field: 'minimum order' | 'order multiple'): number | undefined =>
      listed(field, plant.quantity(item.term(field, site), field, item));
    tables.add('activities', { ...key, unit: item.unit }, spot);
    const cells = {
      rate: 1 / sum(({ hours }) => hours, uses.get(facility) ?? []),
      cost: sum(({ cost }) => cost) || undefined,
      setup_time: lead?.setupHours || undefined,
      setup_cost: sum(({ setupCost }) => setupCost) || undefined,
      min_lot: Math.max(0, ...runs.map(({ minimum = 0 }) => minimum)) || quantity('minimum order'),
      batch: runs.find(({ batch }) => batch)?.batch ?? quantity('order multiple'),
      lag: sum(({ lag }) => lag) || listed('lead time', plant.lag(item.term('lead time', site))),
    };
    tables.add('activity_periods', { ...key, ...cells, batch: wholeLots(plant, cells.batch) }, spot, lead?.spots);
    for (const [other, own] of uses)
      if (other !== facility)
        tables.add(
          'activity_uses',
          { ...key, uses_facility: other, capacity: sum(({ hours }) => hours, own) },
          own[0]!.spot,
        );
    for (const [material, flow] of stage.inputs)
      tables.add('activity_flows', { ...key, material, direction: 'in', quantity: flow.quantity }, flow.spot);
    for (const [material, flow] of stage.outputs)
      tables.add('activity_flows', { ...key, material, direction: 'out', quantity: flow.quantity * good }, flow.spot);
  }

  private spareFacility(item: string, site: Site): string {
    this.plant.inquiry.assume('These items name no resource, so making them takes no capacity', item);
    if (!this.spare.has(site)) {
      const name = site === undefined ? NO_RESOURCE : `${NO_RESOURCE} at ${site}`;
      this.spare.set(site, this.plant.resources.known(name) ? `${name} (no resource)` : name);
    }
    return this.spare.get(site)!;
  }

  /** The facilities that stand for no resource. They come after the real ones. */
  finish(): void {
    for (const [site, facility] of this.spare) this.plant.tables.add('facilities', { facility, site });
  }

  private isNew(name: string): boolean {
    return this.names.size < this.names.add(foldName(name)).size;
  }

  private freeName(facility: string, name: string, facilities: readonly string[]): string {
    const others = facilities.filter((each) => each !== facility);
    let free = name;
    for (let n = others.length > 0 ? 1 : 2; !this.isNew(`${facility}\0${free}`); n++)
      free = n === 1 ? `${name} with ${others.join(', ')}` : `${name} (${n})`;
    return free;
  }
}

/** Exports fill in a multiple of 1 where there is none, and whole numbers make a plan slow to find. */
export function wholeLots({ inquiry }: Plant, multiple: number | undefined): number | undefined {
  if (multiple === 1) inquiry.assume('A multiple of 1 is no limit, so quantities may have fractions');
  return multiple === 1 ? undefined : multiple || undefined;
}
