import type { Problem } from '../../engine/formulation/lp.js';
import { isNear, type SolvedLp } from '../../engine/solution/solved-lp.js';
import { rowsOfMatrix } from '../../engine/solution/stock-price.js';
import { withChoicesFixed } from '../../engine/solver/problem-edits.js';
import { balancesOf } from './inflows.js';

/**
 * Where nothing flows, as at an idle depot, many prices fit the plan, and a reduced cost alone can be far too
 * small. One more unit on a lane must also come from somewhere and go somewhere, and every step of that has a
 * reduced cost of its own. The cheapest such detour is exact for a pure network, and a lower bound otherwise.
 * Results are in their period's own money. Infinity means that no price would do.
 */
export interface Detours {
  /** The least that one more unit of a shipment loses. */
  readonly lossOfShipping: (variable: number) => number;
  /** The least that one more unit costs in a balance. */
  readonly costOfSupplying: (balance: number) => number;
}

type Direction = 1 | -1;
type Step = readonly [to: number, loss: number];

/** With `together`, the bounds also hold when several materials move at once and share a recipe. */
export function detoursOf(solved: SolvedLp, together: boolean): Detours {
  const { lp } = solved;
  const lossOf = moveLosses(solved, withChoicesFixed(lp, solved.values));

  // Buying, making, selling and consuming lead to and from one node that stands for the outside.
  const outside = lp.constraints.length;
  const steps: Step[][] = Array.from({ length: outside + 1 }, () => []);
  const senders = new Map<number, number[]>();
  const add = (from: number, to: number, loss: number): unknown => loss < Infinity && steps[from]!.push([to, loss]);
  lp.variables.forEach(({ subject: { kind } }, j) => {
    const ends = balancesOf(solved, j);
    const [more, less] = [lossOf(j, 1), lossOf(j, -1)];
    if (ends.length === 2 && (kind === 'ship' || kind === 'stock')) {
      const [from, to] = fromAndTo(ends);
      (senders.get(to) ?? senders.set(to, []).get(to)!).push(from);
      add(from, to, more);
      add(to, from, less);
      return;
    }
    for (const [i, a] of ends) {
      const size = Math.abs(a) * (together ? ends.length : 1);
      add(i, outside, (a > 0 ? more : less) / size);
      add(outside, i, (a > 0 ? less : more) / size);
    }
  });

  const supply = distancesFrom(outside, steps, outside);
  const onward = new Map<number, Map<number, number>>();
  return {
    costOfSupplying: (i) => solved.duals[i]! + (supply.get(i) ?? Infinity) / lp.weightOf(lp.constraints[i]!),
    lossOfShipping: (j) => {
      const variable = lp.variables[j]!;
      const [from, to] = fromAndTo(balancesOf(solved, j));
      if (!onward.has(to)) {
        // Only the ways back to its senders are asked for, and all the distances would fill the memory.
        const farthest = Math.max(...senders.get(to)!.map((i) => supply.get(i) ?? Infinity));
        const all = distancesFrom(to, steps, outside, farthest);
        onward.set(to, new Map([outside, ...senders.get(to)!].map((i) => [i, all.get(i) ?? Infinity])));
      }
      const reached = onward.get(to)!;
      const back = Math.min(
        reached.get(from) ?? Infinity,
        (reached.get(outside) ?? Infinity) + (supply.get(from) ?? Infinity),
      );
      const loss = (lossOf(j, 1) + back) / lp.weightOf(variable);
      return loss < 1e-9 ? 0 : loss;
    },
  };
}

const fromAndTo = ([a, b]: readonly [number, number][]): [number, number] =>
  a![1] > 0 ? [a![0], b![0]] : [b![0], a![0]];

/** What moving a variable by one unit loses, in the solver's money. Infinity where its limits leave no room. */
function moveLosses(solved: SolvedLp, problem: Problem): (j: number, direction: Direction) => number {
  const { lp, values, activities } = solved;
  const hasRoom = (level: number, bound: number): boolean => !isNear(level, bound);
  const own = (j: number, direction: Direction): number =>
    hasRoom(values[j]!, (direction > 0 ? problem.upper : problem.lower)[j]!)
      ? Math.max(0, -direction * solved.reducedCosts[j]! * lp.weightOf(lp.variables[j]!))
      : Infinity;

  const { starts, indices, values: coefficients } = rowsOfMatrix(lp);
  /** What a row adds when variable j pushes it by `push`, and nothing outside the row can take that up. */
  const inRow = (i: number, j: number, push: number): number => {
    const row = lp.constraints[i]!;
    const free = hasRoom(activities[i]!, (push > 0 ? problem.rowUpper : problem.rowLower)[i]!);
    const alone = starts[i + 1]! - starts[i]! === 1;
    if (free) return alone ? Math.max(0, -push * solved.duals[i]! * lp.weightOf(row)) : 0;
    let least = Infinity;
    for (let k = starts[i]!; k < starts[i + 1]! && least > 0; k++) {
      if (indices[k] === j) continue;
      const a = coefficients[k]!;
      const loss = own(indices[k]!, a * push > 0 ? -1 : 1) * Math.abs(push / a);
      // Lost sales and stored stock belong to this one variable. Any other loss might be counted twice.
      const kind = lp.variables[indices[k]!]!.subject.kind;
      const belongs = (kind === 'lost' && row.subject.kind === 'demand') || row.subject.kind === 'storage_total';
      least = Math.min(least, belongs || loss === Infinity ? loss : 0);
    }
    return least;
  };

  const { matrix } = problem;
  return (j, direction) => {
    let loss = own(j, direction);
    for (let k = matrix.starts[j]!; k < matrix.starts[j + 1]! && loss < Infinity; k++) {
      const i = matrix.indices[k]!;
      if (lp.constraints[i]!.subject.kind !== 'balance') loss += inRow(i, j, direction * matrix.values[k]!);
    }
    return loss;
  };
}

/** Dijkstra's shortest paths, which may end at `stop` but not pass through it. Those over `beyond` past it may be too long. */
function distancesFrom(
  start: number,
  steps: readonly (readonly Step[])[],
  stop: number,
  beyond = Infinity,
): Map<number, number> {
  const best = new Map([[start, 0]]);
  const queue: Step[] = [[start, 0]];
  for (let next = queue.pop(); next; next = queue.pop()) {
    const [node, distance] = next;
    if (distance - beyond >= (best.get(stop) ?? Infinity)) break;
    if (distance > best.get(node)!) continue;
    if (node === stop && node !== start) continue;
    for (const [to, loss] of steps[node]!) {
      const further = distance + loss;
      if (further >= (best.get(to) ?? Infinity)) continue;
      best.set(to, further);
      let [low, high] = [0, queue.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (queue[middle]![1] >= further) low = middle + 1;
        else high = middle;
      }
      queue.splice(low, 0, [to, further]);
    }
  }
  return best;
}
