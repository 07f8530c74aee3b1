import { arrivals, LAGS } from '../../model/data/lags.js';
import { seriesOf } from '../../model/data/series.js';
import type { Key } from '../../model/data/value.js';
import { AT_SITE } from './family.js';
import { Formulation } from './formulation.js';

export const PURCHASE = {
  line: 'purchases',
  gives: 'bought',
  action: 'buy',
  topics: ['material', 'purchase'],
} as const;
export const OFFER = { ...AT_SITE, keys: ['supplier', ...AT_SITE.keys], table: 'offers' } as const;

export interface PurchaseTerms {
  readonly min: number;
  readonly max: number;
  readonly price: number;
}

/** One way to buy a material. A purchase is limited and paid when it is placed, and arrives after its lag. */
export function addPurchases(
  model: Formulation,
  kind: 'buy' | 'offer',
  key: Key,
  termsIn: (t: number) => PurchaseTerms | undefined,
): void {
  const { lp, data } = model;
  const subject = lp.subject(kind, key);
  const balance = model.balance(key);
  const committed = seriesOf(data, 'materials').find(key)!.base!.commit === true;
  arrivals(data, LAGS[kind], key).forEach((arrival, t) => {
    const terms = termsIn(t);
    if (!terms || arrival === undefined) return;
    const bought = lp.variable(subject, t, terms.min, terms.max, committed || model.committed(t));
    lp.charge(bought, terms.price);
    lp.give(balance(arrival), bought);
  });
}
