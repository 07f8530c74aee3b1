import { FAMILIES, isVariableKind, kindsWhere } from '../../engine/formulation/families.js';
import { isIncome, type CellRole } from '../../engine/formulation/family.js';
import { isNear } from '../../engine/solution/solved-lp.js';
import { columnsOf, subjectKeysOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { Data, Key } from '../../model/data/data.js';
import { cellValue, effectiveValue } from '../../model/data/series.js';
import { settingsOf } from '../../model/data/settings.js';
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
      : Object.keys(key).filter((column) => (key.rule === undefined ? column !== 'element' : column === 'rule'));
  const where = own.map((column) => ({ columns: ALIASES[column] ?? [column], name: key[column] }));
  const fetched = app.results!.read('series', {
    kinds: SHOWN,
    where,
    idle: app.everything || table === 'lanes' || table === 'orders',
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
    // An order, or a rule for all periods, has no figure in the first ones.
    start: 2 + Math.max(0, all[0]?.at.findIndex(Boolean) ?? 0),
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
  const heading = headingRow(
    kind === 'balance'
      ? 'Worth of one more unit'
      : FAMILIES[kind].allPeriods
        ? `${label}, over all periods together`
        : label,
  );
  if (kind === 'balance') return [heading, price];
  const money = (value: number | undefined, t: number): GridCell =>
    value === undefined ? { text: '' } : dim(value * factors[t]!);
  const family = FAMILIES[kind];
  if (isVariableKind(kind) && (series.once || (family.whole && unit === '')))
    return [
      heading,
      row(
        'In the plan',
        '',
        ({ level }) => ({ text: level > 0.5 ? 'yes' : 'no' }),
        levels,
        `${series.once ? 'Decided once for all periods. ' : ''}Press w for the cost of the other way.`,
      ),
      some(({ cost }) => cost) &&
        (series.once
          ? row('Cost over all periods', '', ({ cost }) => dim(cost!), undefined, 'Not discounted.')
          : row('Cost', '', ({ cost }, t) => money(cost, t), levels, 'Paid in each period with a yes.')),
    ].filter((each) => each !== false);

  const named = (role: CellRole, otherwise: string): string =>
    (family.table && columnsOf(family.table)[family[role] ?? '']?.label) ?? otherwise;
  // A limit that is worked out from its cell, such as a share of a blend, must not go by that cell's name.
  const limitName = (side: 'lower' | 'upper'): string => {
    const [{ table, [side]: column }, plain] = [family, side === 'lower' ? 'Least allowed' : 'Most allowed'];
    const differs = at.some((figures, t) => {
      if (!figures || !table || !column) return false;
      const key = { ...series.key, period: app.data.periods[t]!.period };
      const [typed, own] = [
        effectiveValue(scenario ?? app.data, { table, column, key }),
        side === 'lower' ? figures.min : figures.max,
      ];
      return typed !== own && !isNear(Number(typed), own);
    });
    return differs ? plain : named(side, plain);
  };
  const per = unit && `per ${singular(unit)}`;
  const limited = some(({ max, min }) => max < Infinity && max !== min);
  const end =
    (side: 0 | 1) =>
    ({ range }: Figures, t: number): GridCell =>
      Number.isFinite(range?.[side]) ? dim(range![side] * factors[t]!) : { text: 'any', tone: 'dim' };
  const rangeHelp = `The plan stays the same while the ${named('cost', 'cost').toLowerCase()} stays in this range, and nothing else changes.`;
  const sign = family.line && isIncome(family.line) ? -1 : 1;
  const hasMore = some(({ cost = 0, own = 0 }) => !isNear(sign * cost, own));
  // A limit that is not set has no worth, and a breach of a rule is priced by the rule.
  const priced = isVariableKind(kind)
    ? !series.once && !series.whole && series.key.rule === undefined
    : some((figures) => figures.price !== 0 || figures.max < Infinity || figures.min > 0);
  const hasOwn = some(({ own, range }) => own || range);
  return [
    heading,
    Boolean(series.opening) &&
      row(
        'At the start',
        unit,
        (_, t) => dim(t === 0 ? series.opening! : (at[t - 1]?.level ?? 0)),
        levels,
        'The opening stock, and then what the period before left.',
      ),
    limited && row(limitName('upper'), unit, ({ max }, t) => limit(max, 'upper', t), levels),
    row(
      family.signed || isVariableKind(kind) || family.lower === family.upper ? 'In the plan' : 'Used',
      unit,
      levelCell,
      levels,
      'Press w to ask why, or c for a chart.',
    ),
    some(({ min, max }) => (family.signed ? min > -Infinity : min > 0 && (max !== min || isVariableKind(kind)))) &&
      row(limitName('lower'), unit, ({ min }, t) => limit(min, 'lower', t), levels),
    limited &&
      !isVariableKind(kind) &&
      !some(({ level }) => level < 0) &&
      row(
        'Use',
        '',
        ({ level, max }) => ({
          text: max > 0 && max < Infinity ? bar(level / max, 8).padEnd(8, '░') : '',
          tone: 'accent',
        }),
        levels,
      ),
    hasOwn && row(named('cost', 'Cost'), per, ({ own }, t) => money(own, t), levels, 'As the data has it.'),
    some(({ range }) => range) && row('  same plan from', per, end(0), levels, rangeHelp),
    some(({ range }) => range) && row('  up to', per, end(1), levels, rangeHelp),
    hasMore &&
      row(
        sign < 0 ? 'Earns after its costs' : hasOwn ? 'Cost with all charges' : 'Cost',
        per,
        ({ cost = 0 }, t) => money(sign * cost, t),
        levels,
        'Every charge that the profit statement makes for one unit.',
      ),
    // The gain is this less the cost, or the price less this, only where it is a gain in profit.
    family.action !== undefined &&
      !family.whole &&
      settingsOf(app.data).goal === 'profit' &&
      row(
        sign < 0 ? 'Worth of what it takes' : 'Worth it adds',
        per,
        ({ price, cost = 0 }, t) => money(sign * (price + cost), t),
        levels,
        sign < 0
          ? 'What the goods and limits that one unit takes are worth to the plan. The price less this is the gain.'
          : 'What one unit gives, less the goods and capacity that it takes, at their worth to the plan. This less its cost is the gain.',
      ),
    priced && price,
  ].filter((each) => each !== false);
}
