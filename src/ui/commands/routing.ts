import { existsSync } from 'node:fs';
import { isThing, isTimed, keysOf, subjectKeysOf } from '../../model/catalogue/catalogue.js';
import { onlySite, rowsOf, type Key } from '../../model/data/data.js';
import { describeKey, keyOf, pickKey } from '../../model/data/keys.js';
import { createPlan, openPlan } from '../../library/open-plan.js';
import { OF_THE_PLAN, type Mode, type Route } from '../route.js';
import { columnId } from '../screens/in-use.js';
import { isSelecting } from '../screens/table-sheet.js';
import type { GridRow, Target } from '../sheet.js';
import type { App } from '../state/app.js';
import { Page } from '../state/page.js';
import type { Question } from '../worker/questions.js';
import { askText } from './ask.js';
import type { Here } from './command.js';
import { settleDraft } from './drafting.js';

/** Whether two cells are about the same limit or decision, in the same period. */
function isAlike(one: Question, other: Question): boolean {
  if (!('kinds' in one && 'kinds' in other) || one.key.period === undefined) return false;
  return (
    one.key.period === other.key.period &&
    one.kinds.some((kind) => other.kinds.includes(kind)) &&
    Object.entries(one.key).every(([column, name]) => !name || (other.key[column] ?? name) === name)
  );
}

export async function setMode(app: App, mode: Mode): Promise<void> {
  if (mode === 'Data') await settleDraft(app);
  // The data and the plan of one thing have different rows.
  if ((mode === 'Optimal') !== (app.mode === 'Optimal')) {
    const about = app.page.route.screen === 'page' ? app.page.cell?.why : undefined;
    app.stack = app.stack.map((page) => (['page', 'home'].includes(page.route.screen) ? new Page(page.route) : page));
    if (about) app.page.focus = ({ why, value }) => value !== undefined && why !== undefined && isAlike(why, about);
  }
  app.mode = mode;
  // A report has no data behind it to edit, so leave it for the screen that led to it.
  const ofPlan: readonly string[] = mode === 'Optimal' ? ['impact'] : OF_THE_PLAN;
  app.stack = app.stack.filter(({ route }) => !ofPlan.includes(route.screen));
}

export async function goTo(app: App, route: Route): Promise<void> {
  if (route.screen !== 'plan') return app.go(route);
  if (route.source !== undefined)
    return (await import('../reading/import-sheets.js')).planFromSource(app, route.source);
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
  app.met.add(columnId(table, column));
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
export function beside({ app }: Here, step: number): Route | undefined {
  const { route } = app.page;
  const around = <T>(all: readonly T[], at: number): T | undefined => all[(at + step + all.length) % all.length];
  const periods = app.data.periods.map((row) => row.period!);
  if (route.screen === 'period') return { ...route, period: around(periods, periods.indexOf(route.period))! };
  if (route.screen === 'report') {
    const all = [undefined, ...periods, ...(app.page.sheet.byPeriod ? [] : ['Total'])];
    const timed =
      route.period !== undefined ||
      app.page.sheet.byPeriod ||
      app.page.sheet.columns.some(({ label }) => label === 'Period');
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

/** The screens that led here step along, so that the title stays true and Esc goes back to what was stepped to. */
export function stepTo(app: App, route: Route): void {
  app.page.route = route;
  const period = 'period' in route ? route.period : undefined;
  const key: Key = route.screen === 'page' ? route.key : { period };
  const [home, ...between] = app.stack.slice(0, -1);
  const kept = between.filter((page) => {
    if (page.route.screen !== 'page') return true;
    const own = keysOf(page.route.table);
    if (own.every((name) => name in key)) page.route = { ...page.route, key: pickKey(key, own) };
    // No page stands for "every period", or for the total.
    return (
      page.route.table !== 'periods' || !('period' in route) || app.data.periods.some((row) => row.period === period)
    );
  });
  app.stack = [home!, ...kept, app.page];
  app.stack.slice(0, -1).forEach((page, n) => {
    const next = app.stack[n + 1]!.route;
    if (next.screen !== 'page') return;
    const leadsThere = ({ open }: GridRow): boolean =>
      open?.screen === 'page' && open.table === next.table && describeKey(open.key) === describeKey(next.key);
    if (page.current && leadsThere(page.current)) return;
    page.focus = (_, row) => leadsThere(row);
    if (page.route.screen === 'table') page.filter = '';
  });
}
