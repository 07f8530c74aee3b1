import { listOf, formatNumber } from '../../model/format.js';
import type { LateOrder, Receipt, Stock } from '../../studies/rolling/closing-position.js';
import type { Rolled } from '../../studies/rolling/roll-plan.js';

function goodsText(goods: readonly (Stock | Receipt | LateOrder)[], when = 'in'): string {
  const each = goods.map((one) =>
    [
      `${one.material} ${formatNumber(one.quantity)}`,
      one.site !== 'Main' && `at ${one.site}`,
      'period' in one && `${when} ${one.period}`,
      'order' in one && `for ${one.order}`,
    ]
      .filter(Boolean)
      .join(' '),
  );
  return listOf(each);
}

/** A roll in a few paragraphs. */
export function rolledText(rolled: Rolled): string[] {
  const { to, dropped, added, like, periods, opening_units: units } = rolled;
  const span = periods.length === 1 ? periods[0] : `${periods[0]} to ${periods.at(-1)}`;
  const carried = {
    'Opening stock': goodsText(rolled.opening_stock) || 'none',
    'Of that, not fresh': goodsText(rolled.expiring_stock, 'until'),
    'In transit, now scheduled receipts': goodsText(rolled.in_transit),
    [`Owed, now due in ${periods[0]}`]: goodsText(rolled.owed),
    [`Late orders, now due in ${periods[0]}`]: goodsText(rolled.late_orders),
    'Opening units': listOf(units.map(({ facility, quantity }) => `${facility} ${formatNumber(quantity)}`)),
  };
  return [
    `Wrote ${to}, for ${span}. ${dropped} is dropped${added === null ? '' : `, and the new ${added} copies ${like}`}.`,
    ...Object.entries(carried).flatMap(([label, text]) => (text ? `${label}: ${text}.` : [])),
    ...rolled.notes,
  ];
}
