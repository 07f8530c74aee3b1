import { FAMILIES, isVariableKind, kindsWhere } from '../../engine/formulation/families.js';
import { subjectKeysOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Data, Key } from '../../model/data/data.js';
import { cellValue } from '../../model/data/series.js';
import { singular } from '../../model/data/units.js';
import { bar } from '../../output/text/table.js';
import { blankRow, headingRow, type GridCell, type GridRow, type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Figures, PlanSeries } from '../worker/plan-series.js';
import { seenBy } from './data-cells.js';
import {
  chartOf,
  levelCell,
  moneyFactors,
  numberCell,
  periodCells,
  periodColumns,
  priceAside,
  priceHelp,
  whenRead,
} from './plan-cells.js';

/** What a page shows, in order. */
const SHOWN = kindsWhere(({ section }) => section !== 'hidden');
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  site: ['site', 'from_site', 'to_site'],
  material: ['material', 'to_material'],
};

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
  const { scenario } = seenBy(app);
  return whenRead(fetched, (all) => ({
    columns: [{ label: '', inert: true, most: 38 }, { label: '', inert: true, most: 12 }, ...periodColumns(app)],
    rows: all.flatMap((series, n) => {
      const rows = seriesRows(app, series, scenario);
      // The worths of a material at several sites, or of a site's materials, form one block.
      if (series.kind === 'balance' && all[n - 1]?.kind === 'balance') return rows.slice(1);
      return n > 0 ? [blankRow, ...rows] : rows;
    }),
    frozen: 2,
    aside: priceAside(app),
    empty: 'The plan has no decision or limit for this. It is closed, or has no data that allows one.',
  }));
}

function seriesRows(app: App, series: PlanSeries, scenario: Data | undefined): (() => GridRow)[] {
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
  const limit = (value: number, side: 'lower' | 'upper', t: number): GridCell => {
    const { table, [side]: column } = FAMILIES[kind];
    const cell =
      table && column ? { table, column, key: { ...series.key, period: app.data.periods[t]!.period } } : undefined;
    const changed = cell && scenario && cellValue(scenario, cell) !== cellValue(app.data, cell);
    return changed
      ? { ...numberCell(value), tone: 'warn', mark: '*', help: 'The scenario changes this limit.' }
      : dim(value);
  };
  const levels = chartOf(app, series, `${label}, ${unit}`, (figures) => figures.level, true);
  const priceOf = (figures: Figures, t: number): number => figures.price * factors[t]!;
  const priceName = `${isVariableKind(kind) ? 'Gain from' : 'Worth of'} +1 ${singular(unit)}`;
  const price = row(
    kind === 'balance' ? label.replace('Balance of ', '') : priceName,
    kind === 'balance' ? `per ${singular(unit)}` : '',
    (figures, t) => numberCell(priceOf(figures, t)),
    chartOf(app, series, `${label}: ${priceName}`, priceOf),
    priceHelp(app),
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
  const rangeHelp = `The plan stays the same while ${FAMILIES[kind].cost} stays in this range, and nothing else changes.`;
  return [
    heading,
    limited && row('Maximum', unit, ({ max }, t) => limit(max, 'upper', t), levels),
    row(
      isVariableKind(kind) ? 'Optimal' : kind === 'demand' ? 'Required' : 'Used',
      unit,
      levelCell,
      levels,
      'Press w to ask why, or c for a chart.',
    ),
    some(({ min, max }) => min > 0 && (max !== min || isVariableKind(kind))) &&
      row('Minimum', unit, ({ min }, t) => limit(min, 'lower', t), levels),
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
    some(({ range }) => range) && row(`Same plan, ${FAMILIES[kind].cost} from`, '', end(0), levels, rangeHelp),
    some(({ range }) => range) && row('  up to', '', end(1), levels, rangeHelp),
  ].filter((each) => each !== false);
}
