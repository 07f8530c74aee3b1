import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { choice, flag, number, text } from '../../../src/model/catalogue/column.js';
import { parseCell } from '../../../src/model/parsing/parse-cell.js';

const NUMBER = number('', '');

describe('numbers', () => {
  test.each([
    ['', undefined],
    [' ', undefined],
    [' 12 ', 12],
    ['+3', 3],
    ['-0', 0],
    ['.5', 0.5],
    ['5.', 5],
    ['007', 7],
    ['1.035', 1.035],
    ['1,5', 1.5],
    ['0,025', 0.025],
    ['1234,567', 1234.567],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1,234,567', 1234567],
    ['1.234.567', 1234567],
    ['12,34,567', 1234567],
    ["1'234.5", 1234.5],
    ['1’234', 1234],
    ['1\u00a0234,5', 1234.5],
    ['1\u202f234', 1234],
    ['2.5%', 0.025],
    ['1,1 %', 0.011],
    ['(120)', -120],
    ['(2.5%)', -0.025],
    ['120-', -120],
    ['−4', -4],
    ['$1,200.50', 1200.5],
    ['-$5', -5],
    ['$-5', -5],
    ['($5.25)', -5.25],
    ['$ (5)', -5],
    ['12,50 €', 12.5],
    ['EUR 7', 7],
    ['R$ 3,5', 3.5],
    ['12 kr.', 12],
    ['Fr. 12.50', 12.5],
    [' $-   ', 0],
    ['1E+03', 1000],
    ['1,5e-3', 0.0015],
    ['1,035E+03', 1035],
    ['１２', 12],
    ['inf', Infinity],
    ['No limit', Infinity],
    ['∞', Infinity],
  ])('%j is %d', (typed, value) => expect(parseCell(NUMBER, typed)).toEqual({ value }));

  test.each([
    '-',
    '.',
    'n/a',
    'NaN',
    '-inf',
    '12 t',
    '5k',
    '1,2,3',
    '1.2.3',
    '12 34',
    '0x10',
    '1e',
    '1e999',
    '--1',
    '(-1)',
    '(1',
    '1/2',
    '2027-01-01',
    '5²',
    '$5€',
    '#REF!',
  ])('%j is refused', (typed) =>
    expect(parseCell(NUMBER, typed)).toMatchObject({ message: `"${typed}" is not a number.` }),
  );

  test('1,035 needs a style', () => {
    expect(parseCell(NUMBER, '1,035')).toMatchObject({ message: '"1,035" could be 1035 or 1.035.' });
    expect(parseCell(NUMBER, '1,035', 'point')).toEqual({ value: 1035 });
    expect(parseCell(NUMBER, '1,035', 'comma')).toEqual({ value: 1.035 });
    expect(parseCell(NUMBER, '1.035', 'comma')).toEqual({ value: 1035 });
    expect(parseCell(NUMBER, '1,5', 'point')).toMatchObject({ remedy: 'Write it as 1.5.' });
  });

  test('every double reads back exactly, with either decimal sign', () => {
    const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(parseCell(NUMBER, String(value))).toEqual({ value: value || 0 });
      expect(parseCell(NUMBER, String(value).replace('.', ','), 'comma')).toEqual({ value: value || 0 });
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('amounts as each country prints them are read right, or refused without a style', () => {
    const countries = {
      'en-US': 'USD',
      'en-IN': 'INR',
      'de-CH': 'CHF',
      'de-DE': 'EUR',
      'fr-FR': 'EUR',
      'sv-SE': 'SEK',
      'pt-BR': 'BRL',
    };
    const property = fc.property(
      fc.constantFrom(...Object.keys(countries)),
      fc.constantFrom('decimal', 'currency', 'percent'),
      fc.integer(),
      fc.integer({ min: 0, max: 6 }),
      (locale, style, digits, decimals) => {
        const value = Number(`${digits}e-${decimals}`);
        const options = { style, currency: countries[locale], currencySign: 'accounting', maximumFractionDigits: 6 };
        const typed = value.toLocaleString(locale, options);
        expect(parseCell(NUMBER, typed, (0.5).toLocaleString(locale).includes(',') ? 'comma' : 'point')).toEqual({
          value,
        });
        const unaided = parseCell(NUMBER, typed);
        if ('value' in unaided && typed.includes(',')) expect(unaided.value).toBe(value);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});

test('yes and no', () => {
  for (const yes of ['yes', 'Y', 'TRUE', '1', 'x', 'WAHR']) expect(parseCell(flag(''), yes)).toEqual({ value: true });
  for (const no of ['No', 'false', '0']) expect(parseCell(flag(''), no)).toEqual({ value: false });
  expect(parseCell(flag(''), '2')).toMatchObject({ remedy: 'Enter yes or no.' });
});

test('choices in any case, and text as it is', () => {
  expect(parseCell(choice(['cap_max'], ''), ' Cap Max')).toEqual({ value: 'cap_max' });
  expect(parseCell(choice(['in'], ''), 'Up')).toEqual({ value: 'Up' });
  expect(parseCell(text(''), ' 0003 ')).toEqual({ value: '0003' });
});
