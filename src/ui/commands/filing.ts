import { existsSync } from 'node:fs';
import { isEmpty, type Data } from '../../model/data/data.js';
import { DataError, FileError } from '../../model/errors.js';
import { importSource, type ImportOptions } from '../../library/import-source.js';
import { openPlan } from '../../library/open-plan.js';
import { rolledText } from '../../output/text/rolled-text.js';
import { splitText } from '../../output/text/split-text.js';
import { changeText, countChanges } from '../../output/text/change-text.js';
import { findingText } from '../../model/checks/finding.js';
import { wrap } from '../../output/text/wrap.js';
import type { App } from '../state/app.js';
import { Page } from '../state/page.js';
import { askNumber, askText, choicesOf } from './ask.js';
import { must, needsNoDraft, needsPlan, needsSolution, type Command } from './command.js';
import { settleDraft } from './drafting.js';

export const stemOf = ({ workbench }: App): string => workbench.plan.path!.replace(/\.\w+$/, '');

export async function askTarget(app: App, title: string, initial: string, help: string): Promise<string> {
  const path = await askText(app, { title, initial, help });
  if (existsSync(path)) await must(app.choose(`${path} exists`, { yes: 'Replace it' }, 'Esc leaves it alone.'));
  return path;
}

export function showList(app: App, title: string, texts: readonly string[]): void {
  app.go({ screen: 'text', title, lines: (width) => texts.flatMap((text) => wrap(text, width)) });
}

/** What to ask when a file's error names a flag of the command line. */
const SETTLERS = {
  decimal: (app: App) =>
    app.choose('Which decimal mark do the files use?', {
      point: 'A point, as in 1,234.5',
      comma: 'A comma, as in 1.234,5',
    }),
  encoding: (app: App) => app.request({ title: 'Code page of the files', initial: 'windows-1252' }),
  table: (app: App) => app.request({ title: 'Which table is in the file?', choices: choicesOf(Object.keys(app.data)) }),
};

async function importFiles(app: App): Promise<void> {
  const source = await askText(app, {
    title: 'Import from',
    help: "A workbook or a folder, of your own sheets or steeltime's tables. You will see the changes before they are made.",
  });
  const base: Data = app.data;
  const mode = isEmpty(base)
    ? 'replace'
    : await must(
        app.choose('The plan has data', {
          merge: 'Merge: update rows by key, and add new ones',
          replace: 'Replace it',
        }),
      );
  if (await (await import('../reading/import-sheets.js')).importSheets(app, source, mode)) return;
  let options: ImportOptions = { mode, dryRun: true };
  for (;;) {
    try {
      const { data, changes, findings } = await importSource(app.workbench.plan, source, options);
      if (changes.length === 0) return app.say('Nothing differs.');
      showList(app, 'Import', [
        ...findings.map((each) => `${each.severity}: ${findingText(each)}`),
        ...changes.map(changeText),
      ]);
      const answer = await app.choose(`Import ${source}?`, {
        yes: `Yes: ${countChanges(changes)}`,
        look: 'No, let me read the list',
      });
      if (answer !== 'look') app.stack.pop();
      if (answer === 'yes')
        app.workbench.edit(
          `import ${source}`,
          (latest) => {
            if (latest !== base) throw new FileError('The plan has changed since the files were read. Import again.');
            return data;
          },
          false,
        );
      return answer === 'yes'
        ? app.say(`Imported ${source}: ${countChanges(changes)}. Ctrl+Z undoes it.`, 'good')
        : undefined;
    } catch (error) {
      if (!(error instanceof DataError) || error.findings.length === 0) throw error;
      const texts = error.findings.filter(({ severity }) => severity === 'error').map(findingText);
      showList(app, 'Nothing was imported', texts);
      const flag = (['decimal', 'encoding', 'table'] as const).find(
        (name) => options[name] === undefined && texts.some((text) => text.includes(`--${name}`)),
      );
      if (!flag) return app.say(error.message, 'bad');
      options = { ...options, [flag]: await must<string>(SETTLERS[flag](app)) };
      app.stack.pop();
    }
  }
}

async function roll(app: App): Promise<void> {
  const periods = app.data.periods.map((row) => row.period!);
  const add = await must(
    app.request({
      title: 'Name of the new last period',
      help: `${periods[0]} is dropped, and its closing stock becomes opening stock. Empty adds no period.`,
    }),
  );
  const like = add
    ? await must(app.request({ title: `${add} copies`, choices: choicesOf(periods), initial: periods.at(-1) }))
    : undefined;
  const to = await askText(app, { title: 'File for the new plan', initial: `${stemOf(app)}-next.db` });
  const rolled = await app.results!.run('Rolling forward', app.data, 'roll', {
    ...app.options,
    to,
    add: add || undefined,
    like,
  });
  await offerToOpen(app, to, rolledText(rolled).slice(1));
}

async function split(app: App): Promise<void> {
  const choices = choicesOf(app.data.periods.map((row) => row.period!));
  const period = await must(app.request({ title: 'Period to split', choices }));
  const into = await askNumber(app, { title: `How many equal parts should ${period} have?`, initial: '4' });
  const to = await askText(app, { title: 'File for the new plan', initial: `${stemOf(app)}-split.db` });
  const result = await app.results!.run('Splitting', app.data, 'split', { period, into, to });
  await offerToOpen(app, to, splitText(result));
}

/** What there is to say about a new plan stays on the screen behind the question. */
async function offerToOpen(app: App, path: string, texts: readonly string[]): Promise<void> {
  showList(app, path, texts);
  if ((await app.choose(`Wrote ${path}`, { open: 'Open it', stay: 'Stay in this plan' })) === 'open')
    await app.open(await openPlan(path));
}

export const FILING: readonly Command[] = [
  {
    name: 'import',
    keys: [],
    help: 'Load a workbook, a folder of CSV files or one table',
    disabled: needsNoDraft,
    run: ({ app }) => importFiles(app),
  },
  {
    name: 'reading',
    keys: [],
    help: 'See and change how your own sheets were read',
    disabled: needsNoDraft,
    run: async ({ app }) => (await import('../reading/import-sheets.js')).reviewReading(app),
  },
  {
    name: 'export',
    keys: [],
    help: 'Write the data to a workbook or folder, or the problem to .mps or .lp',
    disabled: needsPlan,
    run: async ({ app }) => {
      const target = await askTarget(
        app,
        'Export to',
        `${stemOf(app)}.xlsx`,
        'An .xlsx file or a folder for the data; .mps or .lp for the problem.',
      );
      await app.results!.run('Writing', app.data, 'export', target, app.options);
      app.say(`Wrote ${target}.`, 'good');
    },
  },
  {
    name: 'write report',
    keys: [],
    help: 'Write all reports to a page or a workbook',
    disabled: needsSolution,
    run: async ({ app }) => {
      const target = await askTarget(
        app,
        'Write the report to',
        `${stemOf(app)}-report.html`,
        'End the name in .html for a page, or .xlsx for a workbook.',
      );
      await app.results!.run('Writing', app.data, 'writeDocument', target, app.discounted);
      app.say(`Wrote ${target}.`, 'good');
    },
  },
  {
    name: 'roll forward',
    keys: [],
    help: "Write next period's plan",
    disabled: needsNoDraft,
    run: ({ app }) => roll(app),
  },
  {
    name: 'split a period',
    keys: [],
    help: 'Write a plan in which one period is several shorter ones',
    disabled: needsNoDraft,
    run: ({ app }) => split(app),
  },
  {
    name: 'open another plan',
    keys: [],
    help: 'Choose a plan or an example',
    disabled: needsPlan,
    run: async ({ app }) => {
      await settleDraft(app);
      app.stack.push(new Page({ screen: 'start' }));
    },
  },
];
