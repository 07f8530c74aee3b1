import { siteNames } from '../../../model/data/data.js';
import { isFilled } from '../../../model/data/filled.js';
import { sumBy } from '../../../model/data/group-by.js';
import { seriesOf } from '../../../model/data/series.js';
import { isDisposable, openingParts, perishables } from '../../../model/data/shelf-life.js';
import { TRADE, type Families } from '../family.js';
import type { FormulationPart } from '../formulation.js';

const families = {
  variables: {
    waste: {
      ...TRADE,
      label: (key) => `Throw away ${key.material}`,
      cost: 'waste_cost',
      line: 'waste',
      takes: 'wasted',
      action: 'waste',
      sparse: true,
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    waste: typeof families;
  }
}

/** A material with a shelf life or a waste_cost can be thrown away wherever it can be, and so can stock with a date. */
export const waste: FormulationPart = {
  ...families,
  *touches(data) {
    for (const material of perishables(data))
      for (const site of siteNames(data)) yield { role: 'use', key: { material, site } };
    if (!isFilled(data.material_periods, 'waste_cost')) return;
    for (const { key, at } of seriesOf(data, 'material_periods').all)
      if (at.some((row) => row?.waste_cost !== undefined)) yield { role: 'use', key };
  },
  build({ lp, data }) {
    if (perishables(data).size === 0 && !isFilled(data.material_periods, 'waste_cost')) return;
    const balances = lp.membersOf('balance');
    const lastDated = new Map<unknown, number>();
    for (const { key } of balances)
      for (const { until } of openingParts(data, key))
        if (until < Infinity) lastDated.set(key.material, Math.max(until, lastDated.get(key.material) ?? -1));
    for (const { key, at } of balances) {
      const trade = seriesOf(data, 'material_periods').find(key)?.at;
      const expired = sumBy(openingParts(data, key), ({ until, quantity }) => (until < 0 ? quantity : 0));
      at.forEach((balance, t) => {
        if (t > (lastDated.get(key.material) ?? -1) && !isDisposable(data, key, t)) return;
        const wasted = lp.variable(lp.subject('waste', key), t, t === 0 ? expired : 0);
        lp.charge(wasted, trade?.[t]?.waste_cost ?? 0);
        lp.take(balance!, wasted);
      });
    }
  },
};
