import type { RowOf } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import type { Loads } from './activities.js';
import type { Formulation } from './formulation.js';

const cell = numberReader('facility_periods');
const tierCell = numberReader('capacity_tiers');

/** reliability × cap_max, where a reliability of 0 leaves nothing even of no limit. */
export function capacityOf(row: RowOf<'facility_periods'> | undefined): number {
  return cell(row, 'reliability') && cell(row, 'reliability') * cell(row, 'cap_max');
}

/**
 *   used ≥ cap_min
 *   used − vendored ≤ reliability × cap_max
 *   used − vendored = Σ tier use
 */
export function addCapacity(context: Formulation, loads: Loads): void {
  const { lp, data } = context;
  const allTiers = groupBy(seriesOf(data, 'capacity_tiers').all, ({ key }) => key.facility);
  const released = lp.release.includes('capacity');
  for (const { key, base } of context.series('facilities')) {
    const limits = seriesOf(data, 'facility_periods').find(key);
    const committed = base!.commit !== undefined;
    const choice = context.facilityChoice.get(key.facility!);
    const capacities = lp.subject('capacity', key);

    data.periods.forEach(({ period }, t) => {
      const row = limits?.at[t];
      const used = loads.get(key.facility!)![t]!;
      const fill = (constraint: number, terms: typeof used): void =>
        terms.forEach(([j, a]) => lp.terms.add(constraint, j, a));
      if (cell(row, 'cap_min') > 0)
        fill(lp.limit(lp.subject('capacity_min', key), t, 'lower', cell(row, 'cap_min'), choice), used);

      let own = used;
      if (row?.vendor_cost !== undefined) {
        const vendored = lp.variable(lp.subject('vendor', key), t, 0, Infinity, committed);
        lp.charge(vendored, t, 'outsourcing', row.vendor_cost);
        own = [...used, [vendored, -1]];
      }
      fill(lp.limit(capacities, t, 'upper', capacityOf(row), choice, cell(row, 'reliability')), own);

      const tiers = (allTiers.get(key.facility) ?? [])
        .filter(({ at }) => at[t])
        .map((tier): [number, number] => {
          const use = lp.variable(lp.subject('tier', tier.key), t, 0, tierCell(tier.at[t], 'size'), committed);
          lp.charge(use, t, 'activities', tierCell(tier.at[t], 'cost'));
          return [use, 1];
        });
      if (tiers.length > 0) {
        fill(lp.constraint(lp.subject('tiers', key), t, 0, 0), [
          ...own,
          ...tiers.map(([use]): [number, number] => [use, -1]),
        ]);
        // Released capacity is charged as the dearest tier.
        if (released) lp.unbound.add(tiers.at(-1)![0]);
      }

      if (choice === undefined || (capacityOf(row) < Infinity && !released)) return;
      const bound = { table: 'facility_periods', key: { ...key, period }, column: 'cap_max' } as const;
      context.links.push({
        subject: lp.subject('capacity_link', key),
        period: t,
        terms: tiers.length > 0 ? tiers : own,
        choice,
        cell: bound,
      });
    });
  }
}
