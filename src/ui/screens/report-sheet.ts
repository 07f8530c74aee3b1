import { isTable, keysOf } from '../../model/catalogue/catalogue.js';
import { pickKey } from '../../model/data/keys.js';
import { kindsWhere, type KindName } from '../../engine/formulation/families.js';
import { isIncome, type StatementLine } from '../../engine/formulation/family.js';
import { EXPECTED } from '../../reports/build-report.js';
import type { Field, Report, ReportRow } from '../../reports/report.js';
import { settingsOf } from '../../model/data/settings.js';
import { capitalize } from '../../model/format.js';
import { formatterFor, isNumeric, shownFields } from '../../output/text/report-text.js';
import { viewLines } from '../../output/text/view-text.js';
import { wrap } from '../../output/text/wrap.js';
import type { Route } from '../route.js';
import { proseSheet, SHORTEST_NAME, type GridCell, type GridRow, type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Question } from '../worker/questions.js';
import { labelled } from './labelled.js';
import { moneyAside, moneyBasis, whenRead } from './plan-cells.js';
import { pageFor } from './page-for.js';
import { keyIn } from './row-key.js';

/** The kinds that stand behind each report's rows, and behind those of its columns that have their own. */
const BEHIND: Readonly<Record<string, readonly KindName[]>> = {
  materials: ['balance'],
  facilities: ['capacity'],
  tiers: ['tier'],
  activities: ['activity'],
  flows: ['flow', 'activity'],
  production: ['flow', 'activity'],
  conversions: ['convert'],
  storage: ['storage'],
  stored: ['stored'],
  shipments: ['ship'],
  lanes: ['lane', 'ship'],
  'from-to': ['ship'],
  carried: ['ship'],
  modes: ['fleet'],
  terminals: ['terminal'],
  sites: ['throughput', 'site_open', 'balance'],
  stock: ['stock'],
  service: ['demand', 'sell'],
  routes: ['sell'],
  sources: ['source', 'ship'],
  orders: ['order'],
  rules: ['rule', 'horizon_rule'],
  units: ['units'],
  blends: ['ingredient'],
  contents: ['least_content', 'most_content'],
  waste: ['waste'],
};
const BEHIND_COLUMN: Readonly<Record<string, readonly KindName[]>> = {
  bought: kindsWhere(({ action }) => action === 'buy'),
  sold: kindsWhere(({ action }) => action === 'sell'),
  stock: ['stock'],
  lost: kindsWhere(({ action }) => action === 'short'),
  vendored: ['vendor'],
  wasted: ['waste'],
  overtime: ['overtime'],
};
const MARKS: Readonly<Record<string, GridCell['tone']>> = {
  full: 'warn',
  'at minimum': 'warn',
  exceeded: 'bad',
  'below minimum': 'bad',
};

function questionFor(app: App, report: string, row: ReportRow, field: Field): Question | undefined {
  const key = keyIn(row);
  if (report === 'costs' || report === 'profit') {
    const line = report === 'profit' ? field.name : row.component;
    return {
      line: (line === 'all' || line === 'period' || line === 'scenario' ? 'profit' : line) as StatementLine,
      period: key.period,
      discounted: app.discounted,
    };
  }
  const own = (report === 'choices' ? `${row.kind}_open` : (row.kind ?? (row.supplier ? 'offer' : row.action))) as
    KindName | undefined;
  const kinds = own ? [own] : BEHIND[report];
  const parts = own ? undefined : BEHIND_COLUMN[field.name];
  return kinds && { kinds: [...(parts ?? []), ...kinds], key, parts: parts?.map((kind) => ({ kind, key })) };
}

function rowActions(name: string, row: ReportRow): Partial<GridRow> {
  const key = keyIn(row);
  if (name === 'variables' || name === 'constraints')
    return {
      open: {
        screen: 'item',
        title: [row.name, row.period].filter(Boolean).join(' in '),
        kind: row.kind as KindName,
        key,
      },
    };
  if (isTable(row.table))
    return { jump: { table: row.table, key: pickKey(key, keysOf(row.table)), column: row.column as string } };
  return { open: pageFor(key) };
}

/** What a report is read for comes before the columns that a narrow window leaves out. */
const FIRST: Readonly<Record<string, readonly string[]>> = {
  bottlenecks: ['name', 'label', 'worth', 'gain', 'unit', 'range'],
  orders: [
    'order',
    'material',
    'period',
    'scenario',
    'unit',
    'quantity',
    'on_time',
    'late',
    'undelivered',
    'periods_late',
    'cause',
  ],
  rules: ['rule', 'period', 'scenario', 'value', 'limit', 'dual'],
  blends: ['activity', 'period', 'scenario', 'material', 'share', 'price', 'entry_price'],
  contents: ['material', 'period', 'scenario', 'element', 'content', 'limit', 'dual'],
};

function inOrder(report: string, fields: readonly Field[]): readonly Field[] {
  const first = FIRST[report] ?? [];
  const rank = ({ name }: Field): number => (first.includes(name) ? first.indexOf(name) : first.length);
  return fields.toSorted((a, b) => rank(a) - rank(b));
}

export function reportSheet(app: App, { name, period, drawn }: Extract<Route, { screen: 'report' }>): Sheet {
  const active = !app.everything && app.data.sites.length > 1 && name !== 'variables';
  return whenRead(
    app.results!.read('report', name, {
      period,
      discounted: app.discounted,
      active,
      readable: true,
      all: app.everything,
    }),
    (report) => {
      if (drawn) {
        const periods = app.data.periods.map((row) => row.period!);
        const lines = viewLines(report, app.width - 3, periods);
        const notes = wrap(report.notes.join(' '), app.width - 3);
        return proseSheet([...(lines.length > 0 ? lines : ['Nothing to draw.', '']), ...notes]);
      }
      const told = ({ name: own }: Field): boolean => own !== 'period' || app.data.periods.length > 1;
      const fields = inOrder(name, app.everything ? report.fields : shownFields(report).filter(told));
      const formats = fields.map((field) => formatterFor(field, report.rows));
      const pinned = { activities: 'activity', shipments: 'ship' }[name] as 'activity' | 'ship' | undefined;
      const rowOf = (row: ReportRow): GridRow => {
        const { scenario, ...key } = keyIn(row);
        const pin =
          pinned && key.period !== undefined
            ? {
                kind: pinned,
                key: pickKey(key, keysOf(pinned === 'ship' ? 'lane_materials' : 'activity_periods')),
                level: Number(row.level ?? row.shipped),
              }
            : undefined;
        const cells = fields.map((field, c): GridCell => {
          const value = row[field.name];
          const text = field.name === 'cause' ? labelled(formats[c]!(value)) : formats[c]!(value);
          const tone = value === 0 || value === null ? 'dim' : MARKS[text];
          return {
            text,
            tone,
            value: typeof value === 'number' ? value : text === 'no limit' ? Infinity : undefined,
            // Long words may be cut in the grid.
            help: [text.length > SHORTEST_NAME && !isNumeric(field) && `${text}.`, ...report.notes]
              .filter(Boolean)
              .join(' '),
            why: questionFor(app, name, row, field),
            pin,
          };
        });
        return { cells, ...rowActions(name, row), chart: chartFor(app, report, row, fields) };
      };
      return {
        columns: fields.map((field) => ({
          label: capitalize(field.label),
          right: isNumeric(field),
          most: 36,
          whole: field.name === 'route',
        })),
        rows: report.rows.map((row) => () => rowOf(row)),
        frozen: Math.min(
          3,
          Math.max(
            1,
            fields.findIndex(({ type }) => type !== 'key'),
          ),
        ),
        sortable: true,
        aside: [period ?? (fields.some((field) => field.name === 'period') && 'every period'), moneyAside(app)]
          .filter(Boolean)
          .join(' · '),
        empty: active ? 'Nothing happens here. Press z to see idle rows too.' : 'Nothing to show.',
      };
    },
  );
}

/** The cursor's column over time, for the cursor's row. */
function chartFor(
  { page }: App,
  { rows, fields: all }: Report,
  row: ReportRow,
  fields: readonly Field[],
): GridRow['chart'] {
  const keys = all.filter((field) => field.type === 'key' && field.name !== 'period');
  // Rows with a name are ranked or picked, so they do not form a series.
  if (typeof row.period !== 'string' || row.period === 'Total' || 'name' in row) return undefined;
  return () => {
    const field = [fields[page.column]!, ...fields].find(isNumeric)!;
    const own = rows.filter((other) => other.period !== 'Total' && keys.every(({ name }) => other[name] === row[name]));
    const about = fields
      .filter((each) => keys.includes(each))
      .map(({ name }) => row[name])
      .filter(Boolean)
      .join(' / ');
    return {
      title: `${about}: ${field.label}`,
      labels: own.map((other) => String(other.period)),
      values: own.map((other) => Number(other[field.name])),
    };
  };
}

/** The profit statement: lines down, the grand total and then each period across. */
export function statementSheet(app: App): Sheet {
  const { discounted, results } = app;
  const interest = settingsOf(app.data).interestRate !== 0;
  const read = (basis: boolean, sheetOf: (report: Report) => Sheet): Sheet =>
    whenRead(results!.read('report', 'profit', { discounted: basis }), sheetOf);
  const columnsOf = ({ rows }: Report): ReportRow[] => {
    const periods = rows.filter((row) => (row.scenario ?? EXPECTED) === EXPECTED);
    return [periods.at(-1)!, ...periods.slice(0, -1)];
  };
  return read(discounted, (report) =>
    read(interest ? !discounted : discounted, (other) => {
      const columns = columnsOf(report);
      const lines = report.fields
        .filter(isNumeric)
        .filter(({ name }) => app.everything || name === 'profit' || columns.some((row) => row[name] !== 0));
      const earns = columns.some((row) => row.revenue !== 0);
      const format = formatterFor(
        { name: 'amount', label: '', type: 'money' },
        columns.flatMap((row) => lines.map(({ name }) => ({ amount: row[name]! }))),
      );
      const lineRow =
        ({ name, label: words }: Field, rows: readonly ReportRow[], basis: boolean) =>
        (): GridRow => {
          const sign = name === 'profit' && !earns ? -1 : 1;
          const main = name === 'profit' || isIncome(name as StatementLine);
          const label =
            (sign < 0 ? 'Total cost' : capitalize(words)) +
            (name === 'profit' && interest ? `, ${moneyBasis(basis)}` : '');
          const cells = rows.map((row, n): GridCell => ({
            text: format(sign * (row[name] as number)),
            tone: main ? 'heading' : row[name] === 0 ? 'dim' : undefined,
            help: `Enter shows what makes it up. ${interest ? 'd switches between discounted and not, and ' : ''}% sets the interest rate.`,
            why: {
              line: name as StatementLine,
              period: n === 0 ? undefined : (row.period as string),
              discounted: basis,
            },
          }));
          return {
            cells: [{ text: main ? label : `  ${label}`, tone: main ? 'heading' : undefined }, ...cells],
            chart: () => ({
              title: label,
              labels: rows.slice(1).map((row) => String(row.period)),
              values: rows.slice(1).map((row) => sign * (row[name] as number)),
            }),
          };
        };
      // The profit stands on both bases, so the header's figure is always one of the statement's.
      const profit = lines.filter(({ name }) => interest && name === 'profit');
      return {
        columns: [{ label: '', inert: true }, ...columns.map((row) => ({ label: String(row.period), right: true }))],
        rows: [
          ...lines.map((line) => lineRow(line, columns, discounted)),
          ...profit.map((line) => lineRow(line, columnsOf(other), !discounted)),
        ],
        frozen: 2,
        aside: [columns.length < report.rows.length && 'expected', moneyAside(app)].filter(Boolean).join(' · '),
      };
    }),
  );
}
