import { listOf, formatNumber } from '../../model/format.js';
import type { Receipt, Stock } from '../../studies/rolling/closing-position.js';
import type { Rolled } from '../../studies/rolling/roll-plan.js';

function goodsText(goods: readonly (Stock | Receipt)[]): string {
  const each = goods.map(
    (one) =>
      `${one.material} ${formatNumber(one.quantity)}${one.site === 'Main' ? '' : ` at ${one.site}`}${'period' in one ? ` in ${one.period}` : ''}`,
  );
  return listOf(each) || 'none';
}

/** A roll in a few paragraphs. */
export function rolledText({ to, dropped, added, like, periods, opening_stock, in_transit, notes }: Rolled): string[] {
  const span = periods.length === 1 ? periods[0] : `${periods[0]} to ${periods.at(-1)}`;
  return [
    `Wrote ${to}, for ${span}. ${dropped} is dropped${added === null ? '' : `, and the new ${added} copies ${like}`}.`,
    `Opening stock: ${goodsText(opening_stock)}.`,
    ...(in_transit.length > 0 ? [`In transit, now scheduled receipts: ${goodsText(in_transit)}.`] : []),
    ...notes,
  ];
}
