import { groupBy, sumBy } from '../../model/data/group-by.js';
import { formatShare, listOf } from '../../model/format.js';
import type { Finding } from '../../model/checks/finding.js';
import { leastContent } from './least-content.js';
import { sumOf } from './most-of.js';
import type { Bound, Limit, Relaxation } from './relaxation.js';
import { cellName, conflict, raising } from './wording.js';

const TRANSPORT = ['fleet', 'terminal'];
const OTHERS = ['capacity', 'tiers', 'unit_capacity', 'throughput', 'lane', 'flow'];
/** Rounds times variables, which keeps a large model quick. */
const EFFORT = 500_000;

/** Tolls under which the needs pay `load` times what all the limits can take in. */
interface Proof {
  readonly load: number;
  readonly needs: readonly Bound[];
  readonly weights: readonly number[];
}

/**
 * Fleets and terminals that can stand in for each other, but are too few together. Each limit gets a toll, raised
 * where the cheapest routes overfill it (the multiplicative weights method). If the least that demand must pay is
 * more than all the limits could take in when full, no sharing of the work fits.
 */
export function checkSharing(model: Relaxation, live: readonly number[]): Finding[] {
  const { lp, ends } = model;
  const rows = [...model.limits.values()].filter(({ item }) => [...TRANSPORT, ...OTHERS].includes(item.subject.kind));
  if (!rows.some(({ item }) => TRANSPORT.includes(item.subject.kind))) return [];
  const purchases = live
    .filter((j) => model.familyOf(j).gives === 'bought' && model.upper[j]! < Infinity)
    .map((j): Limit => ({ amount: model.upper[j]!, item: lp.variables[j]!, side: 'upper', terms: [[j, 1]] }));
  const limits = [...rows, ...purchases].filter(({ amount }) => amount > 0);
  const barred = new Set(rows.flatMap(({ amount, terms }) => (amount > 0 ? [] : terms.map(([j]) => j))));
  const byPeriod = groupBy(
    live.filter((j) => !barred.has(j)),
    (j) => lp.variables[j]!.period,
  );
  const onHand = lp.constraints.map(({ subject, upper }) => (subject.kind === 'balance' ? upper : 0));

  // What each limit takes in when full. They add up to 1.
  let weights = limits.map(() => 1 / limits.length);
  let proof: Proof | undefined;
  const usedSoFar = limits.map(() => 0);
  for (let round = 0; round < Math.min(120, EFFORT / live.length); round++) {
    const tolls = new Float64Array(lp.variables.length);
    limits.forEach(({ terms, amount }, n) => terms.forEach(([j, a]) => (tolls[j]! += (weights[n]! * a) / amount)));
    const via = new Map<number, number>();
    const content = leastContent(model, byPeriod, tolls, () => false, via);
    if (!content) break;
    const paid = [...model.floors].map(([j, floor]) => ({
      ...floor,
      amount: floor.amount * (tolls[j]! + sumBy(ends[j]!, ([i, a]) => a * content[i]!)),
    }));
    const needs = paid.filter(({ amount }) => amount > 0);
    const load = sumOf(needs) - sumBy(onHand, (quantity, i) => quantity && quantity * content[i]!);
    if (load > (proof?.load ?? 1.001)) proof = { load, needs, weights };
    const levels = cheapestLevels(model, via, onHand);
    const uses = limits.map(({ terms, amount }) => sumBy(terms, ([j, a]) => a * levels[j]!) / amount);
    const most = uses.reduce((a, b) => Math.max(a, b), 0);
    uses.forEach((use, n) => (usedSoFar[n]! += use));
    // This round's routes fit, or the mean of all rounds does.
    if (most <= 1 || usedSoFar.every((use) => use <= round + 1)) break;
    // Steps shrink, or the tolls would swing between the same few values.
    const step = 2 / Math.sqrt(1 + round / 4);
    const raised = weights.map((weight, n) => weight * (1 + (step * uses[n]!) / most));
    const total = sumBy(raised, (weight) => weight);
    weights = raised.map((weight) => weight / total);
  }
  return proof ? [describe(model, limits, proof)] : [];
}

function describe(model: Relaxation, limits: readonly Limit[], { load, needs, weights }: Proof): Finding {
  const heaviest = limits
    .map((limit, n) => ({ ...limit, amount: weights[n]! }))
    .filter(({ amount }) => amount >= 0.5 / limits.length)
    .sort((a, b) => b.amount - a.amount);
  const names = new Set(heaviest.map((each) => `${model.label(each.item.subject)} (${cellName(model.cellOf(each))})`));
  const message = `There is too little capacity to deliver all that is needed. However the work is shared, some limit is used to ${formatShare(load)} or more. The scarcest: ${listOf([...names], 4)}.`;
  return conflict(model, needs, message, raising(model, heaviest.slice(0, 3)));
}

/** Each variable's level when every need is met by way of `via`. It only steers the tolls, so it may be rough. */
function cheapestLevels(model: Relaxation, via: ReadonlyMap<number, number>, onHand: readonly number[]): Float64Array {
  const levels = new Float64Array(model.lp.variables.length);
  const left = [...onHand];
  let wanted = new Map<number, number>();
  const run = (j: number, level: number): void => {
    levels[j]! += level;
    for (const [i, a] of model.ends[j]!) if (a > 0) wanted.set(i, (wanted.get(i) ?? 0) + a * level);
  };
  for (const [j, { amount }] of model.floors) run(j, amount);
  for (let step = 0; wanted.size > 0 && step < 50; step++) {
    const needs = wanted;
    wanted = new Map();
    for (const [i, quantity] of needs) {
      const fresh = Math.max(0, quantity - left[i]!);
      left[i]! -= quantity - fresh;
      const j = via.get(i);
      if (j !== undefined && fresh > 0) run(j, fresh / sumBy(model.ends[j]!, ([, a]) => Math.max(-a, 0)));
    }
  }
  return levels;
}
