import { siteNames } from '../../../model/data/data.js';
import { isFilled } from '../../../model/data/filled.js';
import { sumBy } from '../../../model/data/group-by.js';
import { seriesOf } from '../../../model/data/series.js';
import { openingParts, perishables } from '../../../model/data/shelf-life.js';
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

/** A material with a shelf life or a waste_cost can be thrown away wherever it can be. */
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
    const perishable = perishables(data);
    if (perishable.size === 0 && !isFilled(data.material_periods, 'waste_cost')) return;
    for (const { key, at } of lp.membersOf('balance')) {
      const trade = seriesOf(data, 'material_periods').find(key)?.at;
      const expired = sumBy(openingParts(data, key), ({ until, quantity }) => (until < 0 ? quantity : 0));
      at.forEach((balance, t) => {
        const cost = trade?.[t]?.waste_cost;
        if (cost === undefined && !perishable.has(key.material!)) return;
        const wasted = lp.variable(lp.subject('waste', key), t, t === 0 ? expired : 0);
        lp.charge(wasted, cost ?? 0);
        lp.take(balance!, wasted);
      });
    }
  },
};
