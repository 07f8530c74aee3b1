import { ALWAYS, amount, choice, labelled, number, over, period, reference, text, type Table } from './column.js';

/** What a rule can measure, with the keys that narrow each. */
export const MEASURES = {
  bought: ['material', 'site'],
  sold: ['material', 'site'],
  stock: ['material', 'site'],
  waste: ['material', 'site'],
  purchases: ['material', 'site'],
  revenue: ['material', 'site'],
  made: ['material', 'facility', 'activity', 'site'],
  consumed: ['material', 'facility', 'activity', 'site'],
  level: ['facility', 'activity', 'site'],
  setups: ['facility', 'activity', 'site'],
  used: ['facility', 'site'],
  units: ['facility', 'site'],
  shipped: ['material', 'site', 'to_site', 'mode'],
  lanes_used: ['site', 'to_site', 'mode'],
} as const;
export type Measure = keyof typeof MEASURES;

const ANY = 'Narrows what is counted. Blank counts all.';
const rule = labelled('Rule', reference('rules', 'The rule.'));

export const RULE_TABLES = {
  rules: {
    title: 'Rules',
    help: 'Limits of your own, such as an emissions cap, a budget or a product mix.',
    keys: { rule: labelled('Rule', text('The name of the rule.')) },
    values: {
      unit: labelled('Unit', text('What it is counted in, such as t CO2.'), ALWAYS),
      span: labelled(
        'Holds for',
        choice(['period', 'horizon'], 'Each period, or once for the sum over all periods.', 'period'),
        ALWAYS,
      ),
    },
  },
  rule_periods: {
    title: 'Rule limits',
    help: "Each rule's limits, and the cost of breaking them.",
    shown: 'rules',
    keys: { rule, period },
    values: {
      min: labelled(
        'At least',
        over('rule', number('{rule}', 'The least that the sum may be.', { default: -Infinity })),
        ALWAYS,
      ),
      max: labelled(
        'At most',
        over('rule', number('{rule}', 'The most that the sum may be.', { default: Infinity, infinite: true })),
        ALWAYS,
      ),
      penalty: labelled(
        'Cost of breaking',
        over('rule', amount('{money}/{rule}', 'Paid on each unit past a limit. Blank forbids that.')),
        ALWAYS,
      ),
    },
    limits: [['min', 'max']],
  },
  rule_terms: {
    title: 'What rules count',
    help: 'The figures that each rule adds up.',
    lists: true,
    shown: 'rules',
    keys: {
      rule,
      measure: labelled('Counts', choice(Object.keys(MEASURES), 'What is counted.')),
      material: labelled('Material', reference('materials', ANY, 'any')),
      site: labelled('Site', reference('sites', ANY, 'any')),
      facility: labelled('Facility', reference('facilities', ANY, 'any')),
      // Text, because without a facility it matches the activities of that name at all of them.
      activity: labelled('Activity', { ...text(ANY), optional: true }),
      to_site: labelled('To', reference('sites', ANY, 'any')),
      mode: labelled('Mode', reference('modes', ANY, 'any')),
      period,
    },
    values: {
      factor: labelled(
        'Factor',
        over('rule', number('×', "What a unit of the measure adds to the rule's sum.", { default: 1 })),
        ALWAYS,
      ),
      previous_factor: labelled(
        'Factor a period back',
        over('rule', number('×', 'The same for the measure in the period before, as in a ramp.')),
      ),
    },
  },
} as const satisfies Record<string, Table>;
