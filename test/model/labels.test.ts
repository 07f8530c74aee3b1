import { expect, test } from 'vitest';
import { columnsOf, TABLE_NAMES } from '../../src/model/catalogue/catalogue.js';

test.each(TABLE_NAMES)('the labels of %s are words that fit a grid, and no two are alike', (table) => {
  const labels = Object.values(columnsOf(table)).map(({ label }) => label);
  expect(labels.filter((label) => !/^[A-Z][^_]{1,21}$/.test(label))).toEqual([]);
  expect(labels.filter((label, n) => labels.indexOf(label) !== n)).toEqual([]);
});
