import { TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { finding, type Finding } from '../../model/checks/finding.js';
import { rowsOf, type Data } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { spansOf } from '../../model/data/spans.js';
import { fixed, plural } from '../../model/format.js';
import { LIMITS } from '../../model/limits.js';
import { applyChange, changeOf } from '../../model/scenarios/apply-changes.js';
import { scenariosInView } from '../../model/scenarios/weighted-scenarios.js';
import { isPast, leastSize } from './least-size.js';
import type { Size } from './tally.js';

/** The largest problem for each use of it. */
const MOST = {
  check: { items: LIMITS.checked, coefficients: 2 * LIMITS.checked },
  solve: { items: LIMITS.solved, coefficients: LIMITS.coefficients },
  export: { items: LIMITS.generated, coefficients: LIMITS.generatedCoefficients },
} as const satisfies Record<string, Size>;

export type Purpose = 'solve' | 'export';

const SMALLER = "Use fewer periods, or list each lane's materials in lane_materials";

/**
 * Finds a model that is too large for its purpose, without the time and memory to build it. Each scenario of a
 * stochastic problem counts in full.
 */
export function checkSize(
  data: Data,
  purpose: Purpose,
  view: { readonly scenario?: string; readonly stochastic?: boolean } = {},
): Finding[] {
  const unlaid = checkCells(data);
  if (unlaid.length > 0) return unlaid;
  const scenarios = scenariosInView(data, view);
  const copies = Math.max(1, scenarios.length);
  const share = scaled(MOST[purpose], 1 / copies);
  if (isPlainlyWithin(data, share)) return [];
  const base = leastSize(data, share);
  if (!isPast(base, share)) return [];
  // A scenario may close enough to fit.
  const changes = groupBy(data.scenario_changes, (row) => row.scenario);
  const changed = scenarios.flatMap(({ scenario }) => (changes.has(scenario) ? [changes.get(scenario)!] : []));
  let size = scaled(base, copies - changed.length);
  for (const rows of changed) {
    if (isPast(size, MOST.export)) break;
    const own = leastSize(
      rows.reduce((seen, row) => applyChange(seen, changeOf(row)) ?? seen, data),
      share,
    );
    size = { items: size.items + own.items, coefficients: size.coefficients + own.coefficients };
  }
  return isPast(size, MOST[purpose]) ? [tooLarge(size, purpose, view.stochastic ? copies : undefined)] : [];
}

/** Counting can take longer than the rest of an edit, so it is skipped where even eight for each row and period would fit. */
function isPlainlyWithin(data: Data, limit: Size): boolean {
  // A line of a recipe is only a coefficient, and at most a balance.
  const counted = (table: TableName): number => rowsOf(data, table).length / (table === 'activity_flows' ? 4 : 1);
  const rows = sumBy(TABLE_NAMES, counted) + data.lanes.length * data.materials.length;
  const periods = data.periods.length;
  // Rules and ages multiply all the rest, blends multiply by elements, and orders by the periods that they wait.
  const oldest = data.materials.reduce((most, row) => Math.max(most, Math.min(row.shelf_life ?? 0, periods)), 0);
  const pairs = 2 * data.ingredients.length * data.compositions.length + 2 * data.orders.length * periods;
  const most = ((8 + data.rules.length + 3 * oldest) * rows + pairs) * periods;
  return periods <= 100 && !isPast({ items: most, coefficients: most }, limit);
}

const scaled = ({ items, coefficients }: Size, by: number): Size => ({
  items: items * by,
  coefficients: coefficients * by,
});

function tooLarge(size: Size, purpose: Purpose, scenarios: number | undefined): Finding {
  const exportable = !isPast(size, MOST.export);
  const part = size.items > MOST[purpose].items ? 'items' : 'coefficients';
  const needs = `at least ${fixed(size[part], 0)} ${part === 'items' ? 'variables and constraints' : part}`;
  const limit = `the limit ${purpose === 'solve' ? "of the solver's memory " : ''}is ${fixed(MOST[purpose][part], 0)}`;
  const smaller = scenarios ? 'Give fewer scenarios a weight, or use fewer periods' : SMALLER;
  return finding('error', scenarios ? 'scenarios' : 'periods', {}, null, {
    message: scenarios
      ? `The ${plural(scenarios, 'scenario')} are too large to ${purpose} together: they need ${needs}, and ${limit}.`
      : `The model is too large to ${purpose}: it needs ${needs}, and ${limit}.`,
    remedy: exportable ? `${smaller}, or export it as .mps for another solver.` : `${smaller}.`,
  });
}

/** Everything that reads a table lays each of its subjects out over all periods, so this comes before any of it. */
function checkCells(data: Data): Finding[] {
  const periods = data.periods.length;
  if (periods * sumBy(TABLE_NAMES, (table) => rowsOf(data, table).length) <= LIMITS.rowPeriods) return [];
  const subjects = sumBy(TABLE_NAMES, (table) => (table === 'periods' ? 0 : spansOf(data, table).length));
  if (periods * subjects <= LIMITS.rowPeriods) return [];
  return [
    finding('error', 'periods', {}, null, {
      message: `The model is too large to read: ${fixed(subjects, 0)} rows over ${plural(periods, 'period')} make ${fixed(periods * subjects, 0)}, and the limit is ${fixed(LIMITS.rowPeriods, 0)}.`,
      remedy: 'Use fewer periods, or plan a part of the business at a time.',
    }),
  ];
}

/** For `check`: an error when the model cannot be solved, and a warning when its scenarios cannot be together. */
export function sizeFindings(data: Data): Finding[] {
  const own = checkSize(data, 'solve');
  if (own.length > 0 || data.scenarios.length < 2) return own;
  return checkSize(data, 'solve', { stochastic: true }).map((each) => ({ ...each, severity: 'warning' }));
}

/** A warning when a model is too large for the quick tests of whether a plan can exist. */
export function tooLargeToTest(data: Data): Finding | undefined {
  if (!isPast(leastSize(data, MOST.check), MOST.check)) return undefined;
  return finding('warning', 'periods', {}, null, {
    message: `The model has more than ${fixed(MOST.check.items, 0)} variables and constraints, or ${fixed(MOST.check.coefficients, 0)} coefficients, so supply and capacity were not tested against demand.`,
    remedy: 'Solve it: if there is no plan, the solve says why.',
  });
}
