import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, steeltime } from '../support/run.js';
import { openTerminal } from '../support/terminal.js';

test('Ctrl+C during a search keeps the best plan so far, as not proven', async () => {
  const path = join(scratch(), 'depots.db');
  steeltime('new', path, '--example', 'depots');
  const terminal = openTerminal(['solve', path], { rows: 50, columns: 120 });
  await terminal.see(/Searching: best so far [\d,]+, at most [\d.,]+% \([\d.,]+\) from the best possible/);
  terminal.press('Ctrl+C');
  expect(await terminal.exited).toBe(4);
  expect(terminal.text()).toContain('not proven optimal');
  const [run] = steeltime('history', path, '--json').json();
  expect(run.summary.status).toBe('stopped');
  expect(run.summary.objective).toBeLessThanOrEqual(-5344102.57);
  expect(run.summary.gap).toBeGreaterThan(0);
});
