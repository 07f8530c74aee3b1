import { existsSync } from 'node:fs';
import { isThing, isTimed, keysOf, subjectKeysOf } from '../../catalogue/catalogue.js';
import { onlySite, rowsOf } from '../../data/data.js';
import { describeKey, keyOf, pickKey } from '../../data/keys.js';
import { createPlan, openPlan } from '../../plan/open-plan.js';
import { MODES, type Mode, type Route } from '../route.js';
import { isSelecting } from '../screens/table-sheet.js';
import type { Target } from '../sheet.js';
import type { App } from '../state/app.js';
import { Page } from '../state/page.js';
import type { Question } from '../worker/questions.js';
import { askText } from './ask.js';
import { needsPlan, type Command, type Here } from './command.js';
import { settleDraft } from './drafting.js';

export /** Whether two cells are about the same limit or decision, in the same period. */
function isAlike(one: Question, other: Question): boolean {
  if (!('kinds' in one && 'kinds' in other) || one.key.period === undefined) return false;
  return (
    one.key.period === other.key.period &&
    one.kinds.some((kind) => other.kinds.includes(kind)) &&
    Object.entries(one.key).every(([column, name]) => !name || (other.key[column] ?? name) === name)
  );
}

async function setMode(app: App, mode: Mode): Promise<void> {
  if (mode === 'Data') await settleDraft(app);
  // The data and the plan of one thing have different rows.
  if ((mode === 'Optimal') !== (app.mode === 'Optimal')) {
    const about = app.page.route.screen === 'page' ? app.page.cell?.why : undefined;
    app.stack = app.stack.map((page) => (['page', 'home'].includes(page.route.screen) ? new Page(page.route) : page));
    if (about) app.page.focus = ({ why, value }) => value !== undefined && why !== undefined && isAlike(why, about);
  }
  app.mode = mode;
  // A report has no data behind it to edit, so leave it for the screen that led to it.
  const ofPlan = mode === 'Optimal' ? ['impact'] : ['statement', 'report', 'across', 'item', 'impact'];
  app.stack = app.stack.filter(({ route }) => !ofPlan.includes(route.screen));
}

export async function goTo(app: App, route: Route): Promise<void> {
  if (route.screen !== 'plan') return app.go(route);
  if (route.path !== undefined) return app.open(await openPlan(route.path));
  const stem = route.example ?? 'plan';
  let initial = `${stem}.db`;
  for (let n = 2; existsSync(initial); n++) initial = `${stem}-${n}.db`;
  const path = await askText(app, { title: 'File name', initial });
  await app.open(await createPlan(/\.\w+$/.test(path) ? path : `${path}.db`, { example: route.example }));
}

/** Opens the screen that holds a cell, with the cursor on it, in a mode in which it can be changed. */
export function jumpTo(
  app: App,
  { table, key: given, column, id, scenario }: Target & { readonly scenario?: string },
): void {
  if (scenario !== undefined && !isSelecting(table)) app.options = { ...app.options, scenario, stochastic: false };
  const { site, ...rest } = given;
  const key = site === onlySite(app.data) && table !== 'sites' && table !== 'site_periods' ? rest : given;
  if (app.mode === 'Optimal')
    app.mode = app.results!.latest?.error && app.workbench.draft.length === 0 ? 'Data' : 'Update';
  const complete = subjectKeysOf(table).some((name) => key[name] !== undefined);
  if (table === 'settings') return app.go({ screen: 'settings' }, ({ target }) => target?.key.name === key.name);
  if (!complete || isSelecting(table) || (id !== undefined && (column === 'site' || keysOf(table).includes(column)))) {
    return app.go(
      { screen: 'table', table },
      ({ target }, row) => row.subject?.id === id && (target?.column === column || column === ''),
    );
  }
  const period = isTimed(table) ? key.period : undefined;
  app.go(
    { screen: 'page', table, key: pickKey(key, subjectKeysOf(table)) },
    ({ target }) =>
      target?.table === table &&
      (target.column === column || column === '') &&
      (!isTimed(table) || target.key.period === period),
  );
}

/** The screen beside this one: the next period, or the next thing of its kind. */
function beside({ app }: Here, step: number): Route | undefined {
  const { route } = app.page;
  const around = <T>(all: readonly T[], at: number): T | undefined => all[(at + step + all.length) % all.length];
  const periods = app.data.periods.map((row) => row.period!);
  if (route.screen === 'period') return { ...route, period: around(periods, periods.indexOf(route.period))! };
  if (route.screen === 'report') {
    const all = [undefined, ...periods, 'Total'];
    const timed = route.period !== undefined || app.page.sheet.columns.some(({ label }) => label === 'Period');
    return timed ? { ...route, period: around(all, all.indexOf(route.period)) } : undefined;
  }
  if (route.screen !== 'page' || !isThing(route.table)) return undefined;
  const keys = rowsOf(app.data, route.table).map((row) => keyOf(route.table, row));
  const key = around(
    keys,
    keys.findIndex((each) => describeKey(each) === describeKey(route.key)),
  );
  return key && { ...route, key };
}

/** A period's page that led here steps along, or else the title would name the wrong period. */
function stepTo(app: App, route: Route): void {
  app.page.route = route;
  const parent = app.stack.at(-2);
  if (parent?.route.screen !== 'page' || parent.route.table !== 'periods' || !('period' in route)) return;
  if (app.data.periods.some(({ period }) => period === route.period))
    parent.route = { ...parent.route, key: { period: route.period } };
  else app.stack.splice(-2, 1);
}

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
const FAR = 1e9;

export const NAVIGATION: readonly Command[] = [
  {
    name: 'move',
    keys: Object.keys(MOVES),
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
    keys: ['g', 'G'],
    keyOnly: true,
    help: 'Go to the first or last row',
    run: ({ app, key }) => app.page.moveBy(key === 'g' ? -FAR : FAR, 0),
  },
  {
    name: 'start, end',
    keys: ['Home', 'End'],
    keyOnly: true,
    help: 'Go to the first or last column',
    run: ({ app, key }) => app.page.moveBy(0, key === 'Home' ? -FAR : FAR),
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
    keys: [mode[0]!],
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
    keys: ['/'],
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
    keys: ['s'],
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
    keys: ['z'],
    help: 'Show or hide idle rows, and columns that this model does not use',
    disabled: needsPlan,
    run: ({ app }) => {
      app.everything = !app.everything;
      app.say(`${app.everything ? 'Showing' : 'Hiding'} idle rows and unused columns.`);
    },
  },
];
