import { salesIn } from '../../engine/formulation/families.js';
import { subjectsOf } from '../../engine/formulation/lp.js';
import { isOpen, reader, readSubject, type Reading } from '../../engine/solution/solved-lp.js';
import { siteNames } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import { laneUses, levelIn, oncePerPlan, shippedIn } from './shipping.js';

const siteCell = numberReader('site_periods');

/** What happens at one site in one period. */
export interface SiteUse {
  readonly site: string;
  readonly period: string;
  readonly open: boolean;
  readonly received: number;
  readonly shipped: number;
  readonly sold: number;
  readonly handled: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly dual: number | undefined;
  readonly stocks: readonly Reading[];
  readonly areas: readonly Reading[];
}

export const siteUses = oncePerPlan((solved): SiteUse[] => {
  const { lp } = solved;
  const { data } = lp;
  const { isClosed, siteOfArea } = placesOf(data);
  const leaving = groupBy(laneUses(solved), ({ key }) => key.from_site);
  const arriving = groupBy(laneUses(solved), ({ key }) => key.to_site);
  const sales = groupBy(salesIn(lp), ({ key }) => key.site);
  const stocks = groupBy(subjectsOf(lp, 'stock'), ({ key }) => key.site);
  const areas = groupBy(subjectsOf(lp, 'storage'), ({ key }) => siteOfArea(key.storage_area!));
  const receipts = groupBy(seriesOf(data, 'scheduled_receipts').all, ({ key }) => key.site);
  const sites = siteNames(data).filter((site) => !isClosed({ site }));
  return sites.flatMap((site) => {
    const open = isOpen(solved, { site });
    const limits = [reader(solved, 'throughput', { site }), reader(solved, 'throughput_min', { site })];
    const received = data.periods.map((_, t) => sumBy(receipts.get(site) ?? [], ({ at }) => at[t]?.quantity ?? 0));
    for (const { terms, shipped } of arriving.get(site) ?? [])
      terms.forEach((term, t) => term && (received[t + term.lag]! += shipped[t]!));
    return data.periods.map(({ period }, t) => {
      const row = seriesOf(data, 'site_periods').find({ site })?.at[t];
      const [shipped, sold] = [shippedIn(leaving.get(site), t), levelIn(solved, sales.get(site), t)];
      const prices = limits.flatMap((limitIn) => limitIn(t) ?? []);
      return {
        site,
        period: period!,
        open,
        received: received[t]!,
        shipped,
        sold,
        handled: shipped + sold,
        minimum: open ? siteCell(row, 'throughput_min') : 0,
        maximum: siteCell(row, 'throughput_max'),
        dual: open && prices.length > 0 ? sumBy(prices, ({ price }) => price) : undefined,
        stocks: (stocks.get(site) ?? []).flatMap((subject) => readSubject(solved, subject, t) ?? []),
        areas: (areas.get(site) ?? []).flatMap((subject) => readSubject(solved, subject, t) ?? []),
      };
    });
  });
});
