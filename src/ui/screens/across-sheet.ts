import { type KindName } from '../../engine/formulation/families.js';
import { OPENING } from '../../reports/opening-stock.js';
import type { Route } from '../route.js';
import { type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Figures } from '../worker/plan-series.js';
import {
  levelCell,
  moneyFactors,
  numberCell,
  periodCells,
  whenRead,
  chartOf,
  periodColumns,
  priceAside,
  priceHelp,
} from './plan-cells.js';
import { pageFor } from './page-for.js';

/** One kind for all things, by period: the dual-price screens, and what is bought, sold, stocked and used. */
export function acrossSheet(app: App, { kind, figure }: Extract<Route, { screen: 'across' }>): Sheet {
  const factors = moneyFactors(app);
  const kinds: KindName[] = kind === 'capacity' && figure === 'price' ? [kind, 'capacity_min'] : [kind];
  const valueOf = (figures: Figures, t: number): number =>
    figure === 'price' ? figures.price * factors[t]! : figures.level;
  const help = figure === 'price' ? priceHelp(app) : 'Press w to ask why, or c for a chart.';
  const opens = kind === 'stock' && figure === 'level' && app.data.opening_stock.length > 0;
  return whenRead(app.results!.read('series', { kinds, where: [], idle: app.everything, ranges: false }), (all) => ({
    columns: [
      { label: '', most: 38 },
      { label: 'Unit', most: 12 },
      ...(opens ? [{ label: OPENING, right: true }] : []),
      ...periodColumns(app),
    ],
    rows: all.map((series) => () => {
      const name = series.label.replace(/^(Balance of|Capacity of|Space in|Buy|Sell|Stock) /, '');
      const cells = periodCells(app, series, (figures, t) => ({
        help,
        ...(figure === 'price' ? numberCell(valueOf(figures, t)) : levelCell(figures)),
      }));
      return {
        cells: [
          { text: name, why: { kinds: [series.kind], key: series.key } },
          { text: series.unit, tone: 'dim' },
          ...(opens ? [{ ...numberCell(series.opening!), help: 'In stock before the first period.' }] : []),
          ...cells,
        ],
        open: pageFor(series.key),
        chart: chartOf(app, series, name, valueOf, figure === 'level'),
      };
    }),
    frozen: 1,
    sortable: true,
    aside: figure === 'price' ? priceAside(app) : undefined,
    empty: 'The plan has none of these.',
  }));
}
