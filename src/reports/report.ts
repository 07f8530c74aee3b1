import type { Data } from '../model/data/data.js';
import type { Solution } from '../engine/solution/solution.js';
import type { SolvedLp } from '../engine/solution/solved-lp.js';

export const TOTAL = 'Total';

/**
 * How a column is shown, added up and discounted.
 * - `key`, `text`, `flag`: names, words and yes or no.
 * - `quantity`, `money`: add up over periods. `level`, such as stock, takes the last period's.
 * - `limit` adds up too, and null is no limit. `ceiling` is a limit on a level.
 * - `price` is money for a unit. `share` is a fraction of 1. `number` is any other.
 * - `range` is how far something can move, and null is no limit.
 */
export type FieldType =
  | 'key'
  | 'text'
  | 'flag'
  | 'quantity'
  | 'level'
  | 'money'
  | 'limit'
  | 'ceiling'
  | 'price'
  | 'share'
  | 'number'
  | 'range';

export interface Field {
  readonly name: string;
  readonly label: string;
  readonly type: FieldType;
  /** In CSV, JSON and workbooks, but left out of printed tables. */
  readonly detail?: boolean;
  /** It is that other level at the start of the period, so its total is the first period's. */
  readonly startOf?: string;
}

export type ReportValue = string | number | boolean | null;
export type ReportRow = Readonly<Record<string, ReportValue>>;
/** A row as a definition makes it. Undefined and infinite values become null.
 * Where there are many, begin each with a field and not with a spread, which is ten times slower on Node 20. */
export type DraftRow = Readonly<Record<string, ReportValue | undefined>>;

export interface Report {
  readonly name: string;
  readonly title: string;
  readonly fields: readonly Field[];
  readonly rows: readonly ReportRow[];
  /** What the figures mean, and what a reader must know before trusting them. */
  readonly notes: readonly string[];
}

export interface ReportOptions {
  /** One period's rows, or `total` for the sums over all periods. */
  readonly period?: string;
  /** Money at its worth at the start of the horizon, rather than in each period's own. */
  readonly discounted?: boolean;
  /** Leave out the rows in which nothing happens. */
  readonly active?: boolean;
  /** As people read it, where that differs: `bottlenecks` then has a row for each limit, not for each period. */
  readonly readable?: boolean;
  /** With `readable`: in the same words, but with no rows put together. */
  readonly all?: boolean;
}

/** A bar for each name in the column `by`, made of some figures end to end. */
export interface ChartSpec {
  readonly title: string;
  readonly by: string;
  readonly figures: readonly string[];
  /** A name that stands for the sum of the others. */
  readonly except?: string;
}

/** One figure, with the names of one column down and those of another across. */
export interface MatrixSpec {
  readonly title: string;
  readonly down: string;
  readonly across: string;
  readonly figure: string;
  /** Each name in this column has a table of its own. */
  readonly apart?: string;
}

export interface ReportDefinition {
  readonly title: string;
  readonly help: string;
  readonly fields: readonly Field[] | ((solution: Solution) => readonly Field[]);
  /** Called for each scenario of a stochastic solve, unless `whole` is set. */
  readonly rows: (solved: SolvedLp, solution: Solution, options: ReportOptions) => DraftRow[];
  /** For a report that needs no plan, and so helps where there is none. */
  readonly fromData?: (data: Data) => DraftRow[];
  readonly chart?: ChartSpec;
  readonly matrix?: MatrixSpec;
  readonly whole?: boolean;
  /** Its rows are already discounted, and already have their total. */
  readonly handlesTime?: boolean;
  /** Fields that follow from others, such as utilization. Worked out again for totals and expectations. */
  readonly derive?: (row: ReportRow) => DraftRow;
  /** Whether anything happens in a row. */
  readonly isActive?: (row: ReportRow) => boolean;
  /** The report for people, made from the one for programs. */
  readonly readable?: (report: Report, solution: Solution, options: ReportOptions) => Report;
  /** Whether a model has anything for it to show. Without this, it always does. */
  readonly applies?: (solution: Solution) => boolean;
}

/** The planner's words for the fields that programs know by the solver's. */
const LABELS: Readonly<Record<string, string>> = {
  level: 'quantity',
  minimum: 'least',
  maximum: 'most',
  vendored: 'from outside',
  utilization: 'use',
  lost: 'unmet',
  unit_cost: 'cost a unit',
  per_unit: 'cost a unit sold',
  from_site: 'from',
  to_site: 'to',
  to_material: 'into',
  cell_allow_up: 'most capacity may rise by',
  cell_allow_down: 'most capacity may fall by',
  buy_reduced_cost: 'gain from buying +1',
  sell_reduced_cost: 'gain from selling +1',
  stock_reduced_cost: 'gain from stocking +1',
};

export const field = (name: string, type: FieldType, label = LABELS[name] ?? name.replaceAll('_', ' ')): Field => ({
  name,
  type,
  label,
});
export const detail = (name: string, type: FieldType, label?: string): Field => ({
  ...field(name, type, label),
  detail: true,
});
export const keyFields = (...names: readonly string[]): Field[] => names.map((name) => field(name, 'key'));
export const ALLOWANCE_FIELDS = [field('allow_up', 'range', 'holds up'), field('allow_down', 'range', 'holds down')];

/** `used` as a share of `limit`, where there is a limit. */
export const shareOf = (used: ReportValue | undefined, limit: ReportValue | undefined): number | null =>
  typeof used === 'number' && typeof limit === 'number' && limit > 0 ? used / limit : null;

/** The word that marks a level at or past its limits. */
export function limitMark(
  level: ReportValue | undefined,
  min: ReportValue | undefined,
  max: ReportValue | undefined,
): string | null {
  const over = (a: ReportValue | undefined, b: ReportValue | undefined): number =>
    typeof a === 'number' && typeof b === 'number' ? (a - b) / (1e-6 + 1e-9 * Math.abs(b)) : NaN;
  if (over(level, max) > 1) return 'exceeded';
  if (over(level, min) < -1) return 'below minimum';
  if (over(level, max) >= -1) return 'full';
  return min && over(level, min) <= 1 ? 'at minimum' : null;
}
