import { itemKey, subjectLabel, subjectUnit } from '../engine/formulation/describe.js';
import { salesIn } from '../engine/formulation/families.js';
import { isIncome } from '../engine/formulation/family.js';
import { subjectsOf, type FamilyMember } from '../engine/formulation/lp.js';
import { dot } from '../engine/formulation/matrix.js';
import { readItem, type SolvedLp } from '../engine/solution/solved-lp.js';
import { costsOf, lineName, linesOf, periodStatements, totalOf } from '../engine/solution/statement.js';
import { sumBy } from '../model/data/group-by.js';
import { itemKeyFields } from './problem-reports.js';
import { field, keyFields, shareOf, type ReportDefinition } from './report.js';

export const profit: ReportDefinition = {
  title: 'Profit statement',
  help: 'Costs are positive, and profit is what is earned less all of them.',
  fields: ({ lp }) => [
    ...keyFields('period'),
    ...[...linesOf(lp), 'profit' as const].map((line) => field(line, 'money', lineName(line).toLowerCase())),
  ],
  handlesTime: true,
  rows: (solved, _, { discounted = false }) => {
    const statements = periodStatements(solved, discounted);
    return [
      ...statements.map((statement, t) => ({ period: solved.lp.data.periods[t]!.period, ...statement })),
      { period: 'Total', ...totalOf(statements) },
    ];
  },
};

/** The sum of some members' variables in one period, or in all. */
export function totalLevel({ values }: SolvedLp, members: readonly FamilyMember[], t?: number): number {
  return sumBy(members, ({ at }) => sumBy(t === undefined ? at : [at[t]], (j) => (j === undefined ? 0 : values[j]!)));
}

export const costs: ReportDefinition = {
  title: 'Cost by component',
  help: 'Per unit is the cost divided by all units sold in the period.',
  fields: [
    ...keyFields('component', 'period'),
    field('cost', 'money'),
    field('sold', 'quantity'),
    field('per_unit', 'price'),
  ],
  chart: { title: 'Cost by component', by: 'component', figures: ['cost'], except: 'all' },
  derive: (row) => ({ per_unit: shareOf(row.cost, row.sold) }),
  rows: (solved, { lp }) => {
    const statements = periodStatements(solved, false);
    const sales = salesIn(solved.lp);
    const sold = statements.map((_, t) => totalLevel(solved, sales, t));
    return [...linesOf(lp).filter((line) => !isIncome(line)), 'all' as const].flatMap((component) =>
      statements.map((statement, t) => ({
        component,
        period: lp.data.periods[t]!.period,
        sold: sold[t],
        cost: component === 'all' ? costsOf(statement) : statement[component],
      })),
    );
  },
};

export const scenarios: ReportDefinition = {
  title: 'The plan in each scenario',
  help: 'What the one stochastic plan earns if each scenario comes true.',
  fields: [
    ...keyFields('scenario'),
    field('weight', 'share'),
    field('revenue', 'money'),
    field('cost', 'money'),
    field('profit', 'money'),
    field('lost', 'quantity', 'lost sales'),
    field('worst', 'flag'),
  ],
  whole: true,
  handlesTime: true,
  applies: ({ lp }) => lp.parts !== undefined,
  rows: (_, { cases }, { discounted = false }) => {
    const objectives = cases.map(({ solved }) => dot(solved.lp.profit, solved.values));
    return cases.map(({ scenario, weight, solved }, s) => {
      const total = totalOf(periodStatements(solved, discounted));
      return {
        scenario,
        weight,
        revenue: total.revenue,
        cost: costsOf(total),
        profit: total.profit,
        lost: totalLevel(solved, subjectsOf(solved.lp, 'lost')),
        worst: s === objectives.indexOf(Math.min(...objectives)),
      };
    });
  },
};

export const decisions: ReportDefinition = {
  title: 'Decisions now and later',
  help: 'What is decided now is the same in every scenario. What waits is decided once the scenario is known.',
  fields: [
    ...keyFields('when', 'decision', 'period', 'scenario'),
    field('level', 'quantity'),
    field('unit', 'text'),
    ...itemKeyFields,
  ],
  whole: true,
  applies: ({ lp }) => lp.parts !== undefined,
  isActive: (row) => row.level !== 0,
  rows: (solved) =>
    [true, false].flatMap((shared) =>
      solved.lp.variables.flatMap((variable, j) => {
        const { data } = solved.lp;
        if (variable.shared !== shared || (variable.period < 0 && !variable.integer)) return [];
        return {
          when: shared ? 'now' : 'later',
          decision: subjectLabel(data, variable.subject),
          scenario: variable.scenario,
          level: readItem(solved, true, j).level,
          unit: subjectUnit(data, variable.subject),
          kind: variable.subject.kind,
          ...itemKey(data, variable),
        };
      }),
    ),
};
