import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { importSource } from '../../library/import-source.js';
import { createPlan, openPlan } from '../../library/open-plan.js';
import { findingText } from '../../model/checks/finding.js';
import { isEmpty } from '../../model/data/data.js';
import { DataError, FileError } from '../../model/errors.js';
import { plural } from '../../model/format.js';
import { wrap } from '../../output/text/wrap.js';
import { askText } from '../commands/ask.js';
import { must } from '../commands/command.js';
import type { App } from '../state/app.js';
import { overviewRoute } from './overview-screen.js';
import { askOpenQuestions } from './questions.js';
import { Reader, type ImportOutcome, type Start } from './reader.js';
import { Review } from './review.js';

/** Only one reading is held at a time, as a large one takes much memory. */
let held: Reader | undefined;

function showTexts(app: App, title: string, texts: readonly string[]): void {
  app.go({ screen: 'text', title, lines: (width) => texts.flatMap((text) => wrap(text, width)) });
}

/** Runs `work`, and lists the errors if it is refused for some. */
async function listingErrors<T>(app: App, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof DataError) || error.findings.length === 0) throw error;
    showTexts(app, 'Nothing was imported', error.findings.map(findingText));
    throw new DataError(error.message);
  }
}

/** Shows how a source is read, and asks what it must. False for a source in steeltime's own tables. */
async function review(app: App, start: Start, take: (outcome: ImportOutcome) => Promise<void>): Promise<boolean> {
  held?.close();
  const reader = (held = new Reader(app, start));
  const { account } = await reader.request({ said: {} });
  if (!account) reader.close();
  if (!account) return false;
  const state = new Review(app, reader, account);
  const accept = async (): Promise<void> => {
    await take((await listingErrors(app, reader.request({ said: state.said, load: true }))).outcome!);
    reader.close();
  };
  app.go(overviewRoute(state, accept));
  await askOpenQuestions(state);
  return true;
}

const warnings = ({ findings }: ImportOutcome): string =>
  findings.length > 0 ? ` ${plural(findings.length, 'finding')} to look at: go to Findings.` : '';

/** Reads a planner's own sheets into the open plan, as one step that can be undone. */
export function importSheets(app: App, path: string, mode: 'merge' | 'replace', own = false): Promise<boolean> {
  const { data: base, workbench } = app;
  const depth = app.stack.length;
  return review(app, { path, base, mode, own, kept: workbench.plan.file!.keptImport() }, async (outcome) => {
    const { data, kept, changes, findings, summary } = outcome;
    if (!isEmpty(base) && changes.length > 0) {
      showTexts(app, 'What changes', [...findings.map((each) => `${each.severity}: ${findingText(each)}`), ...changes]);
      const answer = await app.choose(`Import ${path}?`, { yes: `Yes: ${summary}`, look: 'No, let me read the list' });
      if (answer !== 'look') app.stack.pop();
      await must(Promise.resolve(answer === 'yes' ? answer : undefined));
    }
    workbench.plan.file!.expectImport(data, kept);
    const change = (latest: typeof base): typeof base => {
      if (latest !== base) throw new FileError('The plan has changed since the files were read. Import again.');
      return data;
    };
    workbench.edit(`import ${path}`, change, false);
    app.stack = app.stack.slice(0, depth);
    if (isEmpty(base)) app.mode = 'Optimal';
    app.say(`Imported ${path}: ${summary}. Ctrl+Z undoes it.${warnings(outcome)}`, 'good');
  });
}

/** The stored reading, on the file that it was last used for. */
export function reviewReading(app: App): Promise<boolean> {
  const kept = app.workbench.plan.file!.keptImport();
  if (!kept)
    throw new DataError('This plan was not read from your own sheets, so it has no reading. Import some first.');
  return importSheets(app, kept.source, 'merge', true);
}

/** From a workbook or folder to a plan beside it. If that plan is there already, it offers to update it. */
export async function planFromSource(app: App, path: string): Promise<void> {
  const stem = (/^\.+[/\\]?$/.test(path) ? resolve(path) : path).replace(/\.\w+$|[/\\]+$/, '');
  let file = `${stem}.db`;
  if (existsSync(file)) {
    const choice = await must(
      app.choose(`${file} exists`, {
        update: `Update it from ${path}`,
        open: 'Open it as it is',
        another: 'Make another plan',
      }),
    );
    if (choice !== 'another') await app.open(await openPlan(file));
    if (choice === 'update' && !(await importSheets(app, path, 'merge')))
      app.say(`${path} is in steeltime's own tables. Type :import to load it.`);
    if (choice !== 'another') return;
    for (let n = 2; existsSync(file); n++) file = `${stem}-${n}.db`;
    file = await askText(app, { title: 'File name', initial: file });
  }
  const own = await review(app, { path }, async (outcome) => {
    await app.open(await createPlan(file, outcome));
    app.say(`Made ${file} from ${path}.${warnings(outcome)}`, 'good');
  });
  if (own) return;
  await listingErrors(app, importSource(file, path));
  await app.open(await openPlan(file));
  app.say(`Made ${file} from ${path}.`, 'good');
}
