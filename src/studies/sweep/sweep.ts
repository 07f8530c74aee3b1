import { VARIABLE_KINDS } from '../../engine/formulation/families.js';
import { headlineLabel } from '../../engine/solution/headline.js';
import { hasRevenue } from '../../engine/solution/statement.js';
import { loadHighs } from '../../engine/solver/highs.js';
import type { Status } from '../../engine/solver/solver-types.js';
import { generate, settleView } from '../../engine/solving/generate.js';
import type { Outcome, SolveOptions, Summary } from '../../engine/solving/outcome.js';
import { Planner } from '../../engine/solving/planner.js';
import { columnFor, isTable, keysOf, valuesOf, type TableName } from '../../model/catalogue/catalogue.js';
import { checkStructure } from '../../model/checks/check-structure.js';
import { findingText, refuseErrors } from '../../model/checks/finding.js';
import type { Data, Key } from '../../model/data/data.js';
import { describeKey } from '../../model/data/keys.js';
import { declaredNames, foldWord, requireName, thingWord } from '../../model/data/names.js';
import { settingsOf } from '../../model/data/settings.js';
import { DECLARED_IN } from '../../model/data/thing-ids.js';
import { DataError } from '../../model/errors.js';
import { applyChanges, applyScenario, selectCells } from '../../model/scenarios/apply-changes.js';
import { findBreakpoints, type Breakpoint, type Sample } from './find-breakpoints.js';
import { shapeOf } from './plan-shape.js';
import { levelsOf, withColumns, withDecisions, type Decision } from './sweep-decisions.js';

export interface SweepOptions extends SolveOptions {
  readonly table: TableName;
  readonly column: string;
  /** Picks the cells. A key left out matches any. */
  readonly key?: Key;
  /** Whether each point is the cells' value (the default), their multiplier, or added to them. */
  readonly operation?: 'set' | 'scale' | 'add';
  readonly from: number;
  readonly to: number;
  /** How many points, the ends included. 11 by default. */
  readonly steps?: number;
  /** By default, the decision that the cells belong to and those that move most. */
  readonly show?: readonly Decision[];
}

export interface SweepPoint {
  readonly value: number;
  /** `error` when the data is invalid at this value. */
  readonly status: Status | 'error';
  readonly reason?: string;
  readonly objective: number | null;
  /** When the objective is not profit. */
  readonly goal?: Summary['goal'];
  readonly decisions: Readonly<Record<string, number | null>>;
}

export interface Sweep {
  readonly title: string;
  readonly points: readonly SweepPoint[];
  readonly breakpoints: readonly Breakpoint[];
  /** The points, and those on each side of every breakpoint, in order. Straight lines between them are true. */
  readonly trace: readonly SweepPoint[];
  /** False for a model with costs only, whose objective is minus its total cost. */
  readonly earns: boolean;
  /** What `objective` measures, such as "Discounted profit". */
  readonly label: string;
  readonly stopped: boolean;
}

/** Finding breakpoints may take this many solves times variables, so that a large model is not kept waiting. */
const SEARCH_BUDGET = 1_000_000;

/** Solves the model along a range of one cell or selection, each point warm from the last. Nothing is stored. */
export async function sweep(model: Data, options: SweepOptions): Promise<Sweep> {
  const { from, to, steps = 11, operation = 'set', cancelled } = options;
  if (!Number.isInteger(steps) || steps < 2 || steps > 1000)
    throw new DataError('A sweep takes a whole number of steps from 2 to 1,000.');
  if (!Number.isFinite(from) || !Number.isFinite(to) || from === to)
    throw new DataError('A sweep needs two different numbers to run between.');
  const { scenario, ...view } = settleView(model, options);
  // The swept value goes on top of the scenario's, which could otherwise overwrite it.
  const data = scenario === undefined ? model : applyScenario(model, scenario);
  const change = { ...settleSelection(data, options), operation };
  const shown = options.show?.map(({ kind, key = {} }) => ({
    kind: requireName('kind of decision', kind, VARIABLE_KINDS, foldWord),
    key: settleNames(data, key),
  }));
  const planner = new Planner(await loadHighs());
  let size = 1;
  let earns = false;
  let unproven = false;
  /** The swept cell may be the interest rate itself. */
  let discounted: Data | undefined;

  const solveAt = (value: number): Outcome | string => {
    try {
      const changed = applyChanges(data, [{ ...change, value }]);
      refuseErrors(checkStructure(changed, data));
      const lp = generate(changed, view);
      size = lp.variables.length * (lp.problem.integers.length > 0 ? 50 : 1);
      earns ||= hasRevenue(lp);
      if (settingsOf(changed).interestRate !== 0) discounted = changed;
      return planner.solve(lp, { ...options, cold: false, brief: true, onProgress: undefined });
    } catch (error) {
      if (error instanceof DataError && error.findings.length > 0) return findingText(error.findings[0]!);
      throw error;
    }
  };
  const sampleOf = (value: number, outcome: Outcome | string): Sample => ({
    value,
    shape: typeof outcome === 'string' ? { status: 'invalid', taken: new Set(), reached: new Set() } : shapeOf(outcome),
  });

  try {
    const points: SweepPoint[] = [];
    const samples: Sample[] = [];
    const column = columnFor(change.table, change.column, change.key);
    const whole = column.type === 'number' && column.whole;
    const evenly = Array.from({ length: steps }, (_, n) =>
      Number((from + ((to - from) * n) / (steps - 1)).toPrecision(12)),
    );
    const values = whole && operation !== 'scale' ? [...new Set(evenly.map((value) => Math.round(value) + 0))] : evenly;
    for (const [n, value] of values.entries()) {
      const outcome = solveAt(value);
      if (await pause(options, n + 1, values.length)) break;
      unproven ||= typeof outcome !== 'string' && outcome.solution?.unproven?.stopped === true;
      samples.push(sampleOf(value, outcome));
      points.push(pointOf(value, outcome, shown));
    }
    if (points.length > 0 && points.every((point) => point.status === 'error'))
      throw new DataError(`No point of the sweep is valid. ${points[0]!.reason}`);

    // Plans that the clock cut short differ by chance, and halving would only chase that.
    const budget = whole || unproven ? 0 : Math.min(SEARCH_BUDGET / size, 1500);
    const listed = shown ? withColumns(points) : withColumns(points, change);
    const names = Object.keys(listed[0]?.decisions ?? {});
    const between = new Map<number, SweepPoint>();
    const { breakpoints, sides } = await findBreakpoints(samples, budget, async (value) => {
      const outcome = solveAt(value);
      between.set(value, withDecisions(pointOf(value, outcome, shown), names));
      return (await pause(options)) ? undefined : sampleOf(value, outcome);
    });
    const trace = [...listed, ...sides.flatMap((value) => between.get(value) ?? [])];
    const verb = { set: '', scale: ', multiplied', add: ', with an amount added' }[operation];
    return {
      title: `${change.table === 'settings' ? change.key.name : `${change.column} of ${describeKey(change.key) || `all ${change.table}`}`}${verb}`,
      points: listed,
      breakpoints,
      trace: trace.sort((a, b) => (a.value - b.value) * (to - from)),
      earns,
      label: headlineLabel(discounted ?? data, earns, view.stochastic),
      stopped: (cancelled?.() ?? false) || points.some((point) => point.status === 'stopped'),
    };
  } finally {
    planner.dispose();
  }
}

function pointOf(value: number, outcome: Outcome | string, shown: readonly Decision[] | undefined): SweepPoint {
  if (typeof outcome === 'string') return { value, status: 'error', reason: outcome, objective: null, decisions: {} };
  const { status, objective, goal } = outcome.summary;
  const decisions = outcome.solution ? levelsOf(outcome.solution, shown ?? [], !shown) : {};
  return { value, status, objective, ...(goal && { goal }), decisions };
}

/** Reports progress, lets a Ctrl+C arrive, and says whether to stop. */
async function pause({ onProgress, cancelled }: SolveOptions, done?: number, total?: number): Promise<boolean> {
  if (total !== undefined) onProgress?.({ done, total });
  await new Promise(setImmediate);
  return cancelled?.() ?? false;
}

function settleNames(data: Data, key: Key): Key {
  return Object.fromEntries(
    Object.entries(key).flatMap(([column, name]) => {
      const table = DECLARED_IN[column];
      return name === undefined
        ? []
        : [[column, table ? requireName(thingWord(table), name, declaredNames(data, table)) : name]];
    }),
  );
}

function settleSelection(data: Data, options: SweepOptions): { table: TableName; column: string; key: Key } {
  const { table, operation = 'set' } = options;
  if (!isTable(table) || ['scenario_changes', 'factors'].includes(table))
    throw new DataError(`${table} cannot be swept.`);
  const column = requireName(`column of ${table} called`, options.column, valuesOf(table), foldWord);
  for (const name of Object.keys(options.key ?? {})) requireName(`key of ${table} called`, name, keysOf(table));
  const selection = { table, column, key: settleNames(data, options.key ?? {}) };
  if (columnFor(table, column, selection.key).type !== 'number')
    throw new DataError(`${column} of ${table} is not a number, so it cannot be swept.`);
  if (operation !== 'set' && selectCells(data, selection).length === 0)
    throw new DataError(`No ${column} is filled there, so there is nothing to ${operation}.`);
  return selection;
}
