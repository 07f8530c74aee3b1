import { expect, test } from 'vitest';
import { dateReader, isoDay } from '../../src/model/parsing/parse-date.js';

const read = dateReader();
const shown = (day) => day && new Date(Math.round(day * 864e5)).toISOString().slice(0, 16);

test.each([
  ...['2027-03-04', '2027/3/4', '2027.03.04', '20270304', '46450', '4 Mar 2027', '04-MAR-27', '04MAR2027'],
  ...['March 4th, 2027', 'Thu, 4 Mar 2027', '4. März 2027', '4 de marzo de 2027', '2027-Mar-04'],
])('%s is the 4th of March in any order', (text) => {
  expect(Object.values(read(text)).map(isoDay)).toEqual(Array(3).fill('2027-03-04'));
});

test.each([
  ['2027-03-04T14:30:00Z', '14:30'],
  ['2027-03-04T14:30:00.000+02:00', '12:30'],
  ['2027-03-04 14:30 -0500', '19:30'],
  ['4 Mar 2027 2:30 PM', '14:30'],
  ['Mar 4, 2027, 12:05 a.m.', '00:05'],
  ['46450,5', '12:00'],
])('%s is at %s', (text, time) => expect(shown(read(text).dmy)).toBe(`2027-03-04T${time}`));

test('short numbers have a reading for each order in which they are a date', () => {
  expect(Object.values(read('03/04/27')).map(isoDay)).toEqual(['2027-04-03', '2027-03-04', '2003-04-27']);
  expect(read('25.03.2027')).toEqual({ dmy: read('2027-03-25').dmy, mdy: undefined, ymd: undefined });
});

test.each(['2027-02-29', '31/04/2027', '13/13/2027', '2027-03-04 25:00', '4 Mar', 'soon', '12', '0 Mar 2027'])(
  '%s is no date',
  (text) => expect(Object.values(read(text))).toEqual([undefined, undefined, undefined]),
);
