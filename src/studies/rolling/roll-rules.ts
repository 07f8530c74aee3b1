import { entriesOf } from '../../engine/formulation/matrix.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import type { Solution } from '../../engine/solution/solution.js';
import { rowsOfMatrix } from '../../engine/solution/stock-price.js';
import { withCells, type Cells, type Data } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { seriesOf } from '../../model/data/series.js';
import { formatNumber, withUnit } from '../../model/format.js';
import { tidyQuantity } from './closing-position.js';
import { freeName, type Horizon } from './horizon.js';
import type { Note } from './roll-changes.js';

type Rules = Record<'rules' | 'rule_periods' | 'rule_terms', readonly Cells[]>;

/** What the first period's decisions add to a rule's sum in period `t`. */
function pastShare({ cases }: Solution, rule: string, t: number): number {
  return sumBy(cases, ({ weight, solved: { lp, values } }) => {
    const row = (lp.find('rule', { rule }) ?? lp.find('horizon_rule', { rule }))?.at[t];
    const entries = row === undefined ? [] : entriesOf(rowsOfMatrix(lp), row);
    const counts = (j: number): boolean =>
      lp.variables[j]!.period === 0 && FAMILIES[lp.variables[j]!.subject.kind].table !== 'rule_periods';
    return weight * sumBy(entries, ([j, factor]) => (counts(j) ? factor * values[j]! : 0));
  });
}

function lessened(limits: Cells, amount: number): Cells {
  const less = (limit: unknown): number | undefined =>
    typeof limit === 'number' ? tidyQuantity(limit - amount) : undefined;
  return withCells(limits, { min: less(limits.min), max: less(limits.max) });
}

/** Makes the rules that reach back to the dropped period count what it did. */
export function rollRules(solution: Solution, data: Data, shifted: Rules, horizon: Horizon, note: Note): Rules {
  const { dropped, add } = horizon;
  const period = data.periods[1]?.period;
  const counting = (terms: readonly Cells[]): Set<unknown> => new Set(terms.map((row) => row.rule));
  const [before, now] = [counting(data.rule_terms), counting(shifted.rule_terms)];
  // A rule about the dropped period alone has nothing left to count.
  const stays = ({ rule }: Cells): boolean => now.has(rule) || !before.has(rule);
  const [rules, terms] = [shifted.rules.filter(stays), [...shifted.rule_terms]];
  let limits = shifted.rule_periods.filter(stays);

  for (const { rule, span, unit } of data.rules.filter(stays)) {
    const own = seriesOf(data, 'rule_terms').all.filter(({ key }) => key.rule === rule);
    const isRamp = own.some(({ at }) => at.some((row) => row?.previous_factor));
    const bounds = seriesOf(data, 'rule_periods').find({ rule });
    if (span === 'horizon' && !isRamp) {
      const used = pastShare(solution, rule!, data.periods.length - 1);
      if (formatNumber(used) === '0') continue;
      const counted = `${dropped} counted ${withUnit(used, unit ?? '')} toward the rule ${rule}`;
      if (add === undefined) limits = limits.map((row) => (row === bounds?.base ? lessened(row, used) : row));
      note(
        add === undefined
          ? `${counted}, and its limits are lowered by that.`
          : `${counted}. Its limits now cover the new horizon in full. If they are for fixed dates, lower them by that.`,
      );
    } else if (isRamp && (span === 'horizon' || period === undefined))
      note(`The rule ${rule} compares periods, and does not look back to ${dropped}.`);
    else if (isRamp && bounds?.at[1]) {
      // A rule that compares periods starts in the second, so the first gets a rule of its own.
      const name = freeName(
        rule!,
        dropped,
        rules.map((row) => row.rule as string),
      );
      rules.push({ rule: name, unit });
      limits.push({ ...lessened(bounds.at[1], pastShare(solution, rule!, 1)), rule: name, period });
      for (const { at } of own)
        if (at[1]) terms.push(withCells(at[1] as Cells, { rule: name, period, previous_factor: undefined }));
      note(`The new rule ${name} holds ${period} to the rule ${rule}, given what ${dropped} did.`);
    }
  }
  return { rules, rule_periods: limits, rule_terms: terms };
}
