import { expect, test } from 'vitest';
import { itemLabel } from '../../src/engine/formulation/describe.js';
import { bindingLimits } from '../../src/engine/solution/limits-in-plan.js';
import { differences } from '../../src/studies/compare/differences.js';
import { checkData } from '../../src/engine/check-data.js';
import { forModels, solve } from '../engine/helpers.js';

const namesOf = ({ data, whole }) =>
  new Map(
    bindingLimits(whole).map(({ reading, side, cell }) => {
      const label = itemLabel(data, reading.item);
      return [`${label} ${side}`, `${label} (${cell.column})`];
    }),
  );
const onlyIn = (one, other) => [...one].flatMap(([id, name]) => (other.has(id) ? [] : name));

test.each([{}, { network: true, choices: true }, { floor: true }])(
  'the limits that began or ceased to cost something in a plan of %o are those in only one list of costly limits',
  async (features) => {
    let changes = 0;
    await forModels(features, 12, async (data, random) => {
      const before = (await solve(data, { brief: true })).solution;
      const dearer = (row) =>
        row.sell_price ? { ...row, sell_price: row.sell_price * random.pick([0.1, 1, 9]) } : row;
      const edited = { ...data, material_periods: data.material_periods.map(dearer) };
      if (!before || checkData(edited).some(({ severity }) => severity === 'error')) return;
      const after = (await solve(edited, { brief: true })).solution;
      if (!after) return;
      const { began, ceased } = differences(before, after);
      const [old, now] = [before, after].map(namesOf);
      expect({ began, ceased }).toEqual({ began: onlyIn(now, old), ceased: onlyIn(old, now) });
      changes += began.length + ceased.length;
    });
    expect(changes).toBeGreaterThan(10);
  },
);
