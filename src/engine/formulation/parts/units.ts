import { numberReader, seriesOf, type Series } from '../../../model/data/series.js';
import { AT_FACILITY, linkFamily, MIN_MAX, type Families } from '../family.js';
import { Formulation, type FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';
import { ownUse } from './capacity.js';

const cell = numberReader('capacity_units');
const facilityCell = numberReader('facility_periods');

const UNITS = { ...AT_FACILITY, table: 'capacity_units', unit: 'units', line: 'units' } as const;

const families = {
  variables: {
    units: {
      ...UNITS,
      ...MIN_MAX,
      label: (key) => `Units of ${key.facility}`,
      cost: 'cost',
      whole: true,
      measure: 'units',
      rolls: 'units',
    },
    units_added: { ...UNITS, label: (key) => `Add units to ${key.facility}`, upper: 'add_max', cost: 'add_cost' },
    units_dropped: {
      ...UNITS,
      label: (key) => `Drop units from ${key.facility}`,
      upper: 'drop_max',
      cost: 'drop_cost',
    },
    overtime: { ...UNITS, label: (key) => `Overtime on ${key.facility}`, unit: '{facility}', cost: 'overtime_cost' },
  },
  constraints: {
    unit_capacity: {
      ...AT_FACILITY,
      label: (key) => `Capacity of the units of ${key.facility}`,
      table: 'capacity_units',
      upper: 'size',
      releases: { upper: 'capacity' },
    },
    overtime_limit: {
      ...AT_FACILITY,
      label: (key) => `Most overtime on ${key.facility}`,
      table: 'capacity_units',
      upper: 'overtime',
    },
    least_units: { ...UNITS, label: (key) => `Fewest units of ${key.facility}`, lower: 'min' },
    unit_change: {
      keys: ['facility'],
      label: (key) => `Change in the units of ${key.facility}`,
      unit: 'units',
      section: 'hidden',
    },
    units_link: linkFamily(['facility'], (key) => `Units of ${key.facility} need it open`),
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    units: typeof families;
  }
}

/**
 *   used − vendored − overtime used ≤ reliability × size × units
 *   overtime used ≤ overtime × units
 *   units − last units = added − dropped
 */
export const units: FormulationPart = {
  ...families,
  build(model) {
    for (const series of model.series('capacity_units')) series.at.forEach((_, t) => addUnits(model, series, t));
  },
};

function addUnits(model: Formulation, { key, at }: Series<'capacity_units'>, t: number): void {
  const { lp, data } = model;
  const row = at[t];
  const facility = seriesOf(data, 'facilities').find(key)!.at[t]!;
  const shared = facility.commit !== undefined;
  const open = model.facilityChoice.get(key.facility!);
  const subject = lp.subject('units', key);
  const count = lp.variable(subject, t, open === undefined ? cell(row, 'min') : 0, cell(row, 'max'), shared);
  if (facility.fractional) lp.allowParts(count);
  lp.charge(count, cell(row, 'cost'));
  if (open !== undefined) {
    lp.link(lp.subject('units_link', key), t, [entry(count)], open);
    if (row?.min) lp.perUnit(lp.subject('least_units', key), t, open, { lower: row.min, entries: [entry(count)] });
  }

  if ((row?.add_cost ?? row?.drop_cost ?? row?.add_max ?? row?.drop_max) !== undefined) {
    const added = lp.variable(lp.subject('units_added', key), t, 0, cell(row, 'add_max'), shared);
    const dropped = lp.variable(lp.subject('units_dropped', key), t, 0, cell(row, 'drop_max'), shared);
    lp.charge(added, cell(row, 'add_cost'));
    lp.charge(dropped, cell(row, 'drop_cost'));
    const opening = t === 0 ? (facility.opening_units ?? 0) : 0;
    const before = t === 0 ? [] : [entry(subject.at[t - 1]!, -1)];
    lp.constraint(lp.subject('unit_change', key), t, {
      lower: opening,
      upper: opening,
      entries: [entry(count), ...before, entry(added, -1), entry(dropped)],
    });
  }

  const entries = ownUse(model, key, t);
  if (row?.overtime) {
    const overtime = lp.variable(lp.subject('overtime', key), t);
    lp.charge(overtime, cell(row, 'overtime_cost'));
    lp.perUnit(lp.subject('overtime_limit', key), t, count, { upper: row.overtime, entries: [entry(overtime)] });
    entries.push(entry(overtime, -1));
  }
  const scale = facilityCell(seriesOf(data, 'facility_periods').find(key)?.at[t], 'reliability');
  lp.perUnit(lp.subject('unit_capacity', key), t, count, { upper: scale * cell(row, 'size'), scale, entries });
}
