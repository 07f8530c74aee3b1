import type { Data, RowOf } from '../../../model/data/data.js';
import { groupBy } from '../../../model/data/group-by.js';
import { termMatches } from '../../../model/data/rule-terms.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import type { Key } from '../../../model/data/value.js';
import { MIN_MAX, type ConstraintKind, type Families } from '../family.js';
import { Formulation, type FormulationPart } from '../formulation.js';
import { entry, LpBuilder, type Entry } from '../lp-builder.js';
import type { FamilyMember } from '../lp.js';
import { figuresOf } from '../measures.js';

const limitCell = numberReader('rule_periods');
const termCell = numberReader('rule_terms');

const RULE = { keys: ['rule'], unit: '{rule}', table: 'rule_periods', topics: ['rule'], section: 'capacity' } as const;
const LIMIT = { ...RULE, ...MIN_MAX, label: (key: Key) => `Rule ${key.rule}`, signed: true } as const;
const BREACH = {
  ...RULE,
  cost: 'penalty',
  line: 'penalties',
  locate: (data: Data, key: Key) => (spansHorizon(data, key) ? { key: { rule: key.rule! } } : undefined),
} as const;

const families = {
  variables: {
    rule_over: { ...BREACH, label: (key) => `Go over the rule ${key.rule}` },
    rule_under: { ...BREACH, label: (key) => `Fall short of the rule ${key.rule}` },
  },
  constraints: {
    rule: LIMIT,
    horizon_rule: { ...LIMIT, allPeriods: true },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    rules: typeof families;
  }
}

/** min ≤ Σ (factor × measure + previous_factor × measure in the period before) − over + under ≤ max */
export const rules: FormulationPart = { ...families, build: addRules };

const spansHorizon = (data: Data, key: Key): boolean => seriesOf(data, 'rules').find(key)?.base?.span === 'horizon';

function addRules(model: Formulation): void {
  const { lp, data } = model;
  if (data.rules.length === 0) return;
  const allTerms = seriesOf(data, 'rule_terms').all;
  const figures = figuresOf(model, new Set(allTerms.map(({ key }) => key.measure)));
  const termsByRule = groupBy(allTerms, ({ key }) => key.rule);
  for (const { key } of seriesOf(data, 'rules').all) {
    const terms = (termsByRule.get(key.rule) ?? []).map(({ key: term, at }) => ({
      at,
      counted: (figures.get(term.measure) ?? []).filter((figure) => termMatches(term, figure.key)),
    }));
    const sumIn = (t: number): Entry[] =>
      terms.flatMap(({ at, counted }) => {
        const times = (factor: number, period: number): Entry[] =>
          factor === 0
            ? []
            : counted
                .flatMap((figure) => figure.at[period] ?? [])
                .map((each) => entry(each.variable, factor * each.coefficient));
        return at[t]
          ? [...times(termCell(at[t], 'factor'), t), ...times(termCell(at[t], 'previous_factor'), t - 1)]
          : [];
      });
    const first = terms.some(({ at }) => at.some((row) => row?.previous_factor)) ? 1 : 0;
    const periods = [...data.periods.keys()].slice(first);
    const limits = seriesOf(data, 'rule_periods').find(key);
    if (!spansHorizon(data, key))
      for (const t of periods) addRule(lp, lp.subject('rule', key), t, limits?.at[t], sumIn(t));
    else if (periods.length > 0)
      addRule(lp, lp.subject('horizon_rule', key), periods.at(-1)!, limits?.base, periods.flatMap(sumIn));
  }
}

function addRule(
  lp: LpBuilder,
  rule: FamilyMember<ConstraintKind>,
  t: number,
  limits: RowOf<'rule_periods'> | undefined,
  entries: readonly Entry[],
): void {
  const [lower, upper] = [limitCell(limits, 'min'), limitCell(limits, 'max')];
  const row = lp.constraint(rule, t, { lower, upper, entries });
  if (limits?.penalty === undefined) return;
  for (const [kind, bound, sign] of [
    ['rule_over', upper, -1],
    ['rule_under', lower, 1],
  ] as const) {
    if (!Number.isFinite(bound)) continue;
    const breach = lp.variable(lp.subject(kind, rule.key), t);
    lp.charge(breach, limits.penalty);
    lp.terms.add(row, breach, sign);
  }
}
