import { fixed } from '../../model/format.js';

/** What a gap comes to in the objective's own unit. */
export const gapAmount = (gap: number, objective: number): number => gap * Math.max(Math.abs(objective), 1);

/** Two digits, and never below the truth. */
function roundedUp(value: number): string {
  const decimals = 1 - Math.floor(Math.log10(value));
  return fixed(Math.ceil(value * 10 ** decimals - 1e-9) / 10 ** decimals, Math.max(decimals, 0))
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '');
}

/** Such as "at most 1.8% (48,000) from the best possible". */
export const gapText = (gap: number, objective: number): string =>
  gap > 0
    ? `at most ${roundedUp(100 * gap)}% (${roundedUp(gapAmount(gap, objective))}) from the best possible`
    : 'the best possible';
