import { CATALOGUE, columnFor, isThing, isTimed, keysOf } from '../../model/catalogue/catalogue.js';
import { THINGS, type ThingTable } from '../../model/catalogue/column.js';
import { rowsOf, type Data } from '../../model/data/data.js';
import { describeKey } from '../../model/data/keys.js';
import { countLosses, remove, removeRows } from '../../model/edits/remove.js';
import { duplicate, movePeriod, rename } from '../../model/edits/rename.js';
import { DataError } from '../../model/errors.js';
import { formatCell, listOf, plural } from '../../model/format.js';
import { seenBy } from '../screens/data-cells.js';
import { dataPage } from '../screens/data-page.js';
import { helpOf, type RowSelection } from '../sheet.js';
import type { App } from '../state/app.js';
import { choicesFor, requireText } from './ask.js';
import { must, needsEditing, needsPlan, type Command, type Here } from './command.js';
import { addTo, chooseForm } from './quick-entry.js';
import { enterText, fillRow, placeOf, rehearseEdit, rowOf, shownValue } from './write-cell.js';

const needsCell = (here: Here): string | false =>
  needsEditing(here) || (!here.cell?.target && 'There is nothing to edit under the cursor.');

/** The thing under the cursor, or else the one whose page this is. */
function thingAt({ app, row }: Here): (RowSelection & { table: ThingTable }) | undefined {
  const { route } = app.page;
  return [row?.subject, route.screen === 'page' ? route : undefined].find(
    (each) => each && isThing(each.table),
  ) as ReturnType<typeof thingAt>;
}

const needsThing = (here: Here): string | false =>
  needsEditing(here) || (!thingAt(here) && 'Move to a material, facility or other named thing first.');

export async function editCell({ app, cell }: Here, typed?: string): Promise<void> {
  const target = cell!.target!;
  const { table, column } = target;
  const row = rowOf(app.data, target);
  const choices = choicesFor(app.data, table, column, row, 'blank');
  const initial = formatCell(shownValue(app, target));
  const hint =
    columnFor(table, column, row).type === 'number'
      ? 'A number, a sum (5*8*22), or +5% to scale. Empty clears.'
      : 'Empty clears.';
  if (app.mode === 'Update') rehearseEdit(app.data, target);
  await must(
    app.request({
      title: placeOf(target),
      help: choices ? helpOf(cell) : `${hint} ${helpOf(cell)}`,
      initial,
      typed,
      choices,
      inCell: true,
      accept: (text) => enterText(app, target, text),
    }),
  );
  app.page.moveBy({ '↑': -1, '↓': 1 }[app.endedBy] ?? 0, { Tab: 1, 'Shift+Tab': -1 }[app.endedBy] ?? 0);
}

/** On a page, away from any list: which of its lists to add to. */
async function chooseSection(app: App): Promise<RowSelection> {
  const { route } = app.page;
  if (route.screen !== 'page') throw new DataError('Open a list or a page first.');
  const sections = dataPage({ ...seenBy(app), everything: true }, route.table, route.key)
    .rows.map((make) => make())
    .filter((row) => row.command === 'add');
  if (sections.length === 0) throw new DataError('This page has a cell for all that it can hold.');
  const choices = sections.map(({ about }, n) => ({ value: String(n), label: about }));
  return sections[sections.length === 1 ? 0 : Number(await must(app.request({ title: 'Add to', choices })))]!.add!;
}

async function deleteSubject(here: Here): Promise<void> {
  const { app, row } = here;
  const { table, key, id } = row!.subject!;
  const change = (data: Data): Data =>
    id === undefined
      ? remove(data, table, key)
      : removeRows(
          data,
          table,
          rowsOf(data, table).filter((each) => each.id === id),
        );
  const losses = countLosses(app.data, change(app.data))
    .filter(([other]) => other !== table)
    .map(([other, count]) => `${plural(count, 'row')} of ${CATALOGUE[other].title}`);
  const name = describeKey(key);
  const help = `${losses.length > 0 ? `With it go ${listOf(losses, 12)}.` : 'Nothing else depends on it.'} Ctrl+Z undoes this.`;
  if ((await app.choose(`Delete ${name}?`, { yes: 'Yes, delete', no: 'No, keep it' }, help)) !== 'yes') return;
  app.edit(`delete ${name}`, change);
  const { route } = app.page;
  if (route.screen === 'page' && route.table === table && describeKey(route.key) === name) app.stack.pop();
}

async function nameThing(here: Here, verb: 'rename' | 'duplicate'): Promise<void> {
  const { app } = here;
  const { table, key } = thingAt(here)!;
  const column = THINGS[table];
  const old = key[column]!;
  const accept = (name: string): void => {
    requireText(name);
    app.edit(`${verb} ${old} as ${name}`, (data) => (verb === 'rename' ? rename : duplicate)(data, table, key, name));
  };
  const name = await must(
    app.request({
      title: verb === 'rename' ? `Rename ${old} to` : `Name of the copy of ${old}`,
      initial: verb === 'rename' ? old : `${old} 2`,
      accept,
    }),
  );
  if (verb === 'duplicate') return void (app.page.focus = ({ text }) => text.trim() === name);
  for (const page of app.stack) {
    const { route } = page;
    if (route.screen === 'page' && keysOf(table).every((each) => route.key[each] === key[each]))
      page.route = { ...route, key: { ...route.key, [column]: name } };
  }
  if (table === 'scenarios' && app.options.scenario === old) app.options = { ...app.options, scenario: name };
}

function step(app: App, direction: 'undo' | 'redo'): void {
  const inDraft = app.mode === 'Update' || app.workbench.draft.length > 0;
  const label = app.workbench.step(direction, inDraft);
  app.say(
    label === undefined
      ? `Nothing to ${direction}${inDraft ? ' in the draft' : ''}.`
      : `${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`,
  );
}

export const EDITING: readonly Command[] = [
  {
    name: 'edit',
    keys: ['F2'],
    help: 'Edit what is in the cell. Typing replaces it. Tab, ↑ and ↓ accept and move on',
    disabled: needsCell,
    run: (here) => editCell(here),
  },
  {
    name: 'add',
    keys: ['Ctrl+N', 'Ins'],
    hint: 2,
    help: 'Add a thing or a row',
    disabled: (here) =>
      needsEditing(here) ||
      (!here.app.page.sheet.add &&
        !['page', 'home'].includes(here.app.page.route.screen) &&
        'Open a list or a page first.'),
    run: async ({ app, row }) =>
      app.page.route.screen === 'home'
        ? chooseForm(app)
        : addTo(app, row?.add ?? app.page.sheet.add ?? (await chooseSection(app))),
  },
  {
    name: 'clear',
    keys: ['Del', 'Backspace'],
    help: 'Make the cell blank, so that it inherits or takes its default',
    disabled: needsCell,
    run: ({ app, cell }) => enterText(app, cell!.target!, ''),
  },
  {
    name: 'fill',
    keys: ['Ctrl+L'],
    hint: 5,
    help: 'Fill the row from here on, or scale it with +5%',
    disabled: (here) =>
      needsCell(here) ||
      ((!isTimed(here.cell!.target!.table) || here.cell!.target!.id !== undefined) &&
        'This cell does not vary by period.'),
    run: ({ app, cell }) => {
      const target = cell!.target!;
      return app.request({
        title: target.key.period === undefined ? 'Fill every period with' : `Fill from ${target.key.period} on with`,
        help: 'A number, or +5% or *2 to scale each figure. Empty clears.',
        initial: formatCell(shownValue(app, target)),
        accept: (text) => fillRow(app, target, text),
      });
    },
  },
  {
    name: 'rename',
    keys: ['F3'],
    hint: 7,
    help: 'Rename the thing, everywhere',
    disabled: needsThing,
    run: (here) => nameThing(here, 'rename'),
  },
  {
    name: 'duplicate',
    keys: ['F4'],
    help: 'Copy the thing, with its data',
    disabled: needsThing,
    run: (here) => nameThing(here, 'duplicate'),
  },
  {
    name: 'delete',
    keys: ['Ctrl+X'],
    hint: 6,
    help: 'Delete the thing or row, after showing what goes with it',
    disabled: (here) =>
      needsEditing(here) || (!here.row?.subject && 'There is no row to delete here. Del clears a cell.'),
    run: deleteSubject,
  },
  {
    name: 'reorder',
    keys: ['<', '>'],
    hint: 3,
    keyOnly: true,
    help: 'Move the period earlier or later',
    disabled: (here) =>
      needsEditing(here) ||
      ((here.row?.subject?.table !== 'periods' || here.app.page.route.screen !== 'table') &&
        'Only periods have an order. Open their list.'),
    run: ({ app, row, key }) => {
      const period = row!.subject!.key.period!;
      app.edit(`move ${period}`, (data) =>
        movePeriod(data, period, data.periods.findIndex((each) => each.period === period) + (key === '<' ? -1 : 1)),
      );
      app.page.focus = ({ text }) => text === period;
    },
  },
  {
    name: 'undo',
    keys: ['Ctrl+Z'],
    letters: ['u'],
    help: 'Undo',
    // A word typed on a cell that Optimal mode only shows must not take back a saved edit.
    disabled: (here) => needsPlan(here) || (here.key === 'u' && here.cell?.target !== undefined && needsEditing(here)),
    run: ({ app }) => step(app, 'undo'),
  },
  { name: 'redo', keys: ['Ctrl+Y', 'Ctrl+R'], help: 'Redo', disabled: needsPlan, run: ({ app }) => step(app, 'redo') },
  {
    name: 'findings',
    keys: ['!'],
    help: 'List the errors and warnings in the data',
    disabled: needsPlan,
    run: ({ app }) => app.go({ screen: 'findings' }),
  },
];
