import { subjectKeysOf, type TableName } from '../../catalogue/catalogue.js';
import type { Key } from '../../data/data.js';
import { singular } from '../../data/units.js';
import { isVariableKind, KINDS, type KindName } from '../../formulation/kinds.js';
import { formatNumber } from '../../text/format.js';
import { bar } from '../../text/table.js';
import type { Route } from '../route.js';
import { blankRow, headingRow, type GridCell, type GridColumn, type GridRow, type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Figures, PlanSeries } from '../worker/plan-series.js';
import { levelCell, moneyAside, moneyFactors, numberCell, periodCells, whenRead } from './plan-cells.js';

/** What a page shows, in order. */
const SHOWN: readonly KindName[] = [
  'site_open',
  'facility_open',
  'throughput',
  'throughput_min',
  'capacity',
  'capacity_min',
  'vendor',
  'tier',
  'storage',
  'group',
  'fleet',
  'terminal',
  'lane',
  'balance',
  'buy',
  'sell',
  'demand',
  'lost',
  'stock',
  'cover',
  'stored',
  'convert',
  'activity',
  'flow',
  'source',
  'ship',
];
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  site: ['site', 'from_site', 'to_site'],
  material: ['material', 'to_material'],
};

const periodColumns = ({ data }: App): GridColumn[] =>
  data.periods.map(({ period }) => ({ label: period!, right: true }));

/** The plan for one thing: each decision and limit that names it, between its minimum and maximum, with its price. */
export function planPage(app: App, table: TableName, key: Key): Sheet {
  const own = table.startsWith('activity')
    ? ['facility', 'activity']
    : table === 'lanes'
      ? subjectKeysOf(table)
      : Object.keys(key).filter((column) => column !== 'element');
  const where = own.map((column) => ({ columns: ALIASES[column] ?? [column], name: key[column] }));
  const fetched = app.results!.read('series', {
    kinds: SHOWN,
    where,
    idle: app.everything || table === 'lanes',
    ranges: table !== 'sites',
  });
  return whenRead(fetched, (all) => ({
    columns: [{ label: '', inert: true, most: 38 }, { label: '', inert: true, most: 12 }, ...periodColumns(app)],
    rows: all.flatMap((series, n) => {
      const rows = seriesRows(app, series);
      // The worths of a material at several sites, or of a site's materials, form one block.
      if (series.kind === 'balance' && all[n - 1]?.kind === 'balance') return rows.slice(1);
      return n > 0 ? [blankRow, ...rows] : rows;
    }),
    frozen: 2,
    aside: moneyAside(app),
    empty: 'The plan has no decision or limit for this. It is closed, or has no data that allows one.',
  }));
}

function chartOf(
  { data }: App,
  series: PlanSeries,
  title: string,
  valueOf: (figures: Figures, t: number) => number,
  limited = false,
): GridRow['chart'] {
  return series.once
    ? undefined
    : () => ({
        title,
        labels: data.periods.map((row) => row.period!),
        values: data.periods.map((_, t) => (series.at[t] ? valueOf(series.at[t], t) : 0)),
        limits: limited ? data.periods.map((_, t) => series.at[t]?.max ?? Infinity) : undefined,
      });
}

function seriesRows(app: App, series: PlanSeries): (() => GridRow)[] {
  const { kind, label, unit, at } = series;
  const factors = moneyFactors(app);
  const some = (test: (figures: Figures) => unknown): boolean => at.some((figures) => figures && test(figures));
  const row =
    (
      name: string,
      unitText: string,
      cellOf: (figures: Figures, t: number) => GridCell,
      chart: GridRow['chart'],
      help?: string,
    ) =>
    (): GridRow => ({
      cells: [
        { text: `  ${name}` },
        { text: unitText, tone: 'dim' },
        ...periodCells(app, series, (figures, t) => ({ help, ...cellOf(figures, t) })),
      ],
      about: label,
      chart,
    });
  const dim = (value: number): GridCell => ({ ...numberCell(value), tone: 'dim' });
  const levels = chartOf(app, series, `${label}, ${unit}`, (figures) => figures.level, true);
  const priceOf = (figures: Figures, t: number): number => figures.price * factors[t]!;
  const priceName = `${isVariableKind(kind) ? 'Gain from' : 'Worth of'} +1 ${singular(unit)}`;
  const price = row(
    kind === 'balance' ? label.replace('Balance of ', '') : priceName,
    kind === 'balance' ? `per ${singular(unit)}` : '',
    (figures, t) => numberCell(priceOf(figures, t)),
    chartOf(app, series, `${label}: ${priceName}`, priceOf),
    'What one unit more would add to profit. Press w for the arithmetic.',
  );
  const heading = headingRow(kind === 'balance' ? 'Worth of one more unit' : label);
  if (kind === 'balance') return [heading, price];
  if (series.once && isVariableKind(kind))
    return [
      heading,
      row(
        'In the plan',
        '',
        ({ level }) => ({ text: level > 0.5 ? 'yes' : 'no' }),
        undefined,
        'Decided once for all periods. Press w for the cost of the other way.',
      ),
    ];

  const limited = some(({ max, min }) => max < Infinity && max !== min);
  const end =
    (side: 0 | 1) =>
    ({ range }: Figures, t: number): GridCell =>
      Number.isFinite(range?.[side]) ? dim(range![side] * factors[t]!) : { text: 'any', tone: 'dim' };
  const rangeHelp = `The plan stays the same while ${KINDS[kind].cost} stays in this range, and nothing else changes.`;
  return [
    heading,
    limited && row('Maximum', unit, ({ max }) => dim(max), levels),
    row(
      isVariableKind(kind) ? 'Optimal' : kind === 'demand' ? 'Required' : 'Used',
      unit,
      levelCell,
      levels,
      'Press w to ask why, or c for a chart.',
    ),
    some(({ min, max }) => min > 0 && (max !== min || isVariableKind(kind))) &&
      row('Minimum', unit, ({ min }) => dim(min), levels),
    limited &&
      !isVariableKind(kind) &&
      row(
        'Use',
        '',
        ({ level, max }) => ({
          text: max > 0 && max < Infinity ? bar(level / max, 8).padEnd(8, '░') : '',
          tone: 'accent',
        }),
        levels,
      ),
    !series.once && price,
    some(({ range }) => range) && row(`Same plan, ${KINDS[kind].cost} from`, '', end(0), levels, rangeHelp),
    some(({ range }) => range) && row('  up to', '', end(1), levels, rangeHelp),
  ].filter((each) => each !== false);
}

const PAGES: Partial<Record<string, TableName>> = {
  activity: 'activities',
  facility: 'facilities',
  storage_area: 'storage_areas',
  from_site: 'lanes',
  material: 'materials',
  site: 'sites',
  mode: 'modes',
};

/** The page of the thing that a key is most about. */
export function pageFor(key: Readonly<Record<string, unknown>>): Route | undefined {
  const table = Object.entries(PAGES).find(([column]) => typeof key[column] === 'string')?.[1];
  return (
    table && {
      screen: 'page',
      table,
      key: Object.fromEntries(
        subjectKeysOf(table).flatMap((column) => (typeof key[column] === 'string' ? [[column, key[column]]] : [])),
      ),
    }
  );
}

/** One kind for all things, by period: the dual-price screens, and what is bought, sold, stocked and used. */
export function acrossSheet(app: App, { kind, figure }: Extract<Route, { screen: 'across' }>): Sheet {
  const factors = moneyFactors(app);
  const kinds: KindName[] = kind === 'capacity' && figure === 'price' ? [kind, 'capacity_min'] : [kind];
  const valueOf = (figures: Figures, t: number): number =>
    figure === 'price' ? figures.price * factors[t]! : figures.level;
  const help =
    figure === 'price'
      ? 'What one more unit would add to profit. Press w to ask why.'
      : 'Press w to ask why, or c for a chart.';
  return whenRead(app.results!.read('series', { kinds, where: [], idle: app.everything, ranges: false }), (all) => ({
    columns: [{ label: '', most: 38 }, { label: 'Unit', most: 12 }, ...periodColumns(app)],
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
          ...cells,
        ],
        open: pageFor(series.key),
        chart: chartOf(app, series, name, valueOf, figure === 'level'),
      };
    }),
    frozen: 1,
    sortable: true,
    aside: figure === 'price' ? moneyAside(app) : undefined,
    empty: 'The plan has none of these.',
  }));
}

/** A variable or constraint of the generated problem, with its coefficients. */
export function itemSheet(app: App, { kind, key }: Extract<Route, { screen: 'item' }>): Sheet {
  const variable = isVariableKind(kind);
  return whenRead(app.results!.read('item', kind, key), (item) => {
    if (!item) return { columns: [], rows: [], empty: 'It is no longer in the problem.' };
    const { level, min, max, price } = item.figures;
    const facts = [
      `Value ${formatNumber(level)}`,
      `from ${formatNumber(min)} to ${formatNumber(max)}`,
      `${variable ? 'reduced cost' : 'dual'} ${formatNumber(price)}`,
      item.objective !== undefined && `objective ${formatNumber(item.objective)}`,
    ];
    return {
      intro: [[{ text: facts.filter(Boolean).join(' · ') }], []],
      columns: [
        { label: variable ? 'Constraint' : 'Variable', most: 60 },
        ...['Coefficient', 'Value', variable ? 'Dual' : 'Reduced cost'].map((label) => ({ label, right: true })),
      ],
      rows: item.entries.map((entry) => () => ({
        cells: [{ text: entry.label }, ...[entry.coefficient, entry.level, entry.price].map(numberCell)].map(
          (cell) => ({ ...cell, why: { kinds: [entry.kind], key: entry.key } }),
        ),
        open: { screen: 'item', title: entry.label, kind: entry.kind, key: entry.key },
      })),
      frozen: 1,
      sortable: true,
      empty: 'It has no coefficients.',
    };
  });
}
