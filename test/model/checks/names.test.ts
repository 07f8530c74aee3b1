import { expect, test } from 'vitest';
import { columnsOf } from '../../../src/model/catalogue/catalogue.js';
import { likely, requireName } from '../../../src/model/data/names.js';

const KNOWN = [...Object.keys(columnsOf('material_periods')), 'Mill', 'Jan', 'Week 1', 'Hot rolled coil', 'A'];

test.each(
  Object.entries({
    Mlil: 'Mill',
    January: 'Jan',
    Jna: 'Jan',
    week1: 'Week 1',
    'Wk 1': 'Week 1',
    'Hot rolled': 'Hot rolled coil',
    'Hot-roled coils': 'Hot rolled coil',
    price_sell: 'sell_price',
    selling_price: 'sell_price',
    holding_cost: 'hold_cost',
    B: 'A',
    Remarks: undefined,
    Supplier: undefined,
    Oct: undefined,
    Furnace: undefined,
  }),
)('%s is a slip for %s', (typed, name) => {
  expect(likely(typed, KNOWN)).toBe(name);
});

test('a name unlike any is answered with the choices', () => {
  expect(() => requireName('mode', 'Zeppelin', ['Rail', 'Road'])).toThrow(
    'There is no mode "Zeppelin". Choose from Rail and Road.',
  );
});
