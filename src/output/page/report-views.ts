import { formatNumber } from '../../model/format.js';
import type { Report } from '../../reports/report.js';
import { barsOf, type Matrix } from '../documents/report-views.js';
import { htmlCrossTab } from './html-cross-tab.js';
import { markup, type Content } from './markup.js';
import { legend } from './page-shell.js';
import { rowChart, rowCharts, stackedBar } from './row-chart.js';
import { COLORS } from './style.js';

const MOST_ROWS = 60;

export function htmlBars(report: Report): Content {
  const charts = barsOf(report);
  if (charts.length === 0) return undefined;
  const drawn = charts.map(({ title, unit, parts, bars }) => {
    const rows = bars.map(({ name, values, total }) => {
      const lengths = values.map((value, n) => ({ name: parts[n]!, value }));
      return {
        label: name,
        draw: stackedBar(lengths, formatNumber(Math.abs(total) < 1000 ? total : Math.round(total))),
      };
    });
    return rowChart({ title, unit, most: Math.max(...bars.map(({ total }) => total)), rows });
  });
  const { parts } = charts[0]!;
  return [parts.length > 1 && legend(parts.map((part, n) => [COLORS[n]!, part])), rowCharts(drawn)];
}

/** Longer ones are left to the workbook, since a total under a part of its rows would mislead. */
export const htmlMatrices = (matrices: readonly Matrix[]): Content[] =>
  matrices
    .filter(({ tab }) => tab.rows.length <= MOST_ROWS)
    .map(({ title, tab }) => [markup`<h3>${title}</h3>`, htmlCrossTab(tab)]);
