import { sumBy } from '../../model/data/group-by.js';
import { discountFactors } from '../../model/data/settings.js';
import { amountText } from '../../engine/formulation/describe.js';
import { ITEM_KEYS } from '../../engine/formulation/families.js';
import { goalUnit, type Solution } from '../../engine/solution/solution.js';
import { listOf } from '../../model/format.js';
import { itemKeyFields } from '../problem-reports.js';
import { detail, field, TOTAL, type DraftRow, type ReportDefinition, type ReportOptions } from '../report.js';
import { SOURCES, type Incident, type Source } from './attention-sources.js';
import { byLimit, limitedThing } from './grouped-limits.js';
import { periodsText } from './wording.js';

export const ALL_IS_WELL = 'Nothing needs attention.';

const MOST_OF_A_SOURCE = 3;
const MOST = 7;

/** The incidents of one thing, worst first. Money that cannot be told is infinite. */
interface Thing {
  readonly incidents: readonly Incident[];
  readonly money: number;
}

interface Entry extends DraftRow {
  readonly rank: number;
}

const stake = ({ money, odds }: Incident): number => (money === null ? Infinity : money * odds);

/** A source's incidents in the period and the money that are asked for, worst first. */
function incidentsOf(source: Source, solution: Solution, options: ReportOptions): Incident[] {
  const { data } = solution;
  const factors = new Map<unknown, number>(discountFactors(data).map((factor, t) => [data.periods[t]!.period, factor]));
  const { period = TOTAL, discounted } = options;
  return source
    .find(solution, options)
    .filter((each) => period === TOTAL || each.period === period)
    .map((each) => {
      // What holds for all periods together is priced in the last.
      const factor = discounted ? factors.get(each.period ?? data.periods.at(-1)!.period)! : 1;
      const gain = typeof each.gain === 'number' ? each.gain * factor : undefined;
      return { ...each, gain, money: each.money && each.money * factor };
    })
    .sort((a, b) => stake(b) - stake(a) || b.quantity - a.quantity || 0);
}

function thingsOf(source: Source, solution: Solution, options: ReportOptions): Thing[] {
  return byLimit(incidentsOf(source, solution, options))
    .map((incidents) => ({ incidents, money: sumBy(source.adds ? incidents : incidents.slice(0, 1), stake) }))
    .sort((a, b) => b.money - a.money || 0);
}

/** A line about the first of `things`, whose money has that of the others too. */
function entryOf(source: Source, things: readonly Thing[], { data, lp }: Solution): Entry {
  const { topic, meaning, unpriced, adds, harmless } = source;
  const { incidents } = things[0]!;
  const worst = incidents[0]!;
  const measure = source.measuresGoal ? goalUnit(data) : undefined;
  const quantity = adds ? sumBy(incidents, (each) => each.quantity * each.odds) : worst.quantity;
  const periods = periodsText(
    data,
    incidents.map((each) => each.period),
  );
  const largest = incidents.reduce((most, each) => Math.max(most, each.quantity), 0);
  const said = source.say({
    thing: limitedThing(data, worst),
    when: data.periods.length > 1 ? ` in ${periods}` : '',
    several: incidents.some((each) => each.period !== worst.period),
    amount: (adds && lp.parts ? 'an expected ' : '') + amountText(quantity, worst.unit),
    most: (incidents.length > 1 || worst.odds < 1 ? 'up to ' : '') + amountText(largest, worst.unit),
    worst,
    measure,
  });
  const others = things.slice(1).map((thing) => limitedThing(data, thing.incidents[0]!));
  const sum = sumBy(things, (thing) => thing.money);
  const money = harmless || sum === Infinity ? null : sum;
  return {
    ...worst,
    topic,
    what:
      others.length > 0 ? `${said} ${harmless ? 'So does that of' : 'The sum includes'} ${listOf(others, 2)}.` : said,
    periods,
    quantity,
    money,
    meaning: money === null ? unpriced : measure ? `${measure} ${meaning}` : meaning,
    count: things.length,
    rank: harmless ? -Infinity : sum,
  };
}

/** Each source has a line. While there is room, the things with the most money get lines of their own. */
function entriesOf(solution: Solution, options: ReportOptions): Entry[] {
  // Capacity that is bought outside is a bottleneck too, for the same money.
  const told = new Set<string>();
  const found = SOURCES.flatMap((source) => {
    const things = thingsOf(source, solution, options).filter(({ incidents: [worst], money }) => {
      const id = [money.toPrecision(6), ...ITEM_KEYS.map((name) => worst![name])].join('\0');
      return source.adds ? told.add(id) : !told.has(id);
    });
    return things.length > 0 ? { source, things } : [];
  });
  const further = found
    .flatMap(({ source, things }) => (source.harmless ? [] : things.slice(1, MOST_OF_A_SOURCE)))
    .sort((a, b) => b.money - a.money || 0)
    .slice(0, Math.max(0, MOST - found.length));
  return found.flatMap(({ source, things }) => {
    const count = 1 + things.filter((thing) => further.includes(thing)).length;
    // Many small troubles can outweigh a large one, so those that add up are never left out.
    const gathers = source.adds || source.harmless;
    return things
      .slice(0, count)
      .map((thing, n) => entryOf(source, gathers && n === count - 1 ? things.slice(n) : [thing], solution));
  });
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
  rows: (_, solution, options) =>
    entriesOf(solution, options)
      .sort((a, b) => b.rank - a.rank || 0)
      .map((entry) => ({ ...entry, period: options.period ?? entry.period })),
};
