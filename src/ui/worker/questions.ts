import { lineOf } from '../../engine/formulation/charge-list.js';
import { itemKey, subjectLabel, subjectUnit } from '../../engine/formulation/describe.js';
import { FAMILIES, isVariableKind, type KindName } from '../../engine/formulation/families.js';
import { isIncome } from '../../engine/formulation/family.js';
import { LOTS } from '../../engine/formulation/lot-kinds.js';
import type { StatementLine, VariableOrConstraint } from '../../engine/formulation/lp.js';
import type { Solution } from '../../engine/solution/solution.js';
import { lineName } from '../../engine/solution/statement.js';
import type { Control } from '../../engine/solver/solver-types.js';
import type { Key } from '../../model/data/data.js';
import { sumBy } from '../../model/data/group-by.js';
import { discountFactors } from '../../model/data/settings.js';
import { isForcible, type Forcible } from '../../model/edits/force.js';
import { DataError } from '../../model/errors.js';
import { formatNumber, withUnit } from '../../model/format.js';
import { termLines } from '../../output/text/outcome-text.js';
import { alignRows } from '../../output/text/table.js';
import { explainItems } from '../../reports/explain/explain.js';

/** One of the decisions that a figure adds up. */
export interface Part {
  readonly kind: KindName;
  readonly key: Key;
}

/** An answer is read on a small panel. */
const MOST_ITEMS = 12;

/**
 * What "why?" asks about: the first of some kinds that exists for a key, or a figure of the statement. A sum is
 * answered by those of its `parts` that exist.
 */
export type Question =
  | { readonly kinds: readonly KindName[]; readonly key: Key; readonly parts?: readonly Part[] }
  | { readonly line: StatementLine | 'profit'; readonly period?: string; readonly discounted: boolean };

export interface Answer {
  readonly title: string;
  readonly text: readonly string[];
  /** Aligned, so not to be wrapped. */
  readonly table: readonly string[];
}

/** The variables or constraints of a kind that fit `key`. Keys that the kind lacks are ignored. */
export function findItems({ lp, data }: Solution, kind: KindName, key: Key): number[] {
  const columns = [...FAMILIES[kind].keys, 'period'].filter((column) => key[column] !== undefined);
  return (isVariableKind(kind) ? lp.variables : lp.constraints).flatMap((item: VariableOrConstraint, index) => {
    if (
      item.subject.kind !== kind ||
      (key.scenario !== undefined && item.scenario !== undefined && item.scenario !== key.scenario)
    )
      return [];
    const own = itemKey(data, item);
    return columns.every((column) => own[column] === key[column] || (column === 'period' && own.period === undefined))
      ? [index]
      : [];
  });
}

const wholesBehind = (kind: KindName): KindName[] => {
  const kinds = isVariableKind(kind) ? LOTS[kind] : undefined;
  return kinds ? [kinds.on, kinds.count] : [];
};

/** A decision that the planner can force, as it stands in the plan. */
export interface Forced {
  readonly kind: Forcible;
  readonly key: Key;
  readonly level: number;
}

/** The one whole number, or order, behind a figure. */
export function forcibleIn(solution: Solution, question: Question): Forced {
  const { lp, data, whole } = solution;
  const { kinds, key } = 'kinds' in question ? question : { kinds: [], key: {} as Key };
  const asked = kinds.flatMap((kind) =>
    FAMILIES[kind].table === 'orders' ? ['order' as const] : [kind, ...wholesBehind(kind)],
  );
  for (const kind of key.period === undefined ? [] : asked.filter(isForcible)) {
    const [index] = findItems(solution, kind, kind === 'order' ? { ...key, period: key.due ?? key.period } : key);
    if (index === undefined) continue;
    if (kind === 'order') return { kind, key: itemKey(data, lp.constraints[index]!), level: 1 };
    return { kind, key: itemKey(data, lp.variables[index]!), level: Math.round(whole.values[index]!) };
  }
  throw new DataError('There is nothing to force here. Move to a lot, a load, an order or a crew in one period.');
}

export function answer(solution: Solution, question: Question, control: Control): Answer[] {
  if ('line' in question) return [breakDown(solution, question)];
  const parts = question.parts
    ?.slice(0, MOST_ITEMS)
    .filter(({ kind, key }) => findItems(solution, kind, key).length > 0);
  if (parts?.length) return parts.flatMap(({ kind, key }) => answer(solution, { kinds: [kind], key }, control));
  for (const kind of question.kinds) {
    const own = findItems(solution, kind, question.key).slice(0, MOST_ITEMS);
    // A quantity that comes in lots is first of all a matter of its setup.
    const lot =
      own.length === 1
        ? wholesBehind(kind)
            .flatMap((each) => findItems(solution, each, question.key))
            .slice(0, 1)
        : [];
    const items = [
      ...lot.map((index) => ({ variable: true, index })),
      ...own.map((index) => ({ variable: isVariableKind(kind), index })),
    ];
    if (items.length > 0)
      return explainItems(solution, items, control).sections.map((section) => ({
        title: section.title,
        text:
          own.length === 1 && isForcible(section.kind) && FAMILIES[section.kind].whole
            ? [...section.text, 'Press F to force it.']
            : section.text,
        table: termLines(section),
      }));
  }
  throw new DataError('The plan has no decision or limit here: the data does not allow one, or it is closed.');
}

/** The decisions behind a figure of the statement, largest first. */
function breakDown(
  { cases, data }: Solution,
  { line, period, discounted }: Extract<Question, { line: unknown }>,
): Answer {
  const parts = new Map<string, { level: number; amount: number; unit: string }>();
  for (const {
    weight,
    solved: { lp, values },
  } of cases) {
    const factors = discountFactors(lp.data);
    const counted = new Set<number>();
    lp.charges.variable.forEach((j, n) => {
      const t = lp.charges.period[n]!;
      const own = lineOf(lp.charges, n);
      if (
        values[j] === 0 ||
        (line !== 'profit' && own !== line) ||
        (period !== undefined && data.periods[t]!.period !== period)
      )
        return;
      const { subject } = lp.variables[j]!;
      const name = subjectLabel(data, subject);
      const part =
        parts.get(name) ?? parts.set(name, { level: 0, amount: 0, unit: subjectUnit(data, subject) }).get(name)!;
      if (counted.size < counted.add(j).size) part.level += weight * values[j]!;
      part.amount +=
        weight *
        values[j]! *
        lp.charges.amount[n]! *
        (discounted ? factors[t]! : 1) *
        (line === 'profit' && !isIncome(own) ? -1 : 1);
    });
  }
  const ranked = [...parts].sort(([, a], [, b]) => Math.abs(b.amount) - Math.abs(a.amount));
  const rows = ranked
    .slice(0, 20)
    .map(([name, { level, amount, unit }]) => [name, withUnit(level, unit), formatNumber(amount)]);
  if (ranked.length > 20)
    rows.push([`${ranked.length - 20} more`, '', formatNumber(sumBy(ranked.slice(20), ([, part]) => part.amount))]);
  return {
    title: `${lineName(line)} in ${period ?? 'all periods'}`,
    text: ranked.length > 0 ? [] : ['Nothing in the plan falls on this line.'],
    table: alignRows(rows, [false, true, true], false),
  };
}
