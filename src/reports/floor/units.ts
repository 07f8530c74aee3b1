import { facilityUse } from '../../engine/solution/facility-use.js';
import { reader } from '../../engine/solution/solved-lp.js';
import { sumBy } from '../../model/data/group-by.js';
import { seriesOf } from '../../model/data/series.js';
import { unitText } from '../../model/data/units.js';
import { hasKind, itemRows, unitCosts } from '../item-rows.js';
import { detail, field, keyFields, limitMark, type ReportDefinition } from '../report.js';

export const units: ReportDefinition = {
  title: 'Crews and shifts',
  help: 'Capacity is that of the units without overtime. Cost counts the units, the changes and overtime. Worth is the gain from one more unit of capacity, such as an hour.',
  fields: [
    ...keyFields('facility', 'period'),
    detail('minimum', 'level'),
    field('units', 'level'),
    field('maximum', 'ceiling'),
    field('added', 'quantity'),
    field('dropped', 'quantity'),
    field('unit', 'text'),
    field('capacity', 'limit'),
    field('used', 'quantity'),
    field('overtime', 'quantity'),
    field('limit', 'text'),
    field('cost', 'money'),
    field('dual', 'price', 'worth'),
  ],
  applies: hasKind('units'),
  derive: (row) => ({ limit: limitMark((row.used as number) - (row.overtime as number), 0, row.capacity) }),
  rows: (solved) => {
    const { data } = solved.lp;
    return itemRows(solved, 'units', ({ item: { period: t }, level, min }, key) => {
      const read = (kind: Parameters<typeof reader>[1], period = t): ReturnType<ReturnType<typeof reader>> =>
        reader(solved, kind, key)(period);
      const before =
        read('units', t - 1)?.level ?? Number(seriesOf(data, 'facilities').find(key)!.base!.opening_units ?? 0);
      const capacity = read('unit_capacity')!;
      const { used, vendored } = facilityUse(solved, key)(t)!;
      const paid = (['units', 'units_added', 'units_dropped', 'overtime'] as const).flatMap((kind) => read(kind) ?? []);
      return {
        units: level,
        minimum: read('least_units')?.min ?? min,
        added: Math.max(0, level - before),
        dropped: Math.max(0, before - level),
        unit: unitText(data, '{facility}', key),
        capacity: capacity.max,
        used: used - vendored,
        overtime: read('overtime')?.level ?? 0,
        cost: sumBy(paid, (each) => each.level * unitCosts(solved.lp)[each.index]!),
        dual: capacity.price,
      };
    });
  },
};
