import { readdirSync, readFileSync } from 'node:fs';
import { CATALOGUE, isThing, TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { AREAS } from '../../model/catalogue/column.js';
import type { KindName } from '../../engine/formulation/families.js';
import { packagePath } from '../../model/package-path.js';
import { exampleNames } from '../../library/examples.js';
import { REPORTS } from '../../reports/reports.js';
import { fixed } from '../../model/format.js';
import type { Route } from '../route.js';
import { blankRow, headingRow, type GridRow, type ScreenLine, type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import { FORMS } from '../forms/forms.js';
import { kindsAcross } from './across-sheet.js';
import { showsTable } from './in-use.js';
import { ownerOf } from './table-sheet.js';

export interface Entry extends Pick<GridRow, 'open' | 'command'> {
  readonly label: string;
  readonly count?: number;
  readonly note: string;
}

export type Menu = readonly (readonly [heading: string, entries: readonly Entry[]])[];

export function menuSheet(menu: Menu, intro?: readonly ScreenLine[]): Sheet {
  const rowOf =
    ({ label, count, note, ...action }: Entry) =>
    (): GridRow => ({
      cells: [{ text: `  ${label}`, help: note }, { text: count ? fixed(count, 0) : '' }, { text: note, tone: 'dim' }],
      ...action,
    });
  return {
    intro,
    columns: [
      { label: '', inert: true, most: 36 },
      { label: '', right: true, inert: true },
      { label: '', inert: true, most: 200 },
    ],
    rows: menu
      .filter(([, entries]) => entries.length > 0)
      .flatMap(([heading, entries], n) => [...(n > 0 ? [blankRow] : []), headingRow(heading), ...entries.map(rowOf)]),
    frozen: 3,
  };
}

export const tableEntry = ({ data }: App, table: TableName): Entry => ({
  label: CATALOGUE[table].title,
  count: data[table].length,
  note: CATALOGUE[table].help,
  open: table === 'settings' ? { screen: 'settings' } : { screen: 'table', table },
});

const action = (label: string, note: string, command = label.toLowerCase()): Entry => ({ label, note, command });
const THING_LISTS = TABLE_NAMES.filter((table) => isThing(table) || table === 'lanes');

/** A table of values for each thing is reached through that thing's page. Any other is a list in its own right. */
const isList = (table: TableName): boolean =>
  isThing(table) || (!ownerOf(table) && table !== 'settings' && table !== 'scenario_changes');

export function dataMenu(app: App): Menu {
  const [plant = [], network = [], whatIf = []] = AREAS.map((area) =>
    TABLE_NAMES.filter(
      (table) => (CATALOGUE[table].area ?? 'Plant') === area && isList(table) && showsTable(app, table),
    )
      .sort((a, b) => Number(isThing(b)) - Number(isThing(a)))
      .map((table) => tableEntry(app, table)),
  );
  const has = (table: TableName): boolean => app.everything || app.data[table].length > 0;
  return [
    [
      'Plant',
      [
        ...plant,
        tableEntry(app, 'settings'),
        { label: 'Findings', note: 'Errors and likely slips in the data.', open: { screen: 'findings' } },
      ],
    ],
    ['Network', network],
    [
      'Add',
      [
        action('Add periods', 'Such as "12 months from Jan 2027".'),
        ...FORMS.filter(({ table }) => showsTable(app, table)).map(({ title, help }) => action(`Add ${title}`, help)),
      ],
    ],
    [
      'What if',
      [
        ...whatIf,
        ...(has('scenarios') ? [action('Compare', 'Scenarios side by side.')] : []),
        ...(has('factors') ? [action('Experiment', 'Which factors matter most.')] : []),
      ],
    ],
    [
      'More',
      [
        { label: 'All tables', note: 'Sites, storage and all the rest, row for row.', open: { screen: 'tables' } },
        action('Import', 'Load a workbook, or a folder of CSV files.'),
        action('Export', 'Write the data to a workbook or a folder.'),
      ],
    ],
  ];
}

export const tablesMenu = (app: App): Menu =>
  AREAS.map((area) => [
    area,
    TABLE_NAMES.filter((table) => (CATALOGUE[table].area ?? 'Plant') === area).map((table) => tableEntry(app, table)),
  ]);

const ACROSS: readonly (readonly [string, KindName, 'price' | 'level', string])[] = [
  ['Material prices', 'balance', 'price', 'What one more unit of each material is worth.'],
  ['Capacity prices', 'capacity', 'price', 'What one more unit of each facility is worth.'],
  ['Storage prices', 'storage', 'price', 'What one more unit of space is worth.'],
  ['Bought', 'buy', 'level', 'Purchases by period and supplier.'],
  ['Sold', 'sell', 'level', 'Sales and deliveries of orders by period.'],
  ['In stock', 'stock', 'level', 'Closing stock by period.'],
  ['Capacity used', 'capacity', 'level', 'Use against capacity.'],
];

/** Every report under the name that the command line knows it by. */
export const reportEntries = (): Entry[] =>
  Object.entries(REPORTS).map(([name, { title }]) => ({
    label: `${name} report`,
    note: title,
    open: { screen: 'report', name },
  }));

export function planMenu(app: App): Menu {
  const { plan } = app.results?.latest?.result ?? {};
  // Until there is a plan, offer what any plan has.
  const used = plan?.reports.map(({ name }) => name) ?? ['plan', 'profit', 'bottlenecks'];
  const reports = (app.everything ? Object.keys(REPORTS) : used).map((name) => ({ ...REPORTS[name]!, name }));
  const kinds = (!app.everything && plan?.kinds) || ACROSS.map(([, kind]) => kind);
  const report = ({ name, title, help }: (typeof reports)[number]): Entry => ({
    label: title,
    note: help,
    open: name === 'profit' ? { screen: 'statement' } : { screen: 'report', name },
  });
  const first = ['attention', 'plan', 'profit', 'bottlenecks', 'exceeded', 'scenarios', 'decisions', 'choices'];
  const across = (figure: string): Entry[] =>
    ACROSS.filter(([, kind, own]) => own === figure && kindsAcross(kind, own).some((each) => kinds.includes(each))).map(
      ([title, kind, own, note]) => ({
        label: title,
        note,
        open: { screen: 'across', title, kind, figure: own },
      }),
    );
  return [
    ['The plan', [...reports.filter(({ name }) => first.includes(name)).map(report), ...across('price')]],
    [
      'One by one',
      THING_LISTS.filter((table) => CATALOGUE[table].area !== 'What if')
        .map((table) => tableEntry(app, table))
        .filter(({ count }) => count),
    ],
    ['Over time, with charts', across('level')],
    [
      'Charts and tables',
      reports.flatMap(({ name, help }): Entry[] => {
        const view = REPORTS[name]!.chart ?? REPORTS[name]!.matrix;
        return view ? [{ label: view.title, note: help, open: { screen: 'report', name, drawn: true } }] : [];
      }),
    ],
    [
      'Reports',
      reports
        .filter(({ name }) => !first.includes(name))
        .map((each) => ({ ...report(each), label: `${each.title} report` })),
    ],
    [
      'More',
      [
        action('Write report', 'All reports as a workbook or a page.'),
        action('Release limits', 'Plan as if some limits were not there.'),
        action('Close or restore', 'Plan without a site, facility, mode or material.'),
        ...(app.data.lanes.length > 0
          ? [action('Lead times', 'How long past shipments took, against the model.')]
          : []),
        action('Roll forward', "Write next period's plan."),
        action('Split a period', 'See whether a month divides into weeks.'),
        ...(app.data.scenarios.length > 0 ? [action('Compare', 'Scenarios side by side.')] : []),
        ...(app.data.factors.length > 0 ? [action('Experiment', 'Which factors matter most.')] : []),
      ],
    ],
  ];
}

export function periodMenu(app: App, period: string): Menu {
  const timed = (name: string): boolean => {
    const { fields, whole } = REPORTS[name]!;
    return !whole && typeof fields !== 'function' && fields.some((field) => field.name === 'period');
  };
  const reports = app.results?.latest?.result?.plan?.reports.filter(({ name }) => timed(name)) ?? [];
  return [
    [
      `The plan in ${period}`,
      reports.map(({ name, title, help }) => ({ label: title, note: help, open: { screen: 'report', name, period } })),
    ],
  ];
}

export function startMenu(): Menu {
  // The examples' own page says in its table what each one shows.
  const notes = readFileSync(packagePath('seeds/README.md'), 'utf8');
  const open = (route: Omit<Extract<Route, { screen: 'plan' }>, 'screen'>): Route => ({ screen: 'plan', ...route });
  return [
    [
      'Plans in this folder',
      readdirSync('.')
        .filter((name) => /\.(db|sqlite3?)$/i.test(name))
        .map((path) => ({ label: path, note: '', open: open({ path }) })),
    ],
    [
      'Workbooks in this folder',
      readdirSync('.')
        .filter((name) => /^[^.~].*\.(xls[xm]?|ods)$/i.test(name))
        .map((source) => ({ label: source, note: 'Make a plan from it.', open: open({ source }) })),
    ],
    ['New', [{ label: 'An empty plan', note: 'Type in your own plant, or import it.', open: open({}) }]],
    [
      'A copy of an example',
      exampleNames().map((example) => ({
        label: example,
        note: notes.match(new RegExp(`\`${example}\` \\| (.*?) \\|`))?.[1] ?? '',
        open: open({ example }),
      })),
    ],
  ];
}
