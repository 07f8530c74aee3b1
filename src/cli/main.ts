#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { DataError, fileError, messageOf, SteeltimeError } from '../model/errors.js';
import { packagePath } from '../model/package-path.js';
import { parser } from './parser.js';

const words = process.argv.slice(2);

async function fail(error: unknown): Promise<void> {
  const { findingLines, printJson, tell } = await import('./output.js');
  const known = error instanceof SteeltimeError;
  const message = known ? error.message : `Unexpected failure: ${messageOf(error)}`;
  const findings = error instanceof DataError ? error.findings : [];
  tell([...findingLines(findings), ...message.split('\n')]);
  if (!known && process.env.STEELTIME_DEBUG) console.error(error);
  if (words.includes('--json'))
    printJson({ status: 'error', message, findings, questions: (error as { questions?: unknown }).questions });
  process.exitCode = known ? error.exitCode : 1;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early. The command still finishes, and gives its own exit code.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`${fileError('write the output', error).message}\n`);
  process.exit(1);
});
process.stderr.on('error', () => {});
// The library warns in Node's way, whose own wording is for programmers.
process.removeAllListeners('warning').on('warning', ({ message }) => process.stderr.write(`warning: ${message}\n`));

try {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  await parser(words, version).parseAsync();
} catch (error) {
  await fail(error);
}
