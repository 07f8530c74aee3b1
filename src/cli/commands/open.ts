import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { DataError, FileError } from '../../model/errors.js';
import { exampleNames, examplePath } from '../../library/examples.js';
import { createPlan, isSource, openPlan, TABLE_FILE } from '../../library/open-plan.js';
import { listOf } from '../../model/format.js';
import { tuneForEditing } from '../tune-v8.js';

export async function run({
  plan,
  example,
  _: others,
}: {
  plan?: string;
  example?: string;
  _: unknown[];
}): Promise<number> {
  // yargs prints the completion script itself, and then takes the word for a plan as well.
  if (plan === 'completion') return 0;
  if (others.length > 0) throw new DataError(`"${plan}" is not a command. See "steeltime --help".`);
  const source = example === undefined ? undefined : examplePath(example);
  const path = plan ?? (source && `${basename(source)}.db`);
  if (path !== undefined && source === undefined && !existsSync(path)) {
    if (TABLE_FILE.test(path))
      throw new FileError(
        `There is no file ${path}. Check its name, or make a workbook to fill with "steeltime template ${path.replace(TABLE_FILE, '.xlsx')}".`,
      );
    const advice = `Make it with "steeltime new ${path}", or see "steeltime --help".`;
    throw /[./\\]/.test(path)
      ? new FileError(`There is no plan ${path}. ${advice}`)
      : new DataError(`"${path}" is neither a command nor a plan. ${advice}`);
  }
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    const model = plan !== undefined && existsSync(plan) ? plan : source;
    if (model === undefined)
      throw new DataError(
        `The application needs a terminal. Name a plan or an --example to print its summary, or see "steeltime --help".\nThe examples are ${listOf(exampleNames(), 20)}.`,
      );
    return (await import('./report.js')).run({ model });
  }
  const files = path !== undefined && existsSync(path) && isSource(path) ? path : undefined;
  const opened =
    path === undefined || files ? undefined : await (existsSync(path) ? openPlan(path) : createPlan(path, { example }));
  // Ink ignores resizes when it finds these, though a person at a terminal may well have them set.
  delete process.env.CI;
  delete process.env.CONTINUOUS_INTEGRATION;
  process.env.NODE_ENV ??= 'production';
  if (opened) tuneForEditing(opened.data);
  await (await import('../../ui/start.js')).start(opened, files);
  return 0;
}
