import type { PlanView } from '../../output/documents/plan-table.js';
import type { Route } from '../route.js';
import type { App } from '../state/app.js';
import { must, needsPlan, type Command, type Here } from './command.js';
import { setMode } from './routing.js';

const VIEWS: readonly PlanView[] = ['action', 'material', 'facility'];

const needsGrid = ({ app }: Here): string | false => !app.page.sheet.byPeriod && 'That works on the plan itself.';

/** By name it works in any mode. Its letter is for Optimal mode alone. */
const needsOptimal = (here: Here): string | false =>
  needsPlan(here) || (here.key !== ':' && here.app.mode !== 'Optimal' && 'Press Ctrl+O first.');

async function show(app: App, route: Route): Promise<void> {
  if (app.mode === 'Data') await setMode(app, 'Optimal');
  app.stack = app.stack.slice(0, 1);
  app.go(route);
}

/** A digit starts the period's number, so any of 99 periods is three keys away. */
async function choosePeriod({ app, key }: Here): Promise<void> {
  const periods = app.data.periods.map((row) => row.period!);
  const choices = periods.map((period, t) => ({ value: String(t), label: `${t + 1}  ${period}` }));
  const at = await must(app.request({ title: 'The plan in', choices, typed: /\d/.test(key) ? key : undefined }));
  await show(app, { screen: 'report', name: 'plan', period: periods[Number(at)] });
}

export const READING: readonly Command[] = [
  {
    name: 'one period',
    keys: [],
    letters: ['t'],
    hint: 3,
    help: 'Show what to do in one period. Typing its number starts this too',
    disabled: needsGrid,
    run: choosePeriod,
  },
  {
    name: 'group',
    keys: [],
    letters: ['b'],
    hint: 7,
    help: 'Set the plan out by action, by material or by facility',
    disabled: needsGrid,
    run: ({ app }) => {
      app.planView = VIEWS[(VIEWS.indexOf(app.planView) + 1) % VIEWS.length]!;
      app.say(`The plan by ${app.planView}.`);
    },
  },
  {
    name: 'reports',
    keys: [],
    letters: ['r'],
    hint: 2,
    help: 'List the profit statement, the bottlenecks, prices and every report',
    disabled: (here) =>
      needsOptimal(here) || (here.key !== ':' && here.app.page.route.screen === 'reports' && 'This is it.'),
    run: ({ app }) => show(app, { screen: 'reports' }),
  },
  {
    name: 'attention',
    keys: [],
    letters: ['a'],
    help: 'List all that needs attention',
    disabled: needsOptimal,
    run: ({ app }) => show(app, { screen: 'report', name: 'attention' }),
  },
];
