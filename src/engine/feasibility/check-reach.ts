import { groupBy } from '../../model/data/group-by.js';
import { unitText } from '../../model/data/units.js';
import { withUnit } from '../../model/format.js';
import type { Finding } from '../../model/checks/finding.js';
import { sumOf } from './most-of.js';
import { exceeds, type Relaxation } from './relaxation.js';
import { conflict, during, listBounds } from './wording.js';

/** The balances that goods can get to. It also stops, in `model`, each recipe with an input that cannot be had. */
function reachable(model: Relaxation): Set<number> {
  const { lp, ends, upper } = model;
  const blocked = (j: number): boolean =>
    upper[j] === 0 || model.limitsOn[j]!.some(([i]) => model.limits.get(i)!.amount === 0);
  // Recipes are taken to run until shown otherwise, because two can feed each other with no help from outside.
  for (;;) {
    const reached = new Set(
      lp.constraints.flatMap(({ subject, upper }, i) => (subject.kind === 'balance' && upper > 0 ? i : [])),
    );
    const onward = new Map<number, number[]>();
    ends.forEach((own, j) => {
      if (blocked(j)) return;
      const from = model.moves(j) ? own.find(([, a]) => a > 0)![0] : undefined;
      for (const [i, a] of own) {
        if (a > 0) continue;
        if (from === undefined) reached.add(i);
        else (onward.get(from) ?? onward.set(from, []).get(from)!).push(i);
      }
    });
    for (const i of reached) for (const next of onward.get(i) ?? []) reached.add(next);
    const starved = [...ends.keys()].filter(
      (j) =>
        upper[j]! > 0 && ends[j]!.length > 1 && !model.moves(j) && ends[j]!.some(([i, a]) => a > 0 && !reached.has(i)),
    );
    if (starved.length === 0) return reached;
    for (const j of starved) upper[j] = 0;
  }
}

/** Demand, cover and minimums that no supply can reach. Their materials are added to `failed`. */
export function checkReach(model: Relaxation, failed: Set<string>): Finding[] {
  const { lp, data } = model;
  const reached = reachable(model);
  const unmet = [...model.floors].flatMap(([j, floor]) =>
    // A loop of lanes can meet its own minimums with no goods at all.
    lp.variables[j]!.subject.kind === 'ship'
      ? []
      : model.ends[j]!.filter(([i, a]) => a > 0 && !reached.has(i) && exceeds(a * floor.amount, 0)).map(([i, a]) => ({
          place: lp.constraints[i]!.subject,
          need: { ...floor, amount: a * floor.amount },
        })),
  );
  return [...groupBy(unmet, ({ place }) => place)].map(([{ key, at }, own]) => {
    const needs = own.map(({ need }) => need);
    const material = key.material!;
    failed.add(material);
    const anywhere = [...reached].some((i) => lp.constraints[i]!.subject.key.material === material);
    const [why, more] = at.some((i) => reached.has(i!))
      ? ['none can be there at that time', 'Add opening stock or a source for that time']
      : anywhere
        ? ['no open lane brings it from a site that has it', 'Add or reopen a lane that carries it in time']
        : [
            'nothing supplies it: it is not bought, and nothing that makes it can run',
            'Fill its buy_price, give what makes it capacity and inputs',
          ];
    const quantity = withUnit(sumOf(needs), unitText(data, '{material}', key));
    const where = data.sites.length > 1 ? ` at ${key.site}` : '';
    const message = `${during(data, needs)}, the plan needs ${quantity} of ${material}${where}, but ${why}. Needed: ${listBounds(model, needs)}.`;
    return conflict(model, needs, message, more);
  });
}
