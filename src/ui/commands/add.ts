import {
  CATALOGUE,
  columnFor,
  columnsOf,
  isThing,
  keysOf,
  mayBeBlank,
  subjectKeysOf,
  valuesOf,
  type TableName,
} from '../../model/catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../../model/catalogue/column.js';
import { checkScenario } from '../../model/checks/check-scenarios.js';
import { errorsIn, refuseErrors } from '../../model/checks/finding.js';
import { MAIN_SITE, type Cells, type Key } from '../../model/data/data.js';
import { describeKey, joinKey } from '../../model/data/keys.js';
import { thingWord } from '../../model/data/names.js';
import { addRow, setCells } from '../../model/edits/set-cells.js';
import { periodSeries } from '../../model/parsing/period-series.js';
import { addFactors } from '../../studies/experiments/add-factors.js';
import { addThing } from '../forms/form.js';
import type { RowSelection } from '../sheet.js';
import type { App } from '../state/app.js';
import { askKey, askNumber, askText, choicesFor, choicesOf, readValue } from './ask.js';
import { must } from './command.js';

/** Adds to a table, asking for the keys that the screen does not already give. */
export function add(app: App, { table, key }: RowSelection): Promise<void> {
  if (table === 'scenario_changes') return addChange(app, key);
  if (table === 'factors') return addFactor(app);
  return isThing(table) ? addThings(app, table, key) : addSubject(app, table, key);
}

function focusOn(app: App, table: TableName, key: Key): void {
  const id = joinKey(key, subjectKeysOf(table));
  app.page.filter = '';
  app.page.focus = (cell, row) =>
    [cell.target, row.wide && !row.open?.screen ? undefined : row.subject].some(
      (found, n) =>
        found?.table === table && joinKey(found.key, subjectKeysOf(table)) === id && (n === 0 || isThing(table)),
    );
}

/** Asks for name after name, since things are usually entered as a list. */
async function addThings(app: App, table: ThingTable, known: Key): Promise<void> {
  const fixed: Record<string, string | undefined> = { ...known };
  if (table === 'activities') fixed.facility ??= await askKey(app, table, 'facility', {});
  if ('site' in CATALOGUE[table].values && app.data.sites.length > 1)
    fixed.site ??= await askKey(app, table, 'site', {});
  const first =
    table === 'sites' &&
    app.data.sites.length === 0 &&
    app.data.material_periods.length + app.data.facilities.length > 0;
  const help = `${first ? `The first site takes over all that now stands at ${MAIN_SITE}. ` : ''}${table === 'periods' ? 'A name, or a series such as "12 months from Jan 2027" or "8 weeks". ' : ''}Enter adds it and asks for the next. Esc, or an empty name, ends.`;
  let ended = false;
  const accept = (name: string): void => {
    if (name === '') return;
    const series = table === 'periods' ? periodSeries(name, app.data.periods.at(-1)?.period) : undefined;
    const rows: readonly Cells[] = series?.map((each) => ({ ...each })) ?? [{ ...fixed, [THINGS[table]]: name }];
    app.edit(`add ${series ? `${series[0]!.period} to ${series.at(-1)!.period}` : name}`, (data) =>
      rows.reduce((next, cells) => addThing(next, table, cells), data),
    );
    ended = series !== undefined;
    focusOn(app, table, app.data[table].at(-1) as Key);
  };
  while (!ended && (await app.request({ title: `New ${thingWord(table)}`, help, accept })));
}

async function addSubject(app: App, table: TableName, known: Key): Promise<void> {
  const key: Record<string, string | undefined> = { ...known };
  for (const name of subjectKeysOf(table)) {
    const column = columnsOf(table)[name]!;
    const blank = column.type === 'reference' ? column.blank : undefined;
    const optional = (mayBeBlank(column) && blank !== 'the only site') || undefined;
    const settled =
      known[name] !== undefined ||
      (column.type === 'reference' &&
        blank !== undefined &&
        app.data[column.to].length <= Number(column.to === 'sites')) ||
      (blank === 'none' && 'to_site' in known && 'from_site' in known);
    if (!settled) key[name] = await askKey(app, table, name, key, optional && (blank ?? 'any'));
  }
  if (table === 'settings') return app.go({ screen: 'settings' });
  if (!CATALOGUE[table].lists) return app.go({ screen: 'page', table, key });
  app.edit(`add ${describeKey(key)}`, (data) => setCells(data, table, key));
  focusOn(app, table, key);
}

/** Asks which cells: a table, a column, and any of its keys. */
async function askSelection(app: App, into: 'scenario_changes' | 'factors'): Promise<Cells> {
  const tables = choicesFor(app.data, into, 'table', {})!.map(({ value }) => ({
    value,
    label: `${CATALOGUE[value as TableName].title} (${value})`,
    note: CATALOGUE[value as TableName].help,
  }));
  const table = (await must(app.request({ title: 'Which table?', choices: tables }))) as TableName;
  const columns = valuesOf(table).map((value) => ({
    value,
    label: `${columnsOf(table)[value]!.label} (${value})`,
    note: columnsOf(table)[value]!.help,
  }));
  const row: Record<string, string | undefined> = {
    table,
    column:
      columns.length === 1 ? columns[0]!.value : await must(app.request({ title: 'Which column?', choices: columns })),
  };
  for (const name of keysOf(table)) {
    const few = (name === 'site' && app.data.sites.length < 2) || (name === 'mode' && app.data.modes.length === 0);
    if (!few) row[name] = await askKey(app, into, name, row, name === 'name' ? undefined : 'any');
  }
  return row;
}

async function addChange(app: App, known: Key): Promise<void> {
  const table = 'scenario_changes';
  const scenario = known.scenario ?? (await askKey(app, table, 'scenario', {}))!;
  const selection = await askSelection(app, table);
  const numeric = columnFor(table, 'value', selection).type === 'number';
  const operation = numeric
    ? await must(
        app.choose('How?', {
          set: 'set: give it a new value',
          scale: 'scale: multiply it, 1.1 for 10% more',
          add: 'add: add an amount to it',
        }),
      )
    : 'set';
  const row = { scenario, ...selection, operation };
  const accept = (text: string): void =>
    app.edit(`${operation} ${selection.column} in ${scenario}`, (data) => {
      const next = addRow(data, table, { ...row, value: readValue(columnFor(table, 'value', row), text) });
      if (errorsIn(checkScenario(data, scenario)).length === 0) refuseErrors(checkScenario(next, scenario));
      return next;
    });
  await app.request({ title: 'Value', choices: choicesFor(app.data, table, 'value', row), accept });
}

async function addFactor(app: App): Promise<void> {
  const how = await must(
    app.choose('New factor', {
      all: 'One factor: the cells move together',
      each: 'One for each thing, such as each depot',
      group: 'One for each group of sites or facilities',
    }),
  );
  const selection = await askSelection(app, 'factors');
  const spread = await askNumber(app, {
    title: 'How far up and down?',
    initial: '10%',
    help: '10% runs from 0.9 to 1.1 times the figure. Low and high can be edited afterwards.',
  });
  if (how === 'all') {
    const names = choicesOf([...new Set(app.data.factors.map((row) => row.factor!))]);
    const factor = await askText(app, {
      title: 'Its name',
      ...(names.length > 0 && {
        choices: names,
        other: (typed) => `+ new factor "${typed}"`,
        help: 'Type a new name, or pick a factor to add these cells to.',
      }),
    });
    return app.edit(`add the factor ${factor}`, (data) =>
      setCells(data, 'factors', { factor, ...selection, low: Number((1 - spread).toPrecision(12)), high: 1 + spread }),
    );
  }
  const { table, column, ...key } = selection as Key;
  const types = [
    ...new Set(
      (table!.startsWith('facilit') ? app.data.facilities : table!.startsWith('site') ? app.data.sites : []).flatMap(
        (row) => row.type ?? [],
      ),
    ),
  ];
  const type =
    types.length > 1
      ? await must(
          app.request({ title: 'Of which type?', choices: [{ value: '', label: '(any)' }, ...choicesOf(types)] }),
        )
      : '';
  app.edit(`add factors on ${column}`, (data) =>
    addFactors(data, { table: table as TableName, column: column!, key, type: type || undefined, spread, by: how }),
  );
}
