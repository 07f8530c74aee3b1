import { isOpen } from '../../engine/solution/solved-lp.js';
import { capacityOf } from '../../model/data/capacity.js';
import { facilityUse } from '../../engine/solution/facility-use.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import { seriesOf } from '../../model/data/series.js';
import { discountFactors } from '../../model/data/settings.js';
import { detail, field, keyFields, shareOf, type DraftRow, type ReportDefinition } from '../report.js';
import { isNetwork, laneUses } from './shipping.js';
import { siteUses } from './site-use.js';

export const choices: ReportDefinition = {
  title: 'What is open',
  help: 'Each optional site and facility, over the whole horizon. Used is the throughput of a site, or what a facility uses of its own capacity.',
  fields: [
    ...keyFields('kind', 'name'),
    field('group', 'text'),
    field('open', 'flag'),
    field('fixed_cost', 'money', 'fixed cost if open'),
    field('paid', 'money'),
    field('used', 'quantity'),
    field('capacity', 'limit'),
    field('utilization', 'share', 'use'),
  ],
  handlesTime: true,
  applies: ({ cases }) =>
    cases.some(({ solved: { lp } }) =>
      [...lp.data.sites, ...lp.data.facilities].some((row) => row.status === 'optional'),
    ),
  derive: (row) => ({ utilization: row.open ? shareOf(row.used, row.capacity) : null }),
  rows: (solved, _, { discounted }) => {
    const { data } = solved.lp;
    const { facilityStatus } = placesOf(data);
    const factors = discountFactors(data).map((factor) => (discounted ? factor : 1));
    const decision = (kind: 'site' | 'facility', name: string): DraftRow => {
      const costs = seriesOf(data, `${kind}_periods`).find({ [kind]: name })?.at ?? [];
      const fixed = sumBy(factors, (factor, t) => factor * (costs[t]?.fixed_cost ?? 0));
      const open = isOpen(solved, { [kind]: name });
      return { kind, name, open, fixed_cost: fixed, paid: open ? fixed : 0 };
    };
    const bySite = groupBy(siteUses(solved), ({ site }) => site);
    const sites = data.sites.filter((row) => row.status === 'optional');
    const facilities = data.facilities.filter(
      (row) => row.status === 'optional' && facilityStatus(row.facility!) !== 'closed',
    );
    return [
      ...sites.map(({ site, group }) => ({
        ...decision('site', site!),
        group,
        used: sumBy(bySite.get(site!)!, ({ handled }) => handled),
        capacity: sumBy(bySite.get(site!)!, ({ maximum }) => maximum),
      })),
      ...facilities.map(({ facility, group }) => {
        const useIn = facilityUse(solved, { facility });
        const limits = seriesOf(data, 'facility_periods').find({ facility });
        return {
          ...decision('facility', facility!),
          group,
          used: sumBy(factors, (_, t) => useIn(t)!.used - useIn(t)!.vendored),
          capacity: sumBy(factors, (_, t) => Math.min(capacityOf(limits?.at[t]), useIn(t)!.tiered)),
        };
      }),
    ];
  },
};

export const sources: ReportDefinition = {
  title: 'Who serves whom',
  help: 'What each site takes from each other, of all materials by all modes over the whole horizon.',
  fields: ({ data }) => [
    field('to_site', 'key', 'site'),
    field('from_site', 'key', 'served from'),
    field('shipped', 'quantity'),
    detail('received', 'quantity', 'from all'),
    field('share', 'share'),
    (data.sites.some((row) => row.single_source) ? field : detail)('single_source', 'flag'),
  ],
  applies: isNetwork,
  derive: (row) => ({ share: shareOf(row.shipped, row.received) }),
  isActive: (row) => row.shipped !== 0,
  rows: (solved) => {
    const arriving = groupBy(laneUses(solved), ({ key }) => key.to_site);
    const total = (lanes: ReturnType<typeof laneUses>): number =>
      sumBy(lanes, ({ shipped }) => sumBy(shipped, (quantity) => quantity));
    return solved.lp.data.sites.flatMap(({ site, single_source = false }) => {
      const lanes = arriving.get(site) ?? [];
      const about = { to_site: site, received: total(lanes), single_source };
      const byOrigin = groupBy(lanes, ({ key }) => key.from_site);
      return [...byOrigin].map(([from_site, own]) => ({ ...about, from_site, shipped: total(own) }));
    });
  },
};
