import type { Measure } from '../catalogue/rule-tables.js';
import { formatCell, fixed, listOf } from '../format.js';
import type { Data, Key, Row } from './data.js';
import { groupBy } from './group-by.js';
import { seriesOf, type Series } from './series.js';
import { unitText } from './units.js';

/** What each measure counts. `{}` stands for the material. */
export const MEASURE_WORDS: Readonly<Record<Measure, string>> = {
  bought: '{} bought',
  sold: '{} sold',
  stock: '{} in stock',
  waste: '{} thrown away',
  purchases: 'the money spent on {}',
  revenue: 'the revenue from {}',
  made: '{} made',
  consumed: '{} consumed',
  level: 'the quantity run',
  setups: 'the setups',
  used: 'the capacity used',
  units: 'the crews or shifts',
  shipped: '{} shipped',
  lanes_used: 'the lanes used',
};

/** With every digit, since the sentence is how the planner checks what was typed. */
function exact(value: number): string {
  const text = formatCell(Number(value.toPrecision(12)));
  return text.includes('e') ? text : fixed(value, text.split('.')[1]?.length ?? 0);
}

/** What a term counts: "Steel made by Melt on Furnace". */
export function measureText({ measure, material, activity, facility, site, to_site, mode }: Key): string {
  const words = MEASURE_WORDS[measure as Measure];
  return [
    words.replace('{}', () => material ?? 'all materials'),
    activity && `${words.includes('{}') ? 'by' : 'of'} ${activity}`,
    facility && `on ${facility}`,
    site && `${measure === 'shipped' || measure === 'lanes_used' ? 'from' : 'at'} ${site}`,
    to_site && `to ${to_site}`,
    mode && `by ${mode}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The periods for which `say` gives something else than `usual`, each with what it gives: "400 in May and June". */
function exceptions(data: Data, series: Series, usual: string, say: (row: Row | undefined) => string): string[] {
  const other = data.periods.map(({ period }, t) => ({ period: period!, text: say(series.at[t]) }));
  const groups = [...groupBy(other, ({ text }) => text)].filter(([text]) => text !== usual);
  return groups.map(([text, own]) => `${text} in ${listOf(own.map(({ period }) => period))}`);
}

function sumText(data: Data, terms: readonly Series[]): string {
  const parts = terms.flatMap((series) =>
    (['factor', 'previous_factor'] as const).flatMap((column) => {
      const factorOf = (row: Row | undefined): number => Number(row?.[column] ?? (row && column === 'factor' ? 1 : 0));
      const factor = factorOf(series.base);
      const others = exceptions(data, series, exact(factor), (row) => exact(factorOf(row)));
      if (factor === 0 && others.length === 0) return [];
      const times = Math.abs(factor) === 1 ? '' : `${exact(Math.abs(factor))} × `;
      const when = column === 'factor' ? '' : ' in the period before';
      const but = others.length > 0 ? ` (the factor is ${listOf(others, 4)})` : '';
      return `${factor < 0 ? 'minus' : 'plus'} ${times}${measureText(series.key)}${when}${but}`;
    }),
  );
  return parts.join(' ').replace(/^plus /, '');
}

function limitText(row: Row | undefined, unit: string): string {
  const [min, max] = [row?.min, row?.max].map((value) => (Number.isFinite(value) ? exact(value as number) : undefined));
  const range =
    min && max
      ? min === max
        ? `exactly ${max}`
        : `between ${min} and ${max}`
      : max
        ? `at most ${max}`
        : min && `at least ${min}`;
  return range ? `${range} ${unit}`.trim() : 'anything';
}

/** A rule in words: "In each period, 1.8 × Steel made must be at most 500 t CO2." */
export function ruleSentence(data: Data, rule: string): string {
  const own = seriesOf(data, 'rules').find({ rule })?.base;
  const terms = seriesOf(data, 'rule_terms').all.filter(({ key }) => key.rule === rule);
  const limits = seriesOf(data, 'rule_periods').find({ rule });
  const sum = sumText(data, terms);
  if (sum === '') return `${rule} counts nothing yet.`;

  const once = own?.span === 'horizon';
  const ramps = terms.some(({ at }) => at.some((row) => row?.previous_factor !== undefined));
  const span = `${once ? 'Over all periods' : 'In each period'}${ramps ? ' from the second on' : ''}`;
  const unit = String(own?.unit ?? '');
  const differing = (say: (row: Row | undefined) => string): string[] =>
    limits && !once ? exceptions(data, limits, say(limits.base), say) : [];
  const usual = limitText(limits?.base, unit);
  const others = differing((row) => limitText(row, unit));
  const but = others.length > 0 ? `, but ${listOf(others, 4)}` : '';
  const sentence = `${span}, ${sum} ${usual === 'anything' ? 'may' : 'must'} be ${usual}${but}.`;

  const costOf = (row: Row | undefined): string =>
    row?.penalty === undefined
      ? 'is not allowed'
      : `costs ${exact(row.penalty as number)} ${unitText(data, '{money}/{rule}', { rule })}`;
  const costs = differing(costOf);
  if (limits?.base?.penalty === undefined && costs.length === 0) return sentence;
  return `${sentence} Breaking it ${costOf(limits?.base)}${costs.length > 0 ? `, but ${listOf(costs, 4)}` : ''}.`;
}
