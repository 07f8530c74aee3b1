import { MEASURES, type Measure } from '../../model/catalogue/rule-tables.js';
import type { Cells, Data } from '../../model/data/data.js';
import { measureText, ruleSentence } from '../../model/data/rule-sentence.js';
import { DataError } from '../../model/errors.js';
import type { Field, Form } from './form.js';

const table = 'rule_terms';

/** Asked where it narrows the measure, and the plan has something to choose from. */
const narrowing = (column: string, hasChoice: (data: Data) => boolean, rest: Partial<Field> = {}): Field => ({
  table,
  column,
  label: `  ${column.replace('_', ' ')}`,
  when: (data, { measure }) => (MEASURES[measure as Measure] as readonly string[]).includes(column) && hasChoice(data),
  ...rest,
});

const activitiesOf = ({ activities }: Data, { facility }: Cells): string[] => [
  ...new Set(activities.filter((row) => (facility ?? row.facility) === row.facility).map((row) => row.activity!)),
];

export const rule: Form = {
  title: 'a rule',
  help: 'A limit of your own: a cap, a budget, a mix.',
  table: 'rules',
  fields: [
    { table: 'rules', column: 'rule', label: 'Name', required: true },
    { table: 'rules', column: 'unit' },
    {
      table: 'rules',
      column: 'span',
      choices: () => [
        { value: 'period', label: 'each period' },
        { value: 'horizon', label: 'the sum over all periods' },
      ],
    },
    { table: 'rule_periods', column: 'min', help: 'The least that the sum may be. Empty: no limit.' },
    { table: 'rule_periods', column: 'max', help: 'The most that the sum may be. Empty: no limit.' },
    { table: 'rule_periods', column: 'penalty' },
    {
      repeat: [
        {
          table,
          column: 'measure',
          help: 'A figure of the plan that adds to the sum.',
          choices: (_, __, first) => [
            ...(first ? [] : [{ value: '', label: '(no more)' }]),
            ...Object.keys(MEASURES).map((measure) => ({
              value: measure,
              note: measureText({ measure, material: 'a material' }),
            })),
          ],
        },
        narrowing('material', ({ materials }) => materials.length > 0),
        narrowing('facility', ({ facilities }) => facilities.length > 1),
        narrowing('activity', ({ activities }) => activities.length > 1, {
          choices: (data, answers) => [
            { value: '', label: '(any)' },
            ...activitiesOf(data, answers).map((value) => ({ value })),
          ],
        }),
        narrowing('site', ({ sites }) => sites.length > 1),
        narrowing('to_site', ({ sites }) => sites.length > 1),
        narrowing('mode', ({ modes }) => modes.length > 0),
        {
          table,
          column: 'factor',
          label: '  times',
          help: 'What one unit adds to the sum. Negative takes away. Empty: 1.',
        },
        {
          table,
          column: 'previous_factor',
          label: '  the period before',
          help: 'For a ramp: -1 takes away the figure of the period before. Usually empty.',
        },
      ],
      rows: ({ unit, span, min, max, penalty, ...term }) => [[table, term]],
    },
  ],
  rows: ({ rule, unit, span, min, max, penalty }) => [
    ['rules', { rule, unit, span }],
    ['rule_periods', { rule, min, max, penalty }],
  ],
  check: ({ min, max }, rounds) => {
    if (min === undefined && max === undefined)
      throw new DataError('Give "At least" or "At most". Shift+Tab goes back.');
    if (Number(min) > Number(max)) throw new DataError('"At least" is above "At most". Shift+Tab goes back.');
    if (rounds === 0) throw new DataError('Say what the rule counts.');
  },
  readBack: (data, { rule }) => ruleSentence(data, rule as string),
};
