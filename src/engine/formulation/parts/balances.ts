import { seriesOf } from '../../../model/data/series.js';
import { suppliesOf, SUPPLY_TABLES } from '../../../model/data/supplies.js';
import { AT_SITE, type Families } from '../family.js';
import type { FormulationPart } from '../formulation.js';

const families = {
  constraints: {
    balance: {
      ...AT_SITE,
      label: (key) => `Balance of ${key.material}`,
      topics: ['material'],
      locate: (data, key, t, role) => {
        const supply = role === 'cost' ? undefined : suppliesOf(data, key, t)[0];
        return supply && { table: supply.table, column: 'quantity' };
      },
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    balances: typeof families;
  }
}

/** The balances of goods that are simply there. Other parts make the rest as they need them. */
export const balances: FormulationPart = {
  ...families,
  touches: (data) =>
    SUPPLY_TABLES.flatMap((table) => seriesOf(data, table).all.map(({ key }) => ({ role: 'source', key }) as const)),
  selfContained: true,
  build(model) {
    for (const table of SUPPLY_TABLES) {
      for (const { key, at } of model.series(table)) {
        // Goods that nothing else touches must still go somewhere.
        at.forEach((_, t) => suppliesOf(model.data, key, t).length > 0 && model.balance(key)(t));
      }
    }
  },
};
