import { expect, test } from 'vitest';
import { steeltime } from '../support/run.js';

test('completion prints a script, and completes commands and flags', () => {
  expect(steeltime('completion')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('--get-yargs-completions'),
  });
  expect(steeltime('--get-yargs-completions', 'steeltime', 'so')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('solve'),
  });
  expect(steeltime('--get-yargs-completions', 'steeltime', 'solve', 'plan.db', '--sto').stdout).toContain(
    '--stochastic',
  );
});
