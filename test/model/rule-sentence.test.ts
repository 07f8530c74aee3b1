import { expect, test } from 'vitest';
import { makeData } from '../../src/index.js';
import { ruleSentence } from '../../src/model/data/rule-sentence.js';

function sentenceOf(own, limits, terms) {
  const named = (rows) => rows.map((row) => ({ rule: 'R', ...row }));
  const data = makeData({
    settings: [{ name: 'currency', value: 'EUR' }],
    periods: ['May', 'June', 'July'].map((period) => ({ period })),
    materials: [{ material: 'Steel' }],
    facilities: [{ facility: 'Furnace' }],
    rules: named([own]),
    rule_periods: named(limits),
    rule_terms: named(terms),
  });
  return ruleSentence(data, 'R');
}

const made = { measure: 'made', material: 'Steel' };

test.each([
  [
    { unit: 't CO2' },
    [
      { max: 1500, penalty: 40 },
      { period: 'July', max: 900 },
    ],
    [{ ...made, facility: 'Furnace', factor: 1.825 }],
    'In each period, 1.825 × Steel made on Furnace must be at most 1,500 t CO2, but at most 900 t CO2 in July. Breaking it costs 40 EUR/t CO2.',
  ],
  [
    { span: 'horizon' },
    [{ min: 10, max: 10 }],
    [{ measure: 'purchases' }],
    'Over all periods, the money spent on all materials must be exactly 10.',
  ],
  [
    {},
    [{ min: -5, max: 0 }],
    [{ ...made, previous_factor: -1 }],
    'In each period from the second on, Steel made minus Steel made in the period before must be between -5 and 0.',
  ],
  [
    {},
    [{ period: 'May', min: 3 }],
    [made, { ...made, period: 'June', factor: 2 }],
    'In each period, Steel made (the factor is 2 in June) may be anything, but at least 3 in May.',
  ],
  [{}, [], [], 'R counts nothing yet.'],
])('rule %#', (own, limits, terms, sentence) => expect(sentenceOf(own, limits, terms)).toBe(sentence));
