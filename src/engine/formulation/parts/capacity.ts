import { capacityOf } from '../../../model/data/capacity.js';
import { groupBy } from '../../../model/data/group-by.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import type { Key } from '../../../model/data/value.js';
import { AT_FACILITY, linkFamily, type Families } from '../family.js';
import type { Formulation, FormulationPart } from '../formulation.js';
import { entry, type Entry } from '../lp-builder.js';

const cell = numberReader('facility_periods');
const tierCell = numberReader('capacity_tiers');

const families = {
  variables: {
    vendor: {
      ...AT_FACILITY,
      label: (key) => `Outside capacity for ${key.facility}`,
      cost: 'vendor_cost',
      line: 'outsourcing',
    },
    tier: {
      ...AT_FACILITY,
      keys: ['facility', 'tier'],
      label: (key) => `Tier ${key.tier} of ${key.facility}`,
      table: 'capacity_tiers',
      upper: 'size',
      cost: 'cost',
      line: 'activities',
    },
  },
  constraints: {
    capacity: {
      ...AT_FACILITY,
      label: (key) => `Capacity of ${key.facility}`,
      upper: 'cap_max',
      releases: { upper: 'capacity' },
    },
    capacity_min: { ...AT_FACILITY, label: (key) => `Least use of ${key.facility}`, lower: 'cap_min' },
    tiers: {
      keys: ['facility'],
      label: (key) => `Tiered capacity of ${key.facility}`,
      unit: '{facility}',
      section: 'hidden',
    },
    capacity_link: linkFamily(['facility'], (key) => `Use of ${key.facility} needs it open`),
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    capacity: typeof families;
  }
}

/**
 *   used ≥ cap_min
 *   used − vendored ≤ reliability × cap_max
 *   used − vendored = Σ tier use
 */
export const capacity: FormulationPart = { ...families, build: addCapacity, selfContained: true, readsLoads: true };

/** used − vendored */
export function ownUse(model: Formulation, key: Key, t: number): Entry[] {
  const vendored = model.lp.find('vendor', key)?.at[t];
  return [...model.lp.loads.on(key.facility!, t), ...(vendored === undefined ? [] : [entry(vendored, -1)])];
}

function addCapacity(model: Formulation): void {
  const { lp, data } = model;
  const allTiers = groupBy(seriesOf(data, 'capacity_tiers').all, ({ key }) => key.facility);
  model.inPieces(model.series('facilities'), ({ key, base }) => {
    const limits = seriesOf(data, 'facility_periods').find(key);
    const committed = base!.commit !== undefined;
    const choice = model.facilityChoice.get(key.facility!);
    const capacities = lp.subject('capacity', key);
    data.periods.forEach((_, t) => {
      const row = limits?.at[t];
      const used = lp.loads.on(key.facility!, t);
      if (cell(row, 'cap_min') > 0)
        lp.perUnit(lp.subject('capacity_min', key), t, choice, { lower: cell(row, 'cap_min'), entries: used });
      if (row?.vendor_cost !== undefined) {
        const vendored = lp.variable(lp.subject('vendor', key), t, 0, Infinity, committed);
        lp.charge(vendored, row.vendor_cost);
      }
      const own = ownUse(model, key, t);
      const upper = capacityOf(row);
      const needs = choice === undefined || upper === Infinity ? undefined : { choice };
      lp.constraint(capacities, t, { upper, scale: cell(row, 'reliability'), needs, entries: own });
      const tiers = (allTiers.get(key.facility) ?? [])
        .filter(({ at }) => at[t])
        .map((tier) => {
          const use = lp.variable(lp.subject('tier', tier.key), t, 0, tierCell(tier.at[t], 'size'), committed);
          lp.charge(use, tierCell(tier.at[t], 'cost'));
          return use;
        });
      if (tiers.length > 0) {
        const entries = [...own, ...tiers.map((use) => entry(use, -1))];
        lp.constraint(lp.subject('tiers', key), t, { lower: 0, upper: 0, entries });
        // Released capacity is charged as the dearest tier.
        if (lp.release.includes('capacity')) lp.unbound.add(tiers.at(-1)!);
      }
      if (choice !== undefined && !needs)
        lp.link(lp.subject('capacity_link', key), t, tiers.length > 0 ? tiers.map((use) => entry(use)) : own, choice);
    });
  });
}
