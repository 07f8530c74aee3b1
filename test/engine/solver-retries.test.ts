import { expect, test } from 'vitest';
import { applyMend, memoryPlan, openModel } from '../../src/index.js';
import { packagePath } from '../../src/model/package-path.js';

// A random model, on which the dual simplex method of HiGHS 1.15 ends with the status "unknown".
test('a model that the first method cannot settle is still found infeasible, and mended', async () => {
  const plan = await openModel(packagePath('test/fixtures/dual-simplex-gives-up'));
  const { summary } = await plan.solve();
  expect(summary.status).toBe('infeasible');
  expect(summary.explanation.length).toBeGreaterThan(0);
  expect((await memoryPlan(applyMend(plan.data, summary.mend)).solve()).summary.status).toBe('optimal');
});
