import { test } from 'vitest';
import { seed } from '../support/run.js';
import { launch } from './support.js';

test('a period is split from the terminal, which says whether the plan divides', async () => {
  const ui = await launch(seed('rolling-mill'));
  ui.goTo('split a period');
  ui.answer('Week 2', '', '');
  await ui.see('The plan divides', 'Wrote plan-split.db');
  ui.press('Enter');
  await ui.see(/^ plan-split.db.*current/);
  ui.goTo('Capacity prices');
  await ui.see(/1 +2 \(1\) +2 \(2\) +2 \(3\) +2 \(4\) +3/);
});
