import { expect, test } from 'vitest';
import { checkStructure } from '../../src/model/checks/check-structure.js';
import { makeData } from '../../src/model/data/data.js';
import { updateRow } from '../../src/model/edits/set-cells.js';

const sound = makeData({
  materials: [{ material: 'Ore' }, { material: 'Coal' }],
  material_periods: [
    { material: 'Ore', buy_price: 1 },
    { material: 'Coal', buy_price: 2 },
  ],
});

test.each([
  [{ buy_price: 3 }, 0],
  [{ buy_price: 'dear' }, 1],
  [{ material: 'Ore' }, 1],
  [{ material: 'Coke' }, 1],
])('checking only the edit %o finds what a whole check finds', (cells, count) => {
  const edited = updateRow(sound, 'material_periods', 2, cells);
  expect(checkStructure(edited, sound)).toEqual(checkStructure(edited));
  expect(checkStructure(edited)).toHaveLength(count);
});
