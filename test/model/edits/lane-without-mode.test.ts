// A blank mode matches every mode, so a change meant for a lane without one must not reach the lanes beside it.
import { expect, test } from 'vitest';
import { setInScenario } from '../../../src/model/edits/draft-to-scenario.js';
import { applyMend } from '../../../src/index.js';
import { best } from '../../engine/helpers.js';
import { LANE, route } from '../../engine/small-models.js';

const scenarios = [{ scenario: 'Dear' }];
const both = route({
  scenarios,
  lanes: [
    { ...LANE, cost: 1 },
    { ...LANE, mode: 'Rail', cost: 2 },
  ],
});
const cost = (key) => ({ table: 'lanes', column: 'cost', key });

test.each([
  ['a cell typed under a scenario', () => setInScenario(both, 'Dear', cost(LANE), 5)],
  ["a scenario's mend", () => applyMend(both, [{ ...cost(LANE), to: 5, scenario: 'Dear' }])],
])('%s is refused, naming the other lane', (_, change) => {
  expect(change).toThrow('would change Plant / Town / Rail too');
});

test('changes that reach only what they mean are made', async () => {
  const under = (data, key, value) => best(setInScenario(data, 'Dear', cost(key), value), { scenario: 'Dear' });
  expect(await under(both, { ...LANE, mode: 'Rail' }, 0)).toBe(800);
  expect(await under(route({ scenarios }), LANE, 5)).toBe(300);
  expect(await best(applyMend(both, [{ ...cost(LANE), to: 5 }]))).toBe(600);
});
