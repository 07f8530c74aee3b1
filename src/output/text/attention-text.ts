import { formatMoney } from '../../engine/solution/headline.js';
import type { Report } from '../../reports/report.js';
import { ALL_IS_WELL } from '../../reports/plan/attention.js';
import { pad } from './width.js';
import { wrap } from './wrap.js';

/** Each matter as a sentence, after its money. */
export function attentionLines({ rows }: Report, width: number): string[] {
  if (rows.length === 0) return [ALL_IS_WELL];
  const cents = rows.every(({ money }) => Math.abs(money as number) < 100);
  const sums = rows.map(({ money }) =>
    typeof money === 'number' ? formatMoney(cents ? money : Math.round(money)) : '',
  );
  const meanings = rows.map(({ meaning }) => String(meaning ?? ''));
  const [sumWidth, meaningWidth] = [sums, meanings].map((texts) => Math.max(...texts.map((text) => text.length)));
  return rows.flatMap(({ what }, n) =>
    wrap(String(what), width, `  ${pad(sums[n]!, sumWidth!, true)} ${pad(meanings[n]!, meaningWidth!)}  `),
  );
}
