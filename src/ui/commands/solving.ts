import { describeKey } from '../../model/data/keys.js';
import { pin } from '../../model/edits/pin.js';
import { RELEASES, type Release } from '../../engine/formulation/families.js';
import { DEFAULT_TIME_LIMIT } from '../../engine/solver/lots/has-lots.js';
import { settingsOf } from '../../model/data/settings.js';
import { formatNumber, plural } from '../../model/format.js';
import { showsPlan } from '../screens/screen.js';
import type { App } from '../state/app.js';
import { readNumber } from './ask.js';
import { must, needsPlan, needsSolution, type Command } from './command.js';
import { applyMend } from '../../engine/diagnosis/apply-mend.js';
import { FORCE } from './forcing.js';
import { enterText } from './write-cell.js';
import { DataError } from '../../model/errors.js';

const RELEASE_NOTES: Readonly<Record<Release, string>> = {
  capacity: "Facilities' capacity",
  minimums: 'Every minimum',
  storage: 'Storage space and stock_max',
  cover: 'Stock cover',
  'activity-limits': "Activities' min and max",
  fleet: 'Fleet sizes',
  terminals: 'Terminal hours',
  'lane-limits': "Lanes' min and max",
  throughput: "Sites' throughput limits",
};

async function chooseReleases(app: App): Promise<void> {
  for (let initial = ''; ;) {
    const released = app.options.release ?? [];
    const choices = RELEASES.map((value) => ({
      value,
      label: `[${released.includes(value) ? 'x' : ' '}] ${value}`,
      note: RELEASE_NOTES[value],
    }));
    initial = await must(
      app.request({
        title: 'Release limits',
        help: 'Enter switches one, and Esc ends. The data stays as it is.',
        choices,
        initial,
      }),
    );
    app.options = {
      ...app.options,
      release: RELEASES.filter((name) => released.includes(name) !== (name === initial)),
    };
  }
}

async function chooseView(app: App): Promise<void> {
  const choices = [
    { value: '', label: 'The base data' },
    ...app.data.scenarios.map(({ scenario, note }) => ({ value: `=${scenario}`, label: scenario!, note })),
    ...(app.data.scenarios.some((row) => row.weight)
      ? [{ value: '*', label: 'Stochastic', note: 'One plan for all scenarios that have a weight' }]
      : []),
  ];
  const view = await must(
    app.request({
      title: 'View',
      choices,
      help: 'Under a scenario, changed cells have a star, and edits to cells go into the scenario.',
    }),
  );
  app.options = {
    ...app.options,
    scenario: view.startsWith('=') ? view.slice(1) : undefined,
    stochastic: view === '*',
  };
}

function limitSearch(name: 'timeLimit' | 'gap', title: string): Command['run'] {
  return ({ app }) =>
    app.request({
      title,
      initial: String(app.options[name] ?? ''),
      help: name === 'gap' ? 'Empty for none.' : `Empty for none, or ${DEFAULT_TIME_LIMIT} in a model with lots.`,
      accept: (text) => {
        const value = text === '' ? undefined : readNumber(text);
        if (value! < 0) throw new DataError('Enter 0 or more.');
        if (name === 'gap' && value! > 1) throw new DataError('Enter a share, such as 1%.');
        app.options = { ...app.options, [name]: value };
      },
    });
}

export const PLANNING: readonly Command[] = [
  {
    name: 'why',
    keys: ['Ctrl+W'],
    letters: ['w'],
    hint: 1,
    help: 'Explain the number under the cursor',
    disabled: (here) =>
      (!here.cell?.why && 'Move to a figure of the plan, or to a price or limit.') || needsSolution(here),
    run: async ({ app, cell }) =>
      void (app.why = await app.results!.run('Working out why', app.data, 'why', cell!.why!)),
  },
  {
    name: 'chart',
    keys: ['Ctrl+G'],
    letters: ['c'],
    hint: 4,
    help: 'Chart the row over time: bars, a line, then none',
    disabled: ({ app, row }) => !row?.chart && !app.chart && 'Move to a row that has a figure for each period.',
    run: ({ app }) => (app.chart = app.chart === undefined ? 'bars' : app.chart === 'bars' ? 'line' : undefined),
  },
  {
    name: 'discounted',
    keys: [],
    letters: ['d'],
    hint: 5,
    help: 'Switch between nominal and discounted money',
    disabled: ({ app }) =>
      ((!showsPlan(app, app.page.route) || app.page.route.screen === 'impact') &&
        "That applies to the plan's statement, prices and reports. Press Ctrl+O.") ||
      (settingsOf(app.data).interestRate === 0 && 'The interest rate is 0, so they are the same. Press % to set one.'),
    run: ({ app }) => (app.discounted = !app.discounted),
  },
  {
    name: 'interest rate',
    keys: ['%'],
    help: 'Set the interest rate',
    disabled: needsPlan,
    run: ({ app }) =>
      app.request({
        title: 'Interest rate for each period',
        initial: `${Number((100 * settingsOf(app.data).interestRate).toPrecision(12))}%`,
        help: 'Such as 1.5%. Settings says whether the plan seeks nominal or discounted profit.',
        accept: (text) => {
          const rate = readNumber(text);
          // 0.5 could mean a half or half a percent.
          if (rate !== 0 && !text.includes('%')) throw new DataError('Write it with a % sign, such as 1.5%.');
          enterText(app, { table: 'settings', key: { name: 'interest_rate' }, column: 'value' }, String(rate));
        },
      }),
  },
  {
    name: 'mend',
    keys: ['Ctrl+K'],
    letters: ['m'],
    hint: 0,
    help: 'Make the smallest change that gives a plan, as a draft',
    disabled: ({ app }) =>
      !(app.results?.isCurrent(app.ask) && app.results.latest!.result?.summary.mend?.length) &&
      'There is nothing to mend.',
    run: ({ app }) => {
      const { scenario } = app.options;
      const mends = app.results!.latest!.result!.summary.mend!.map((mend) => ({
        ...mend,
        scenario: mend.scenario ?? scenario,
      }));
      app.workbench.edit(`mend ${plural(mends.length, 'cell')}`, (data) => applyMend(data, mends), true);
      app.say('Mended in a draft. Ctrl+S keeps it, and Ctrl+Z undoes it.', 'good');
    },
  },
  {
    name: 'pin',
    keys: [],
    letters: ['p'],
    hint: 6,
    help: 'Hold an activity or shipment at a level, as a draft, and plan around it',
    disabled: ({ app, cell }) =>
      (!cell?.pin && 'Move to an activity or a shipment in one period.') ||
      (app.options.scenario !== undefined && 'Pins go into the base data. Press F7 to view that.'),
    run: ({ app, cell }) => {
      const { kind, key, level } = cell!.pin!;
      return app.request({
        title: `Pin ${describeKey(key)} at`,
        initial: String(Number(level.toPrecision(12))),
        help: 'This sets its min and max for the period.',
        accept: (text) => {
          const value = readNumber(text);
          app.workbench.edit(
            `pin ${describeKey(key)} at ${formatNumber(value)}`,
            (data) => pin(data, kind, key, value),
            true,
          );
          app.say('Pinned in a draft. Ctrl+S keeps it, and Ctrl+Z undoes it.', 'good');
        },
      });
    },
  },
  FORCE,
  {
    name: 'view',
    keys: ['F7'],
    letters: ['v'],
    help: 'View the base, a scenario or the stochastic plan',
    disabled: ({ app }) =>
      app.data.scenarios.length === 0 &&
      'There are no scenarios. Add one in Data mode, or save a draft as one with F12.',
    run: ({ app }) => chooseView(app),
  },
  {
    name: 'release limits',
    keys: ['F6'],
    letters: ['R'],
    help: 'Plan as if some families of limits were not there',
    disabled: needsPlan,
    run: ({ app }) => chooseReleases(app),
  },
  {
    name: 'solve',
    keys: ['F5'],
    help: 'Solve again, after a cancel or a failure',
    disabled: needsPlan,
    run: ({ app }) => app.results!.solve(app.ask, true),
  },
  {
    name: 'time limit',
    keys: [],
    help: 'Stop each solve after some seconds',
    disabled: needsPlan,
    run: limitSearch('timeLimit', 'Seconds for each solve'),
  },
  {
    name: 'gap',
    keys: [],
    help: 'With choices, accept a plan within a share of the best',
    disabled: needsPlan,
    run: limitSearch('gap', 'Gap, such as 1%'),
  },
];
