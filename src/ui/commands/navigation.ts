import { isDeepStrictEqual } from 'node:util';
import { MODES } from '../route.js';
import { needsPlan, type Command } from './command.js';
import { beside, setMode, stepTo } from './routing.js';

const MOVES: Readonly<Record<string, readonly [number, number]>> = {
  '↑': [-1, 0],
  '↓': [1, 0],
  '←': [0, -1],
  '→': [0, 1],
  k: [-1, 0],
  j: [1, 0],
  h: [0, -1],
  l: [0, 1],
};
const INITIALS = { Data: 'D', Optimal: 'O', Update: 'U' } as const;
const FAR = 1e9;

export const NAVIGATION: readonly Command[] = [
  {
    name: 'move',
    keys: ['↑', '↓', '←', '→'],
    letters: ['k', 'j', 'h', 'l'],
    keyOnly: true,
    help: 'Move',
    run: ({ app, key }) => app.page.moveBy(...MOVES[key]!),
  },
  {
    name: 'page',
    keys: ['PgUp', 'PgDn'],
    keyOnly: true,
    help: 'Move a screenful',
    run: ({ app, key }) => app.page.moveBy((key === 'PgUp' ? -1 : 1) * app.gridHeight, 0),
  },
  {
    name: 'top, bottom',
    keys: ['Ctrl+↑', 'Ctrl+↓', 'Ctrl+Home', 'Ctrl+End'],
    letters: ['g', 'G'],
    keyOnly: true,
    help: 'Go to the first or last row',
    run: ({ app, key }) => app.page.moveBy(['g', 'Ctrl+↑', 'Ctrl+Home'].includes(key) ? -FAR : FAR, 0),
  },
  {
    name: 'start, end',
    keys: ['Home', 'End', 'Ctrl+←', 'Ctrl+→'],
    keyOnly: true,
    help: 'Go to the first or last column',
    run: ({ app, key }) => app.page.moveBy(0, ['Home', 'Ctrl+←'].includes(key) ? -FAR : FAR),
  },
  {
    name: 'back',
    keys: ['Esc'],
    hint: 8,
    keyOnly: true,
    help: 'Clear the filter, or go back',
    disabled: ({ app }) => app.stack.length === 1 && !app.page.filter && 'This is the first screen. q quits.',
    run: ({ app }) => (app.page.filter ? (app.page.filter = '') : app.stack.pop()),
  },
  {
    name: 'mode',
    keys: ['Tab', 'Shift+Tab'],
    hint: 9,
    keyOnly: true,
    help: 'Next or previous mode, on the same page',
    disabled: needsPlan,
    run: ({ app, key }) => {
      const modes = MODES.filter((mode) => mode !== 'Data' || app.workbench.draft.length === 0);
      return setMode(app, modes[(modes.indexOf(app.mode) + (key === 'Tab' ? 1 : modes.length - 1)) % modes.length]!);
    },
  },
  ...MODES.map((mode): Command => ({
    name: `${mode.toLowerCase()} mode`,
    keys: [`Ctrl+${INITIALS[mode]}`],
    letters: [INITIALS[mode]],
    disabled: needsPlan,
    run: ({ app }) => setMode(app, mode),
    help: {
      Data: 'Data mode: every edit is saved at once',
      Optimal: 'Optimal mode: the plan and its prices',
      Update: 'Update mode: try changes in a draft',
    }[mode],
  })),
  {
    name: 'previous, next',
    keys: ['[', ']'],
    hint: 6,
    keyOnly: true,
    help: 'Step through the periods, or through the things of this kind',
    disabled: (here) => !beside(here, 1) && 'There are no periods or things to step through here.',
    run: (here) => stepTo(here.app, beside(here, here.key === '[' ? -1 : 1)!),
  },
  {
    name: 'filter',
    keys: ['/', 'Ctrl+F'],
    hint: 10,
    help: 'Show only the rows with these words',
    run: async ({ app }) => {
      const { page } = app;
      const old = page.filter;
      page.filter =
        (await app.request({
          title: 'Filter',
          initial: old,
          onType: (text) => page.filterBy(text),
        })) ?? old;
    },
  },
  {
    name: 'sort',
    keys: ['Ctrl+T'],
    letters: ['s'],
    help: 'Sort by this column: up, down, then as it was',
    disabled: ({ app }) => !app.page.sheet.sortable && 'This screen has an order of its own.',
    run: ({ app: { page } }) => {
      const { column, sort } = page;
      page.sort =
        sort?.column !== column
          ? { column, descending: false }
          : sort.descending
            ? undefined
            : { column, descending: true };
      page.row = 0;
    },
  },
  {
    name: 'show everything',
    keys: ['Ctrl+A'],
    letters: ['z'],
    help: 'Show or hide idle rows, and the tables, columns and reports that this plan does not use',
    disabled: needsPlan,
    run: ({ app, cell, row }) => {
      app.everything = !app.everything;
      // Rows and columns come and go around the cursor, which stays on its cell.
      app.page.focus = (other, { cells }) =>
        cell?.target
          ? isDeepStrictEqual(other.target, cell.target)
          : !row?.wide && cells[0]?.text === row?.cells[0]?.text && isDeepStrictEqual(other.why, cell?.why);
      app.say(`${app.everything ? 'Showing' : 'Hiding'} what this plan does not use.`);
    },
  },
];
