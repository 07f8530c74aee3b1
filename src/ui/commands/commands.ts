import { isThing, TABLE_NAMES } from '../../model/catalogue/catalogue.js';
import { rowsOf } from '../../model/data/data.js';
import { describeKey, keyOf } from '../../model/data/keys.js';
import { thingWord } from '../../model/data/names.js';
import { wrap } from '../../output/text/wrap.js';
import { dataMenu, planMenu, reportEntries, tableEntry, type Entry } from '../screens/menus.js';
import { helpOf } from '../sheet.js';
import { OF_THE_PLAN, titleOf } from '../route.js';
import type { App } from '../state/app.js';
import { PROMPT_KEYS, type KeyHelp } from '../state/prompt.js';
import { keysHere, must, needsEditing, needsPlan, type Command, type Here } from './command.js';
import { CLOSING } from './closing.js';
import { DRAFTING, settleDraft } from './drafting.js';
import { editCell, EDITING } from './editing.js';
import { FILING } from './filing.js';
import { LEAD_TIMES } from './lead-times.js';
import { NAVIGATION } from './navigation.js';
import { PLANNING } from './solving.js';
import { QUICK_ENTRY } from './quick-entry.js';
import { READING } from './reading.js';
import { goTo, jumpTo } from './routing.js';
import { STUDYING } from './studying.js';
import { DataError } from '../../model/errors.js';

/** Whether Enter edits the cell, rather than opening its row. A name opens; any other cell edits. */
export const entersCell = (here: Here): boolean =>
  here.cell?.target !== undefined && !needsEditing(here) && !(here.row!.open && here.cell.target.id !== undefined);

/** Whether Enter asks why: on the plan's own figures, and on any other whose row leads nowhere. */
export const entersWhy = (here: Here): boolean =>
  here.cell?.why !== undefined && !entersCell(here) && (here.cell.explains ?? !(here.row!.open ?? here.row!.jump));

function enter(here: Here): unknown {
  const { app, row } = here;
  if (entersCell(here)) return editCell(here);
  if (row!.act) return row!.act();
  if (entersWhy(here)) return runCommand(commandNamed('why'), here);
  if (row!.command) return runCommand(commandNamed(row!.command), here);
  return row!.jump ? jumpTo(app, row!.jump) : goTo(app, row!.open!);
}

/** Jumps to any screen, thing or command by name. */
async function jump(here: Here): Promise<unknown> {
  const { app } = here;
  const things = TABLE_NAMES.filter(isThing).flatMap((table) =>
    rowsOf(app.data, table).map((row): Entry => ({
      label: describeKey(keyOf(table, row)),
      note: thingWord(table),
      open: { screen: 'page', table, key: keyOf(table, row) },
    })),
  );
  const entries: Entry[] = [
    { label: 'Home', note: 'The first screen.', open: { screen: 'home' } },
    ...[...dataMenu(app), ...planMenu(app)].flatMap(([, each]) => each).filter((entry) => entry.open),
    ...COMMANDS.filter(({ keyOnly }) => !keyOnly).map(({ name, help }) => ({ label: name, note: help, command: name })),
    ...TABLE_NAMES.flatMap((table) => [tableEntry(app, table), { ...tableEntry(app, table), label: table }]),
    ...reportEntries(),
  ];
  const all = [...new Map(entries.toReversed().map((entry) => [entry.label.toLowerCase(), entry])).values()]
    .reverse()
    .concat(things);
  const { open, command } =
    all[
      Number(
        await must(
          app.request({
            title: 'Go to',
            choices: all.map(({ label, note }, n) => ({ value: String(n), label, note })),
          }),
        ),
      )
    ]!;
  if (command) return runCommand(commandNamed(command), here);
  app.stack = app.stack.slice(0, 1);
  if (OF_THE_PLAN.includes(open!.screen) && app.mode === 'Data') app.mode = 'Optimal';
  return open!.screen === 'home' ? undefined : app.go(open!);
}

const KEYS_TITLE = 'Keys that work here';
const KEYS_WIDTH = 21;

function showKeys(here: Here): void {
  // Worked out now, since the list itself is a screen with other keys.
  const keys = new Map(COMMANDS.map((command) => [command, keysHere(command, here).join(' ') || `:${command.name}`]));
  const help = helpOf(here.cell) ?? '';
  const listed = (commands: readonly Command[], usable: boolean): KeyHelp[] =>
    commands
      .filter((command) => !command.disabled?.(here) === usable)
      .map((command) => ({ keys: keys.get(command)!, help: command.help }));
  const groups = [
    ...COMMAND_GROUPS.map(([title, commands]) => ({ title, entries: listed(commands, true) })),
    { title: 'While typing', entries: PROMPT_KEYS },
    { title: 'On other screens, or with a draft', entries: listed(COMMANDS, false) },
  ].filter(({ entries }) => entries.length > 0);
  const lines = (width: number): string[] =>
    groups.flatMap(({ title, entries }) => [
      '',
      title,
      ...entries.flatMap((each) =>
        each.keys.length > KEYS_WIDTH
          ? [`  ${each.keys}`, ...wrap(each.help, width, ' '.repeat(KEYS_WIDTH + 3))]
          : wrap(each.help, width, `  ${each.keys.padEnd(KEYS_WIDTH)} `),
      ),
    ]);
  here.app.go({
    screen: 'text',
    title: KEYS_TITLE,
    lines: (width) => [...wrap(help, width), ...lines(width).slice(help ? 0 : 1)],
  });
}

async function quit(app: App): Promise<void> {
  await settleDraft(app);
  app.quit();
}

const GENERAL: readonly Command[] = [
  {
    name: 'open',
    keys: ['Enter'],
    hint: 0,
    keyOnly: true,
    help: 'Open the row, edit the cell, explain the figure, or go to the cell that it names',
    run: enter,
    disabled: (here) =>
      !entersCell(here) &&
      !entersWhy(here) &&
      !(here.row?.open ?? here.row?.act ?? here.row?.command ?? here.row?.jump) &&
      ((here.cell?.target && needsEditing(here)) || 'There is nothing to open here.'),
  },
  {
    name: 'go to',
    keys: [':'],
    hint: 11,
    keyOnly: true,
    help: 'Go to any screen, thing or command by name',
    disabled: needsPlan,
    run: jump,
  },
  {
    name: 'keys',
    keys: ['?'],
    help: 'List every key, first those that work here',
    run: (here) => (titleOf(here.app.page.route) === KEYS_TITLE ? here.app.stack.pop() : showKeys(here)),
  },
  {
    name: 'cancel',
    keys: ['Ctrl+C'],
    keyOnly: true,
    help: 'Stop running work, or else quit',
    run: ({ app }) => (app.results?.isBusy ? app.results.cancel() : quit(app)),
  },
  { name: 'quit', keys: ['Ctrl+Q'], letters: ['q'], help: 'Quit', run: ({ app }) => quit(app) },
];

export const COMMAND_GROUPS: readonly (readonly [string, readonly Command[]])[] = [
  ['Everywhere', GENERAL],
  ['Moving about', NAVIGATION],
  ['Editing', [...EDITING, CLOSING]],
  ['Quick entry', QUICK_ENTRY],
  ['The plan', [...READING, ...PLANNING]],
  ['Drafts', DRAFTING],
  ['Studies', [...STUDYING, ...LEAD_TIMES]],
  ['Files', FILING],
];

export const COMMANDS = COMMAND_GROUPS.flatMap(([, commands]) => commands);

export const commandNamed = (name: string): Command => COMMANDS.find((command) => command.name === name)!;

export function runCommand(command: Command, here: Here): unknown {
  const reason = command.disabled?.(here);
  if (reason) throw new DataError(reason);
  return command.run(here);
}
