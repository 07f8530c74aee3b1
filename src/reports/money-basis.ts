import type { Data } from '../model/data/data.js';
import { interestText, settingsOf } from '../model/data/settings.js';

/** "in USD, not discounted". Without interest there is only one kind of money, and nothing to say of it. */
export function moneyBasis(data: Data, discounted = false): string {
  const { currency, interestRate } = settingsOf(data);
  const basis = discounted ? `discounted at ${interestText(data)}` : 'not discounted';
  return [currency && `in ${currency}`, interestRate !== 0 && basis].filter(Boolean).join(', ');
}

export function moneyNotes(data: Data, discounted = false): string[] {
  const basis = moneyBasis(data, discounted);
  return basis ? [`Money is ${basis}.`] : [];
}
