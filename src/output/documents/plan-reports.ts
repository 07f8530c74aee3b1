import { EXPECTED, reportBuilder, reportsFor, TOTAL, type ReportBuilder } from '../../reports/build-report.js';
import type { Report, ReportRow } from '../../reports/report.js';
import { REPORTS } from '../../reports/reports.js';
import type { Solution } from '../../engine/solution/solution.js';
import type { StatementLine } from '../../engine/formulation/family.js';
import { lineName } from '../../engine/solution/statement.js';
import { asCosts } from './as-costs.js';

export const TOTAL_COST = 'Total cost';

/** The reports of one plan, each built once however many parts of a document show it. */
export class PlanReports {
  readonly names: readonly string[];
  readonly periods: readonly string[];
  private readonly built = new Map<string, Report>();
  private readonly build: ReportBuilder;

  constructor(
    readonly solution: Solution,
    readonly discounted: boolean,
  ) {
    this.build = reportBuilder(solution);
    this.names = reportsFor(solution);
    this.periods = solution.data.periods.map((row) => row.period!);
  }

  /** Its notes leave out the plan's caveats, which a document gives once, at the top. */
  get(name: string, period?: typeof TOTAL, all = false): Report {
    const id = `${name} ${period} ${all}`;
    if (!this.built.has(id)) {
      const { solution, discounted } = this;
      const report = asCosts(this.build(name, { discounted, period, all, readable: true }), solution);
      const rows = name === 'costs' ? report.rows.map(namedAsInStatement) : report.rows;
      this.built.set(id, { ...report, rows, notes: report.notes.filter((note) => !solution.notes.includes(note)) });
    }
    return this.built.get(id)!;
  }

  /** The plan's rows, or the expected ones of a stochastic plan. None where the report does not apply. */
  expected(name: string, period?: typeof TOTAL): readonly ReportRow[] {
    return this.names.includes(name) ? this.get(name, period).rows.filter(isExpected) : [];
  }

  /** Whether a report's sum over periods says anything that its rows do not. */
  hasTotal(name: string): boolean {
    return this.periods.length > 1 && this.get(name).fields.some((field) => field.name === 'period');
  }
}

const namedAsInStatement = (row: ReportRow): ReportRow => ({
  ...row,
  component: row.component === 'all' ? TOTAL_COST : lineName(row.component as StatementLine),
});

export const isExpected = (row: ReportRow): boolean => (row.scenario ?? EXPECTED) === EXPECTED;

/** The rows in which something happens. */
export function activeRows({ name, rows }: Report): readonly ReportRow[] {
  const isActive = REPORTS[name]?.isActive;
  return isActive ? rows.filter(isActive) : rows;
}

/** A row's figure, where blank counts as nothing. */
export const amountIn = (row: ReportRow | undefined, name: string): number =>
  typeof row?.[name] === 'number' ? row[name] : 0;

/** The unit that the rows share, or the plain word where they differ. */
export const unitOf = (rows: readonly ReportRow[]): string =>
  rows.every((row) => row.unit === rows[0]!.unit) ? String(rows[0]?.unit ?? 'units') : 'units';
