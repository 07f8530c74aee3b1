import { groupBy, sumBy } from '../../model/data/group-by.js';
import { OPENING } from '../../reports/opening-stock.js';
import type { ReportRow } from '../../reports/report.js';
import { markOf } from '../documents/marks.js';
import { amountIn, isExpected, type PlanReports } from '../documents/plan-reports.js';
import { barCharts, type Bar, type Chart } from './bar-chart.js';
import { markup, type Content } from './markup.js';
import { note, type Section } from './page-shell.js';

const MOST_CHARTS = 12;

/** A chart for each thing named by `key`. `barOf` gets a period's rows of one scenario, or the expected ones. */
function chartsOf(
  reports: PlanReports,
  name: string,
  key: string,
  barOf: (rows: readonly ReportRow[]) => Omit<Bar, 'label'>,
): Chart[] {
  if (!reports.names.includes(name)) return [];
  return [...groupBy(reports.get(name).rows, (row) => row[key])].map(([title, rows]) => {
    const periods = groupBy(rows, (row) => row.period);
    const bars = reports.periods.map((label): Bar => {
      const own = periods.get(label) ?? [];
      const cases = [...groupBy(own, (row) => row.scenario).values()].map(barOf);
      const peak = Math.max(0, ...cases.map(({ value, outside = 0 }) => value + outside));
      return { label, peak, ...barOf(own.filter(isExpected)) };
    });
    return { title: String(title), unit: String(rows[0]!.unit ?? 'space'), bars };
  });
}

const limitIn = (row: ReportRow | undefined, name: string): number | undefined =>
  typeof row?.[name] === 'number' ? row[name] : undefined;
const size = ({ bars }: Chart): number => sumBy(bars, ({ value }) => value);
const load = ({ bars }: Chart): number =>
  sumBy(bars, ({ value, limit, mark }) => (mark === 'over' ? bars.length : 0) + (limit ? value / limit : 0));

/** The charts that rank highest, in their own order, and a note when others are left out. */
function best(
  charts: readonly Chart[],
  rank: (chart: Chart) => number,
  which: string,
  words: Parameters<typeof barCharts>[1],
): Content {
  const kept = new Set(charts.toSorted((a, b) => rank(b) - rank(a)).slice(0, MOST_CHARTS));
  return (
    charts.length > 0 && [
      barCharts(
        charts.filter((chart) => kept.has(chart)),
        words,
      ),
      note(
        kept.size < charts.length &&
          `These are the ${kept.size} ${which}, of ${charts.length}. The workbook has them all.`,
      ),
    ]
  );
}

export function capacitySection(reports: PlanReports): Section | undefined {
  const tiers = groupBy(
    reports.names.includes('tiers') ? reports.get('tiers').rows : [],
    (row) => `${row.scenario}\0${row.facility}\0${row.period}`,
  );
  const charts = chartsOf(reports, 'facilities', 'facility', ([row]) => {
    const outside = amountIn(row, 'vendored');
    const value = amountIn(row, 'used') - outside;
    // A facility with tiers can do no more than all of them hold.
    const own = tiers.get(`${row?.scenario}\0${row?.facility}\0${row?.period}`);
    const tiered = own ? sumBy(own, (tier) => limitIn(tier, 'maximum') ?? Infinity) : Infinity;
    const limit = Math.min(limitIn(row, 'capacity') ?? Infinity, tiered);
    const mark = markOf(row?.limit) ?? (own?.every((tier) => tier.limit === 'full') ? 'full' : undefined);
    return { value, outside, limit: limit < Infinity ? limit : undefined, mark };
  });
  const value = reports.solution.lp.parts ? 'Expected use' : 'Used';
  const limit = tiers.size > 0 ? 'Capacity, with all tiers' : 'Capacity';
  const body = best(charts, load, 'busiest facilities', { value, limit });
  return body ? { title: 'Use against capacity', body } : undefined;
}

export function stockSection(reports: PlanReports): Section | undefined {
  const chartsOfField = (name: string): Chart[] =>
    chartsOf(reports, 'materials', 'material', (rows) => ({ value: sumBy(rows, (row) => amountIn(row, name)) }));
  const starts = chartsOfField('opening_stock').map(({ bars }): Bar => ({ ...bars[0]!, label: OPENING }));
  const opens = starts.some(({ value }) => value > 0);
  const stocks = chartsOfField('stock')
    .map((chart, n) => (opens ? { ...chart, bars: [starts[n]!, ...chart.bars] } : chart))
    .filter((chart) => size(chart) > 0);
  const areas = chartsOf(reports, 'storage', 'storage_area', ([row]) => ({
    value: amountIn(row, 'level'),
    limit: limitIn(row, 'maximum'),
    mark: markOf(row?.limit),
  }));
  if (stocks.length + areas.length === 0) return undefined;
  const { lp, data } = reports.solution;
  const [stock, space] = lp.parts ? ['Expected stock', 'Expected space filled'] : ['Stock', 'Space filled'];
  const value = `${stock} at ${opens ? 'the opening and ' : ''}the end of ${opens ? 'each' : 'the'} period${data.sites.length > 1 ? ', at all sites together' : ''}`;
  return {
    title: 'Stock',
    body: [
      best(stocks, size, 'largest stocks', { value, limit: '' }) || note('The plan holds no stock.'),
      areas.length > 0 && markup`<h3>Storage areas</h3>`,
      best(areas, load, 'fullest areas', { value: space, limit: 'Space available' }),
    ],
  };
}
