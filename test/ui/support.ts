import { join } from 'node:path';
import { createPlan, importSource, openPlan } from '../../src/index.js';
import { scratch } from '../support/run.js';
import { openTerminal } from '../support/terminal.js';

/** Opens the application on a new plan: empty, or made from a folder of tables. */
export async function launch(source, options = {}) {
  const cwd = scratch();
  const path = join(cwd, 'plan.db');
  if (typeof source === 'string') await importSource(path, source);
  else (await createPlan(path, { data: source })).close();
  const terminal = openTerminal(['plan.db'], { cwd, ...options });
  await terminal.see(source === undefined ? 'An empty plan' : /· current|· improving|No plan|Cannot be solved/);
  const saved = async () => {
    const plan = await openPlan(path);
    plan.close();
    return plan.data;
  };
  return { ...terminal, cwd, path, saved };
}

/** Moves to the first row that has these words, by filtering. */
export const find = (words) => ['/', words, 'Enter'];
