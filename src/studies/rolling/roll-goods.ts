import type { Cells, Data } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { identifier, joinKey } from '../../model/data/keys.js';
import { placesOf } from '../../model/data/places.js';
import { seriesOf } from '../../model/data/series.js';
import { openingParts, shelfLifeOf } from '../../model/data/shelf-life.js';
import { listOf } from '../../model/format.js';
import { tidyQuantity, type AgedStock, type Position, type Stock } from './closing-position.js';
import type { Horizon } from './horizon.js';
import type { Note } from './roll-changes.js';

/** A plan that declares no sites never speaks of Main. */
export const asRow = (data: Data, goods: Stock): Cells => ({
  ...goods,
  site: data.sites.length > 0 ? goods.site : undefined,
});

/** What is closed is left out of the plan, so its stock has not moved. */
function idleStock(data: Data): ReturnType<typeof seriesOf<'opening_stock'>>['all'] {
  const { isClosed } = placesOf(data);
  return seriesOf(data, 'opening_stock').all.filter(({ key }) => isClosed(key));
}

export const nextStock = (data: Data, { stock }: Position): Cells[] => [
  ...stock.map((goods) => asRow(data, goods)),
  ...idleStock(data).map(({ base }) => base!),
];

/** Dates the opening stock that is not fresh. `periods` are those of the new plan. */
export function nextExpiring(data: Data, periods: readonly string[], { ages }: Position, note: Note): Cells[] {
  const idle = idleStock(data).flatMap(({ key }) =>
    openingParts(data, key).map(({ until, quantity }): AgedStock => ({
      material: key.material!,
      site: key.site!,
      until: Math.max(until, 1),
      quantity,
    })),
  );
  const old = [...ages, ...idle].filter(({ material, until }) => until !== shelfLifeOf(data, { material }));
  const lasting = new Set(old.filter(({ until }) => until > periods.length).map(({ material }) => material));
  if (lasting.size > 0)
    note(
      `Some older stock of ${listOf([...lasting])} keeps past ${periods.at(-1)}, so no period can date it and it counts as fresh.`,
    );
  const dated = old.filter(({ until }) => until <= periods.length);
  return [...groupBy(dated, (part) => joinKey({ ...part }, ['material', 'site', 'until'])).values()].map((same) => {
    const { material, site, until } = same[0]!;
    const quantity = sumBy(same, (part) => part.quantity);
    return { ...asRow(data, { material, site, quantity }), period: periods[until - 1] };
  });
}

export function nextReceipts(data: Data, { dropped }: Horizon, { inTransit }: Position): Cells[] {
  const identify = identifier(data, 'scheduled_receipts');
  const kept = data.scheduled_receipts.filter((row) => row.period !== dropped);
  const rows = new Map<string, Cells>(kept.map((row) => [identify(row), row]));
  for (const receipt of inTransit) {
    const row = asRow(data, receipt);
    const t = data.periods.findIndex(({ period }) => period === receipt.period);
    const due = seriesOf(data, 'scheduled_receipts').find(row)?.at[t]?.quantity ?? 0;
    rows.set(identify(row), { ...row, quantity: tidyQuantity(due + receipt.quantity) });
  }
  return [...rows.values()];
}
