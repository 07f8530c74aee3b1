import { groupBy, sumBy } from '../../model/data/group-by.js';
import type { Bound, Relaxation, Term } from './relaxation.js';

/** What each limit allows. The sum is the most there can be. */
export type Ceiling = readonly Bound[];

export const sumOf = (bounds: readonly Bound[]): number => sumBy(bounds, ({ amount }) => amount);

/**
 * An upper bound on a sum of variables with positive weights. Each variable is held to one of its limits, since
 * leaving out the others can only allow more. Tried are the tightest of each, and every limit that all share.
 */
export function mostOf(model: Relaxation, all: readonly Term[]): Ceiling {
  // The usual case, and by far the most frequent call.
  const endless = all.find(([j]) => model.upper[j] === Infinity && model.limitsOn[j]!.length === 0);
  if (endless) return [ownLimit(model, endless)];
  const terms = all.filter(([j]) => model.upper[j]! > 0);
  const stopped = all.filter(([j]) => model.lp.variables[j]!.upper === 0).map((term) => ownLimit(model, term));
  const room = ([i, a]: Term): number => model.limits.get(i)!.amount / a;
  const tightest = (j: number): number | undefined =>
    model.limitsOn[j]!.reduce<Term | undefined>(
      (best, on) => (best && room(best) <= room(on) ? best : on),
      undefined,
    )?.[0];
  let best = [...groupBy(terms, ([j]) => tightest(j))].flatMap(([i, held]) => within(model, i, held));
  for (const [i] of terms.length > 1 ? model.limitsOn[terms[0]![0]]! : []) {
    if (!terms.every(([j]) => model.limitsOn[j]!.some(([other]) => other === i))) continue;
    const shared = within(model, i, terms);
    if (sumOf(shared) < sumOf(best)) best = shared;
  }
  return [...best, ...stopped];
}

function ownLimit(model: Relaxation, [j, weight]: Term): Bound {
  return { amount: weight * model.upper[j]!, item: model.lp.variables[j]!, side: 'upper' };
}

/** Fills one limit with the variables that give the most for it. */
function within(model: Relaxation, i: number | undefined, terms: readonly Term[]): Bound[] {
  const limit = i === undefined ? undefined : model.limits.get(i)!;
  const own: Bound[] = [];
  if (!limit) return terms.map((term) => ownLimit(model, term));
  const ranked = terms
    .map((term) => ({ term, takes: model.limitsOn[term[0]]!.find(([other]) => other === i)![1] }))
    .sort((a, b) => b.term[1] / b.takes - a.term[1] / a.takes);
  let left = limit.amount;
  for (const { term, takes } of ranked) {
    const [j, weight] = term;
    if (model.upper[j]! * takes >= left)
      return [{ amount: sumOf(own) + (weight * left) / takes, item: limit.item, side: 'upper' }];
    own.push(ownLimit(model, term));
    left -= model.upper[j]! * takes;
  }
  return own;
}
