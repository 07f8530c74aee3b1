import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { widthOf } from '../../src/output/text/width.js';

test('the quick measure of plain text agrees with the full one', () => {
  const characters = Array.from({ length: 0x3100 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter((each) => widthOf(each) !== stringWidth(each))).toEqual([]);
});
