import { groupBy, sumBy } from '../../model/data/group-by.js';
import { hasRevenue } from '../../engine/solution/statement.js';
import { capitalize } from '../../model/format.js';
import { moneyBasis } from '../../reports/money-basis.js';
import type { ReportRow } from '../../reports/report.js';
import { amountIn, TOTAL_COST, type PlanReports } from '../documents/plan-reports.js';
import { statementOf } from '../documents/statement.js';
import { COLORS } from '../page/style.js';
import type { Chart, Series } from './chart-sheet.js';

/** More could not be told apart by color. */
const MOST_SERIES = 8;
const MOST_PLAN_CHARTS = 4;

const size = ({ values }: Series): number => sumBy(values, (value) => value ?? 0);

/** The plan, the use of capacity, and the profit, by period. */
export const planCharts = (reports: PlanReports): Chart[] => [
  ...colorByName(quantityCharts(reports)),
  ...capacityCharts(reports),
  moneyChart(reports),
];

/** A material keeps its color from chart to chart, where there are colors enough. */
function colorByName(charts: readonly Chart[]): readonly Chart[] {
  const names = [...new Set(charts.flatMap(({ series }) => series.map(({ name }) => name)))];
  if (names.length > COLORS.length) return charts;
  return charts.map((chart) => ({
    ...chart,
    series: chart.series.map((each) => ({ ...each, color: COLORS[names.indexOf(each.name)] })),
  }));
}

/** A series for each value of `key`, the largest first. */
function seriesOf(periods: readonly string[], rows: readonly ReportRow[], key: string, figure: string): Series[] {
  return [...groupBy(rows, (row) => row[key])]
    .map(([name, own]) => {
      const byPeriod = groupBy(own, (row) => row.period);
      const values = periods.map((period) => sumBy(byPeriod.get(period) ?? [], (row) => amountIn(row, figure)));
      return { name: String(name), values };
    })
    .sort((a, b) => size(b) - size(a));
}

/** Tons and liters cannot be stacked, so each action is drawn in the unit that most of its rows have. */
function quantityCharts(reports: PlanReports): Chart[] {
  const { periods } = reports;
  const actions = groupBy(reports.expected('plan'), (row) => String(row.action));
  const first = ['make', 'sell', 'buy', 'stock'].filter((action) => actions.has(action));
  return [...new Set([...first, ...actions.keys()])].slice(0, MOST_PLAN_CHARTS).map((action) => {
    const units = [...groupBy(actions.get(action)!, (row) => row.unit)].sort(([, a], [, b]) => b.length - a.length);
    const [unit, rows] = units[0]!;
    const all = seriesOf(periods, rows, 'material', 'quantity');
    const rest = all.length > MOST_SERIES ? all.splice(MOST_SERIES - 1) : [];
    const others = periods.map((_, t) => sumBy(rest, ({ values }) => values[t]!));
    return {
      title: `${capitalize(action)}${units.length > 1 ? `: the materials counted in ${unit || 'no unit'}` : unit ? `, in ${unit}` : ''}`,
      kind: 'stacked',
      labels: periods,
      series: rest.length > 0 ? [...all, { name: `${rest.length} others`, values: others }] : all,
    };
  });
}

function capacityCharts(reports: PlanReports): Chart[] {
  const rows = reports.expected('facilities').filter((row) => row.utilization !== null);
  const series = seriesOf(reports.periods, rows, 'facility', 'utilization');
  if (series.length === 0) return [];
  const cut = series.length > MOST_SERIES ? `: the ${MOST_SERIES} busiest of ${series.length}` : '';
  return [
    {
      title: `Use of capacity${series.length === 1 ? `: ${series[0]!.name}` : cut}`,
      kind: reports.periods.length > 6 && series.length > 2 ? 'lines' : 'columns',
      labels: reports.periods,
      series: series.slice(0, MOST_SERIES),
      share: true,
    },
  ];
}

function moneyChart({ solution, discounted, periods }: PlanReports): Chart {
  const result = statementOf(solution, discounted).rows.find(({ style }) => style === 'total')!;
  const name = hasRevenue(solution.lp) ? 'Profit' : TOTAL_COST;
  return {
    title: [`${name} by period`, moneyBasis(solution.data, discounted)].filter(Boolean).join(', '),
    kind: 'columns',
    labels: periods,
    series: [{ name, values: periods.map((_, t) => result.cells[t]!.value as number) }],
  };
}
