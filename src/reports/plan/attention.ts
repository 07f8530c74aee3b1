import { sumBy } from '../../model/data/group-by.js';
import { discountFactors } from '../../model/data/settings.js';
import { amountText } from '../../engine/formulation/describe.js';
import { ITEM_KEYS } from '../../engine/formulation/families.js';
import type { Solution } from '../../engine/solution/solution.js';
import { listOf } from '../../model/format.js';
import { itemKeyFields } from '../problem-reports.js';
import { detail, field, TOTAL, type DraftRow, type ReportDefinition, type ReportOptions } from '../report.js';
import { SOURCES, type Incident, type Source } from './attention-sources.js';
import { byLimit, limitedThing } from './grouped-limits.js';
import { periodsText } from './wording.js';

export const ALL_IS_WELL = 'Nothing needs attention.';

const MOST_OF_A_SOURCE = 3;
const MOST = 7;

interface Entry extends DraftRow {
  readonly topic: string;
  readonly money: number | null;
}

const stake = ({ money, odds }: Incident): number => (money === null ? Infinity : money * odds);
const richer = (a: Pick<Entry, 'money'>, b: Pick<Entry, 'money'>): number =>
  (b.money ?? Infinity) - (a.money ?? Infinity) || 0;

/** A source's incidents in the period and the money that are asked for, worst first. */
function incidentsOf(source: Source, solution: Solution, options: ReportOptions): Incident[] {
  const { data } = solution;
  const factors = new Map<unknown, number>(discountFactors(data).map((factor, t) => [data.periods[t]!.period, factor]));
  const { period = TOTAL, discounted } = options;
  return source
    .find(solution, options)
    .filter((each) => period === TOTAL || each.period === period)
    .map((each) => {
      const factor = (discounted && factors.get(each.period)) || 1;
      const gain = typeof each.gain === 'number' ? each.gain * factor : undefined;
      return { ...each, gain, money: each.money && each.money * factor };
    })
    .sort((a, b) => stake(b) - stake(a) || b.quantity - a.quantity || 0);
}

function entriesOf(source: Source, solution: Solution, options: ReportOptions): Entry[] {
  const { data, lp } = solution;
  const { topic, meaning, unpriced, adds } = source;
  const things = byLimit(incidentsOf(source, solution, options))
    .map((incidents) => {
      const money = sumBy(adds ? incidents : incidents.slice(0, 1), stake);
      return { incidents, money: money < Infinity ? money : null };
    })
    .sort(richer);
  const entries = things.slice(0, MOST_OF_A_SOURCE).map(({ incidents, money }): Entry => {
    const worst = incidents[0]!;
    const quantity = adds ? sumBy(incidents, (each) => each.quantity * each.odds) : worst.quantity;
    const periods = periodsText(
      data,
      incidents.map((each) => each.period),
    );
    const several = incidents.some((each) => each.period !== worst.period);
    const amount = (adds && lp.parts ? 'an expected ' : '') + amountText(quantity, worst.unit);
    const what = source.say({
      thing: limitedThing(data, worst),
      when: data.periods.length > 1 ? ` in ${periods}` : '',
      several,
      amount,
      worst,
    });
    return { ...worst, topic, what, periods, quantity, money, meaning: money === null ? unpriced : meaning, count: 1 };
  });
  // Many small troubles can outweigh a large one, so those that add up are never left out.
  if (!adds || things.length <= MOST_OF_A_SOURCE) return entries;
  const rest = things.slice(MOST_OF_A_SOURCE - 1);
  const names = rest.map(({ incidents }) => limitedThing(data, incidents[0]!));
  const money = sumBy(rest, (each) => each.money ?? 0);
  return [
    ...entries.slice(0, -1),
    { topic, what: `${topic} also for ${listOf(names, 3)}.`, money, meaning, count: rest.length },
  ];
}

export const attention: ReportDefinition = {
  title: 'What needs attention',
  help: 'The largest sums come first. They are of different kinds, and do not add up.',
  fields: [
    field('topic', 'key'),
    field('what', 'text'),
    field('money', 'money'),
    field('meaning', 'text', 'which is'),
    detail('periods', 'text'),
    detail('quantity', 'quantity'),
    detail('unit', 'text'),
    detail('count', 'number'),
    detail('period', 'key'),
    detail('scenario', 'key'),
    ...itemKeyFields,
  ],
  whole: true,
  handlesTime: true,
  rows: (_, solution, options) => {
    // Capacity that is bought outside is a bottleneck too, for the same money.
    const told = new Set<string>();
    const isNews = (entry: Entry): boolean => {
      const id = [entry.money?.toPrecision(6) ?? entry.what, ...ITEM_KEYS.map((name) => entry[name])].join('\0');
      return !told.has(id) && Boolean(told.add(id));
    };
    const lists = SOURCES.map((source) => entriesOf(source, solution, options).filter(isNews));
    const sure = lists.flatMap((list, n) => (SOURCES[n]!.adds ? list : list.slice(0, 1)));
    const further = lists
      .flat()
      .filter((entry) => !sure.includes(entry))
      .sort(richer);
    return [...sure, ...further.slice(0, Math.max(0, MOST - sure.length))]
      .sort(richer)
      .map((entry) => ({ ...entry, period: options.period ?? entry.period }));
  },
};
