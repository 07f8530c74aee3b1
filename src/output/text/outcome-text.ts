import { describePlace } from '../../model/checks/finding.js';
import type { Mend } from '../../engine/diagnosis/diagnosis.js';
import type { Section } from '../../reports/explain/explanation.js';
import { formatCell, formatNumber, formatSigned, withUnit } from '../../model/format.js';
import { alignRows } from './table.js';

const shown = (value: Mend['from']): string =>
  typeof value === 'number' ? formatNumber(value) : formatCell(value) || 'blank';
export const mendText = (mend: Mend): string =>
  `${mend.scenario === undefined ? '' : `In ${mend.scenario}, `}${describePlace(mend)}: ${shown(mend.from)} → ${shown(mend.to)}`;

/** The arithmetic of one unit, as aligned lines. */
export function termLines({ terms, gain }: Section): string[] {
  if (terms.length === 0) return [];
  const rows = terms.map(({ label, quantity, unit, worth, amount }) => [
    label,
    withUnit(quantity, unit),
    `× ${formatNumber(worth)}`,
    formatSigned(amount),
  ]);
  return alignRows(
    [...rows, ['Gain from one more', '', '', formatSigned(gain ?? 0)]],
    [false, true, false, true],
    false,
  );
}
