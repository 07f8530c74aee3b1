import { numberReader, seriesOf } from '../../../model/data/series.js';
import { MIN_MAX, type Families } from '../family.js';
import type { FormulationPart } from '../formulation.js';
import { addPurchases, OFFER, PURCHASE } from '../purchase.js';

const cell = numberReader('offers');

const families = {
  variables: {
    offer: {
      ...OFFER,
      ...PURCHASE,
      ...MIN_MAX,
      label: (key) => `Buy ${key.material} from ${key.supplier}`,
      cost: 'price',
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    offers: typeof families;
  }
}

/** Purchases from named suppliers, beside those of the `buy_` cells. */
export const offers: FormulationPart = {
  ...families,
  touches: (data) => seriesOf(data, 'offers').all.map(({ key }) => ({ role: 'source', key })),
  build(model) {
    for (const { key, at } of model.series('offers')) {
      addPurchases(
        model,
        'offer',
        key,
        (t) => at[t] && { min: cell(at[t], 'min'), max: cell(at[t], 'max'), price: cell(at[t], 'price') },
      );
    }
  },
};
