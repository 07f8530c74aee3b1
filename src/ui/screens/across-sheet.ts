import { FAMILIES, kindsWhere, type KindName } from '../../engine/formulation/families.js';
import { groupBy } from '../../model/data/group-by.js';
import { OPENING } from '../../reports/opening-stock.js';
import type { Route } from '../route.js';
import { type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Figures, PlanSeries } from '../worker/plan-series.js';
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

/** The kinds that a page shows under the name of one: offers with purchases, and orders with sales. */
export function kindsAcross(kind: KindName, figure: 'price' | 'level'): KindName[] {
  if (kind === 'capacity' && figure === 'price') return [kind, 'capacity_min', 'unit_capacity', 'tier'];
  const { action } = FAMILIES[kind];
  return action === 'buy' || action === 'sell' ? kindsWhere((family) => family.action === action) : [kind];
}

/** Each thing's rows together. A facility whose hours come from crews or tiers has its worth in those rows. */
function inOrder(all: readonly PlanSeries[], figure: 'price' | 'level'): PlanSeries[] {
  const things = groupBy(all, ({ key }) => [key.material, key.facility, key.storage_area, key.site].join('\0'));
  const isFree = ({ kind, at }: PlanSeries): boolean =>
    kind === 'capacity' && at.every((figures) => !figures || (figures.max === Infinity && figures.price === 0));
  return [...things.values()].flatMap((own) =>
    figure === 'price' && !own.every(isFree) ? own.filter((series) => !isFree(series)) : own,
  );
}

/** One kind for all things, by period: the dual-price screens, and what is bought, sold, stocked and used. */
export function acrossSheet(app: App, { kind, figure }: Extract<Route, { screen: 'across' }>): Sheet {
  const factors = moneyFactors(app);
  const kinds = kindsAcross(kind, figure);
  const help = figure === 'price' ? priceHelp(app) : 'Press w to ask why, or c for a chart.';
  const opens = kind === 'stock' && figure === 'level' && app.data.opening_stock.length > 0;
  return whenRead(app.results!.read('series', { kinds, where: [], idle: app.everything, ranges: false }), (all) => ({
    columns: [
      { label: '', most: 38 },
      { label: 'Unit', most: 12 },
      ...(opens ? [{ label: OPENING, right: true }] : []),
      ...periodColumns(app),
    ],
    rows: inOrder(all, figure).map((series) => () => {
      const name = series.label
        .replace(/^Deliver (.*) for order (.*) due .*/, '$1, order $2')
        .replace(/^Capacity of the units of (.*)/, '$1, its units')
        .replace(/^(Balance of|Capacity of|Space in|Buy|Sell|Stock) /, '');
      // More of a tier that is not full is worth nothing.
      const least = series.kind === 'tier' ? 0 : -Infinity;
      const valueOf = (figures: Figures, t: number): number =>
        figure === 'price' ? Math.max(least, figures.price) * factors[t]! : figures.level;
      const cells = periodCells(app, series, (figures, t) => ({
        help,
        ...(figure === 'price' ? numberCell(valueOf(figures, t)) : levelCell(figures)),
      }));
      return {
        cells: [
          { text: name, help: series.label, why: { kinds: [series.kind], key: series.key } },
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
