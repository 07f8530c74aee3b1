import { reader, type Reading, type SolvedLp } from '../../engine/solution/solved-lp.js';
import { sumBy } from '../../model/data/group-by.js';
import { hasKind, itemRows, unitCosts } from '../item-rows.js';
import { field, keyFields, limitMark, type ReportDefinition } from '../report.js';

/** What a rule counts, by how much that is above (positive) or below its limits, and the penalty paid. */
export function ruleFigures(solved: SolvedLp, { item, level }: Reading): { value: number; by: number; cost: number } {
  const [over, under] = (['rule_over', 'rule_under'] as const).map((kind) =>
    reader(solved, kind, item.subject.key)(item.period),
  );
  const value = level + (over?.level ?? 0) - (under?.level ?? 0);
  const by = Math.max(0, value - item.upper) + Math.min(0, value - item.lower);
  return {
    value,
    by: Math.abs(by) < 1e-6 ? 0 : by,
    cost: sumBy([over, under], (each) => (each ? each.level * unitCosts(solved.lp)[each.index]! : 0)),
  };
}

export const rules: ReportDefinition = {
  title: 'Rules',
  help: 'Worth is the gain from raising the limit that is reached by one unit. A rule for the whole horizon stands in the last period, in whose money it is priced.',
  fields: [
    ...keyFields('rule', 'period'),
    field('span', 'text', 'holds for'),
    field('unit', 'text'),
    field('min', 'limit', 'least'),
    field('value', 'quantity'),
    field('max', 'limit', 'most'),
    field('limit', 'text'),
    field('broken_by', 'quantity'),
    field('cost', 'money', 'penalty paid'),
    field('dual', 'price', 'worth'),
  ],
  applies: hasKind('rule', 'horizon_rule'),
  derive: ({ value, min, max }) => ({
    // A least of 0 is a real limit here, since a rule's sum can be negative.
    limit: limitMark(value, min, max) ?? (min === 0 && Math.abs(value as number) < 1e-6 ? 'at minimum' : null),
  }),
  rows: (solved) => {
    const { data } = solved.lp;
    const place = new Map<unknown, number>(data.rules.map(({ rule }, n) => [rule, n]));
    const rows = (['rule', 'horizon_rule'] as const).flatMap((kind) =>
      itemRows(solved, kind, (reading) => {
        const { value, by, cost } = ruleFigures(solved, reading);
        const { period } = data.periods[reading.item.period]!;
        const span = kind === 'rule' ? 'period' : 'horizon';
        return { period, span, min: reading.min, value, max: reading.max, broken_by: Math.abs(by), cost };
      }),
    );
    return rows.sort((a, b) => place.get(a.rule)! - place.get(b.rule)!);
  },
};
