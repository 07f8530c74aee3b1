import type { Measure } from '../../model/catalogue/rule-tables.js';
import { groupBy } from '../../model/data/group-by.js';
import type { Key } from '../../model/data/value.js';
import { lineOf } from './charge-list.js';
import type { Flow } from './family.js';
import { Formulation } from './formulation.js';
import { entry, type Entry } from './lp-builder.js';

/** One thing that a rule can count, such as the Coal bought at Main. */
export interface Figure {
  readonly key: Key;
  /** What it is made of in each period, which is that of starting. */
  readonly at: Entry[][];
}

const FLOW_MEASURES: Partial<Record<Flow, Measure>> = {
  bought: 'bought',
  sold: 'sold',
  stock: 'stock',
  wasted: 'waste',
  made: 'made',
  consumed: 'consumed',
  shipped: 'shipped',
};

/** Every figure of the model built so far, for the measures that are `wanted`. They follow from the families' own words. */
export function figuresOf(model: Formulation, wanted: ReadonlySet<unknown>): Map<unknown, Figure[]> {
  const { lp, places } = model;
  const figures = new Map<string, Figure & { measure: Measure }>();
  const note = (measure: Measure | undefined, j: number, coefficient: number, material?: string): void => {
    if (measure === undefined || !wanted.has(measure)) return;
    const { subject, period } = lp.variables[j]!;
    const id = `${measure} ${subject.id} ${material}`;
    if (!figures.has(id)) {
      const { site, from_site, facility } = subject.key;
      const key = {
        ...subject.key,
        site: site ?? from_site ?? places.siteOfFacility(facility!),
        ...(material !== undefined && { material }),
      };
      figures.set(id, { measure, key, at: [] });
    }
    (figures.get(id)!.at[period] ??= []).push(entry(j, coefficient));
  };

  lp.variables.forEach(({ subject }, j) => note(lp.families[subject.kind].measure, j, 1));
  const moves = lp.moves();
  moves.variable.forEach((j, n) => {
    const { subject } = lp.variables[j]!;
    const quantity = moves.quantity[n]!;
    const flow = lp.families[subject.kind][quantity > 0 ? 'gives' : 'takes']!;
    // Stock counts when it is held, and only activities make and consume.
    if (
      flow === 'stock' ? quantity > 0 : (flow === 'made' || flow === 'consumed') && subject.key.activity === undefined
    )
      return;
    note(FLOW_MEASURES[flow], j, Math.abs(quantity), lp.constraints[moves.balance[n]!]!.subject.key.material);
  });
  const charges = lp.charges.all;
  charges.variable.forEach((j, n) => {
    const line = lineOf(charges, n);
    if (line === 'purchases' || line === 'revenue') note(line, j, charges.amount[n]!);
  });

  const used = model.series('facilities').map(({ key, at }) => ({
    measure: 'used',
    key: { ...key, site: places.siteOfFacility(key.facility!) },
    at: at.map((_, t) => model.lp.loads.on(key.facility!, t)),
  }));
  return groupBy([...figures.values(), ...used], ({ measure }) => measure);
}
