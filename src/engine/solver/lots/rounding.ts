import { groupBy } from '../../../model/data/group-by.js';
import type { Control, Status } from '../solver-types.js';
import { forEntries, NONE, type LotModel } from './layout.js';
import { mergedLots } from './merge-lots.js';
import type { Relaxation } from './relaxation.js';

/** Work that pauses between its solves, and ends with a plan unless it runs into a dead end or out of time. */
export type Attempt = Generator<void, Float64Array | undefined>;

const WHOLE = 1e-6;
/** In each pass over a period, a yes-or-no at this level or above becomes a yes. What is left at the end is a no. */
const PASSES = [0.7, 0.4, 0.15];
/** How many solves may find no plan before an attempt is given up. */
const SETBACKS = 60;

/** Turns the relaxed plan into one in whole numbers, by holding some and solving again so that the rest makes up for it. */
export class Rounding {
  private setbacks = 0;

  constructor(
    private readonly model: LotModel,
    private readonly relaxation: Relaxation,
    private readonly control: () => Control,
  ) {}

  /** In a few solves: gathers each stage of production into lots, from the last stage to the first. */
  *quickly(): Attempt {
    const { model, relaxation } = this;
    const depths = depthsOf(model);
    const gating = new Set(model.switchOf);
    const stages = groupBy(this.switches(), (j) => depths[model.itemOf[j]!] ?? 0);
    for (const [, switches] of [...stages].sort(([a], [b]) => a - b)) {
      const on = mergedLots(
        model,
        switches.filter((j) => gating.has(j)),
        relaxation,
      );
      const wanted = new Map(switches.map((j) => [j, gating.has(j) ? Number(on.has(j)) : Math.round(this.level(j))]));
      if (this.attempt(wanted, switches.length > model.problem.integers.length / 3) !== 'optimal') return undefined;
      yield;
    }
    return this.finish();
  }

  /** Keeps the yes-or-no decisions of an earlier plan if they can hold, and counts again. */
  *keeping(start: ReadonlyMap<number, number>): Attempt {
    const { lower, upper } = this.model.problem;
    this.relaxation.lower.set(lower);
    this.relaxation.upper.set(upper);
    const status = this.attempt(new Map(this.switches().map((j) => [j, start.get(j) ?? 0])), true);
    yield;
    return status === 'optimal' ? this.finish() : undefined;
  }

  /** Period by period, with new cuts for each. It takes many solves, and comes close to the best. */
  *carefully(): Attempt {
    const { model, relaxation } = this;
    const periods = groupBy(this.switches(), (j) => model.layout.columnPeriod[j]!);
    for (const [t, switches] of [...periods].sort(([a], [b]) => a - b)) {
      // Rounding so far has moved the plan to where the cuts at hand say little.
      if (t > 0 && relaxation.cut(Math.max(t - 2, 0), t + 3) && relaxation.solve(this.control()) !== 'optimal')
        return undefined;
      for (const least of PASSES) {
        yield;
        const likely = switches.filter((j) => this.isFree(j) && this.level(j) >= least);
        if (!this.hold(new Map(likely.map((j) => [j, 1])))) return undefined;
      }
      const rest = switches.filter((j) => this.isFree(j));
      if (!this.hold(new Map(rest.map((j) => [j, Number(this.level(j) >= PASSES.at(-1)!)])))) return undefined;
    }
    return this.finish();
  }

  /** Rounds the counts up. Batches add up over time, so what one period makes too many of, the next makes fewer. */
  private finish(): Float64Array | undefined {
    const { problem, layout, byRow } = this.model;
    const wanted = new Map<number, number>();
    const ahead = new Map<number, number>();
    for (const j of problem.integers.filter((each) => this.isFree(each))) {
      let isBatch = false;
      forEntries(problem.matrix, j, (i) => {
        isBatch ||= problem.rowLower[i] === problem.rowUpper[i] && byRow.starts[i + 1]! - byRow.starts[i]! === 2;
      });
      const needed = this.level(j) - (ahead.get(layout.series[j]!) ?? 0);
      wanted.set(j, Math.max(Math.ceil(needed - WHOLE), 0));
      if (isBatch) ahead.set(layout.series[j]!, wanted.get(j)! - needed);
    }
    return this.hold(wanted) && this.relaxation.solve(this.control()) === 'optimal'
      ? this.relaxation.values
      : undefined;
  }

  /** Where the values cannot all hold, it takes half at a time, and at last rounds one the other way. */
  private hold(wanted: ReadonlyMap<number, number>): boolean {
    const status = this.attempt(wanted);
    if (status !== 'infeasible' || ++this.setbacks > SETBACKS) return status === 'optimal';
    const { lower, upper } = this.model.problem;
    for (const j of wanted.keys()) [this.relaxation.lower[j], this.relaxation.upper[j]] = [lower[j]!, upper[j]!];
    const surest = [...wanted].sort(([a, x], [b, y]) => Math.abs(x - this.level(a)) - Math.abs(y - this.level(b)));
    if (surest.length > 1) {
      const half = surest.length >> 1;
      return this.hold(new Map(surest.slice(0, half))) && this.hold(new Map(surest.slice(half)));
    }
    const [j, value] = surest[0]!;
    return (
      this.attempt(new Map([[j, value > this.level(j) ? Math.floor(this.level(j)) : Math.ceil(this.level(j))]])) ===
      'optimal'
    );
  }

  private attempt(wanted: ReadonlyMap<number, number>, afresh = false): Status {
    const { lower, upper } = this.model.problem;
    let moved = false;
    for (const [j, value] of wanted) {
      const within = Math.min(Math.max(value, Math.ceil(lower[j]!)), Math.floor(upper[j]!));
      this.relaxation.lower[j] = this.relaxation.upper[j] = within;
      moved ||= Math.abs(within - this.level(j)) > WHOLE;
    }
    return moved ? this.relaxation.solve(this.control(), afresh) : 'optimal';
  }

  private switches(): number[] {
    const { integers, upper } = this.model.problem;
    return integers.filter((j) => this.isFree(j) && upper[j]! <= 1);
  }

  private isFree(j: number): boolean {
    return this.relaxation.lower[j]! < this.relaxation.upper[j]!;
  }

  private level(j: number): number {
    return this.relaxation.values[j]!;
  }
}

/** For each item, how many stages of lots follow it. Loops are cut short. */
function depthsOf({ problem, layout, itemOf, switchOf }: LotModel): Int32Array {
  const depths = new Int32Array(layout.items);
  for (let pass = 0; pass < 4; pass++) {
    const last = depths.slice();
    itemOf.forEach((item, j) =>
      forEntries(problem.matrix, j, (i, a) => {
        const source = layout.balanced[i]!;
        if (a > 0 && source !== NONE && source !== item)
          depths[source] = Math.max(depths[source]!, last[item]! + Number(switchOf[j] !== NONE));
      }),
    );
  }
  return depths;
}
