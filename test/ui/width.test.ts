import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { shorten, widthOf } from '../../src/output/text/width.js';

test('the quick measure of plain text agrees with the full one', () => {
  const characters = Array.from({ length: 0x3100 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter((each) => widthOf(each) !== stringWidth(each))).toEqual([]);
});

test.each([
  ['Grade 222 coat, and 284 more like it', 35, 'Grade 222 coat, an…284 more like it'],
  ['Grade 222 coat, and 1,284 more like it', 35, 'Grade 222 coat, …1,284 more like it'],
  ['Part 123456789012345', 10, 'Part …2345'],
  ['Cold rolling mill north', 15, 'Cold rol… north'],
])('"%s" is shortened to %i columns without showing part of a count', (name, width, shown) =>
  expect(shorten(name, width)).toBe(shown),
);
