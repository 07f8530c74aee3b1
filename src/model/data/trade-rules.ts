import type { RowOf } from './data.js';

type Trade = RowOf<'material_periods'> | undefined;

// Nothing is free and endless by accident: each needs a filled cell.
export const canBuy = (row: Trade): boolean => (row?.buy_price ?? row?.buy_max ?? row?.buy_min) !== undefined;
export const canSell = (row: Trade): boolean =>
  (row?.sell_price ?? row?.sell_max ?? row?.sell_min ?? row?.demand) !== undefined;
/** A storage area that lists the material allows stock too. */
export const canStock = (row: Trade): boolean =>
  (row?.hold_cost ?? row?.stock_max ?? row?.stock_min ?? row?.cover ?? row?.safety_stock ?? row?.safety_cost) !==
  undefined;
