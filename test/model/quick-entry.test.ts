import { expect, test } from 'vitest';
import { workOut } from '../../src/model/parsing/arithmetic.js';
import { periodSeries } from '../../src/model/parsing/period-series.js';
import { readPace } from '../../src/model/parsing/time-and-rate.js';

const read = (text) => (text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text));

test.each([
  ['5*8*22', 880],
  ['=(40+8)/2', 24],
  ['2+3*4', 14],
  ['8 x 22', 176],
  ['200+10%', 220],
  ['200*10%', 20],
  ['1.1*3', 3.3],
  ['1e-3*2', 0.002],
  ['-(2-5)', 3],
])('%s is %d', (text, value) => expect(workOut(text, read)).toBe(value));

test.each(['5*', '(2+3', '2)', '2**3', '1/0'])('%s is refused by name', (text) =>
  expect(() => workOut(text, read)).toThrow(`"${text}"`),
);

test.each([
  ['3 months from Dec 2027', undefined, ['Dec 2027:31', 'Jan 2028:31', 'Feb 2028:29']],
  ['2 months', 'Jun 2027', ['Jul 2027:31', 'Aug 2027:31']],
  ['2 weeks', undefined, ['Week 1:7', 'Week 2:7']],
  ['2 weeks from W09', undefined, ['W09:7', 'W10:7']],
  ['2 weeks from 28 Dec 2026', undefined, ['28 Dec 2026:7', '4 Jan 2027:7']],
  ['2 quarters from Q4 2027', undefined, ['Q4 2027:92', 'Q1 2028:91']],
])('%s after %s', (text, last, periods) =>
  expect(periodSeries(text, last).map(({ period, days }) => `${period}:${days}`)).toEqual(periods),
);

test('a plain name is no series, and a series that cannot be counted says why', () => {
  expect(periodSeries('Week 1')).toBeUndefined();
  expect(() => periodSeries('13 months from Jan')).toThrow('need a year');
  expect(() => periodSeries('2 weeks from 30 Feb 2027')).toThrow('cannot be counted');
  expect(() => periodSeries('5000 days')).toThrow('from 1 to 1000');
});

test("a pace is read in the facility's own unit", () => {
  expect(readPace('2/min', 'hours', Number)).toEqual({ kind: 'speed', value: 120 });
  expect(readPace('120 t an hour', 'minutes', Number)).toEqual({ kind: 'speed', value: 2 });
  expect(readPace('90 min each', 'machine hours', Number)).toEqual({ kind: 'time', value: 1.5 });
  expect(readPace('120', 'hours', Number)).toBeUndefined();
  expect(() => readPace('30 s', 'acres', Number)).toThrow('counted in acres');
});
