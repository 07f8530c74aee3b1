import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draftToScenario } from '../../src/model/edits/draft-to-scenario.js';
import { addRow, memoryPlan, openModel, remove, setCells } from '../../src/index.js';
import { randomModel } from '../support/random-model.js';
import { seed } from '../support/run.js';

const COLUMNS = {
  material_periods: 'hold_cost',
  facility_periods: 'vendor_cost',
  activity_periods: 'cost',
  activity_flows: 'quantity',
};

test('a draft saved as a scenario solves as the draft does, and leaves the base alone', async () => {
  const edits = fc.array(
    fc.record({
      table: fc.constantFrom(...Object.keys(COLUMNS)),
      row: fc.nat(),
      period: fc.nat(),
      value: fc.constantFrom(0.5, 2, undefined),
    }),
    { minLength: 1, maxLength: 5 },
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(), edits, async (number, steps) => {
      const base = randomModel(number);
      const draft = steps.reduce((data, { table, row, period, value }) => {
        const { id, ...cells } = base[table][row % base[table].length];
        return setCells(data, table, {
          ...cells,
          period: [cells, ...base.periods][period % (base.periods.length + 1)].period,
          [COLUMNS[table]]: value,
        });
      }, base);
      const saved = draftToScenario(base, draft, 'Draft');
      const [direct, laid] = [
        (await memoryPlan(draft).solve({ brief: true })).summary,
        (await memoryPlan(saved).solve({ scenario: 'Draft', brief: true })).summary,
      ];
      expect(laid.status).toBe(direct.status);
      expect(laid.objective ?? 0).toBeCloseTo(direct.objective ?? 0, 5);
      expect({ ...saved, scenarios: [], scenario_changes: [] }).toEqual(base);
    }),
    { seed: 6, numRuns: 30 },
  );
});

test('a draft that adds a thing or deletes a row is refused', async () => {
  const { data } = await openModel(seed('rolling-mill'));
  for (const draft of [
    addRow(data, 'materials', { material: 'Plate' }),
    remove(data, 'activity_flows', { facility: 'Mill', activity: 'Roll bands', material: 'Bands', direction: 'out' }),
  ]) {
    expect(() => draftToScenario(data, draft, 'Draft')).toThrow('a scenario cannot do');
  }
});
