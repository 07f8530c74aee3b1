import { itemKey, itemLabel, subjectLabel, subjectUnit } from '../../engine/formulation/describe.js';
import { FAMILIES, isVariableKind, type KindName } from '../../engine/formulation/families.js';
import type { VariableOrConstraint } from '../../engine/formulation/lp.js';
import { entriesOf } from '../../engine/formulation/matrix.js';
import type { Solution } from '../../engine/solution/solution.js';
import { isShut, readItem, type Reading } from '../../engine/solution/solved-lp.js';
import { rowsOfMatrix, stockPrices } from '../../engine/solution/stock-price.js';
import type { Key } from '../../model/data/data.js';
import { ruleFigures } from '../../reports/floor/rules.js';
import { priceAllowance, priceOf, unitCosts } from '../../reports/item-rows.js';
import { openingStock } from '../../reports/opening-stock.js';
import { findItems } from './questions.js';

export interface Figures extends Omit<Reading, 'item' | 'index'> {
  /** The range of its own price or cost cell over which the plan stays the same. */
  readonly range?: readonly [number, number];
  /** That cell's value. */
  readonly own?: number;
  /** All that one unit costs. Income counts as negative. */
  readonly cost?: number;
  /** For a rule, how far its sum is outside its limits, at a penalty. */
  readonly broken?: number;
}

/** One subject of the plan, by period. What is decided once stands at 0. */
export interface PlanSeries {
  readonly kind: KindName;
  readonly key: Key;
  readonly label: string;
  readonly unit: string;
  readonly once: boolean;
  /** A whole number, of which a little more has no price. */
  readonly whole: boolean;
  /** For stock, what there is before the first period. */
  readonly opening?: number;
  readonly at: (Figures | undefined)[];
}

export interface Selection {
  readonly kinds: readonly KindName[];
  /** Each entry lists key columns, one of which must hold the name. */
  readonly where: readonly { readonly columns: readonly string[]; readonly name: string | undefined }[];
  /** Keep shipments and sources that are never used. */
  readonly idle: boolean;
  readonly ranges: boolean;
}

export function planSeries(
  { lp, data, whole, cases }: Solution,
  { kinds, where, idle, ranges }: Selection,
): PlanSeries[] {
  const found = new Map<string, PlanSeries>();
  for (const variable of [true, false]) {
    (variable ? lp.variables : lp.constraints).forEach((item: VariableOrConstraint, index) => {
      const { subject, scenario } = item;
      if (
        !kinds.includes(subject.kind) ||
        !where.every(({ columns, name }) => columns.some((column) => subject.key[column] === name))
      )
        return;
      const id = `${subject.id} ${scenario}`;
      if (!found.has(id)) {
        const label =
          subjectLabel(data, subject) +
          (scenario === undefined ? (lp.parts && variable ? ' (decide now)' : '') : ` (${scenario})`);
        found.set(id, {
          kind: subject.kind,
          key: { ...subject.key, scenario },
          label,
          unit: subjectUnit(data, subject),
          once: item.period < 0,
          whole: variable && lp.variables[index]!.integer === true,
          opening:
            subject.kind === 'stock'
              ? openingStock(cases.find((each) => each.scenario === scenario)!.solved.lp.data, subject.key)
              : undefined,
          at: [],
        });
      }
      const reading = readItem(whole, variable, index);
      const priced = variable ? priceOf(whole, reading) : undefined;
      const price = ranges && FAMILIES[subject.kind].action && !FAMILIES[subject.kind].sparse ? priced : undefined;
      const allowance = price === undefined ? undefined : priceAllowance(whole, reading);
      const { level, min, max, binding, excess } = reading;
      const own = cases.find((each) => each.scenario === scenario);
      const gain = subject.kind === 'stock' ? stockPrices(own!.solved, subject.key)(item.period)! : reading.price;
      const rule =
        FAMILIES[subject.kind].signed && subject.key.rule !== undefined
          ? ruleFigures(own?.solved ?? whole, reading)
          : undefined;
      found.get(id)!.at[Math.max(item.period, 0)] = {
        level: rule?.value ?? level,
        broken: rule && Math.abs(rule.by),
        min,
        max,
        binding,
        excess,
        price: isShut(whole, item) ? 0 : gain,
        own: priced,
        cost: variable ? unitCosts(lp)[index] : undefined,
        range: allowance && [price! - allowance.down, price! + allowance.up],
      };
    });
  }
  return [...found.values()]
    .filter(({ kind, at }) => idle || !FAMILIES[kind].sparse || at.some((figures) => figures!.level !== 0))
    .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
}

export interface ItemDetail {
  readonly figures: Figures;
  readonly objective: number | undefined;
  readonly entries: readonly {
    readonly kind: KindName;
    readonly key: Key;
    readonly label: string;
    readonly coefficient: number;
    readonly level: number;
    readonly price: number;
  }[];
}

/** A variable with the constraints that it stands in, or a constraint with its variables. */
export function itemDetail(solution: Solution, kind: KindName, key: Key): ItemDetail | undefined {
  const { lp, data, whole } = solution;
  const variable = isVariableKind(kind);
  const items: readonly VariableOrConstraint[] = variable ? lp.variables : lp.constraints;
  const index = findItems(solution, kind, key).find((i) =>
    FAMILIES[kind].keys.every((column) => items[i]!.subject.key[column] === key[column]),
  );
  if (index === undefined) return undefined;
  const { level, min, max, price, binding, excess } = readItem(whole, variable, index);
  const entries = entriesOf(variable ? lp.problem.matrix : rowsOfMatrix(lp), index).map(([other, coefficient]) => {
    const { item, level, price } = readItem(whole, !variable, other);
    return {
      kind: item.subject.kind,
      key: { ...itemKey(data, item), scenario: item.scenario },
      label: itemLabel(data, item),
      coefficient,
      level,
      price,
    };
  });
  return {
    figures: { level, min, max, price, binding, excess },
    objective: variable ? lp.problem.cost[index] : undefined,
    entries,
  };
}
