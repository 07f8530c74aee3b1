import { ALWAYS, choice, labelled, number, text, type Labelled } from './column.js';

export const SETTINGS = {
  title: labelled('Title', text('The name shown on screens and reports.'), ALWAYS),
  currency: labelled('Currency', text('The name of the money, such as USD. A label only.'), ALWAYS),
  interest_rate: labelled(
    'Interest rate',
    number('per period', 'Discounts later money. 0.015 is 1.5% a period.', { default: 0, above: -1 }),
    ALWAYS,
  ),
  interest_days: labelled(
    'Days of interest',
    number('days', 'The days that interest_rate is for, such as 365. Blank makes it a rate for each period.', {
      above: 0,
    }),
  ),
  optimize: labelled(
    'Money to optimize',
    choice(['discounted', 'nominal'], 'Whether the plan seeks the best discounted or nominal result.', 'discounted'),
    ALWAYS,
  ),
  objective: labelled(
    'Goal',
    choice(
      ['profit', 'cost', 'revenue', 'output', 'utilization'],
      'Most profit, least cost, most revenue, most units sold or the fullest facilities. Profit breaks ties.',
      'profit',
    ),
    ALWAYS,
  ),
} as const satisfies Record<string, Labelled>;
