import { groupBy, sumBy } from '../../model/data/group-by.js';
import { subjectUnit } from '../formulation/describe.js';
import { formatNumber, withUnit } from '../../model/format.js';
import type { Finding } from '../../model/checks/finding.js';
import { checkSharing } from './check-sharing.js';
import { leastContent } from './least-content.js';
import { sumOf } from './most-of.js';
import { exceeds, type Bound, type Limit, type Relaxation } from './relaxation.js';
import { conflict, listBounds, listPeriods, raising, type Shortfall } from './wording.js';

const RESOURCES = ['capacity', 'tiers', 'unit_capacity', 'fleet', 'terminal'];

/**
 * Facilities, fleets and terminals that cannot do all that demand asks of them, even if every unit is made and
 * shipped in the way that uses them least. It follows recipes through any number of stages. `only` picks some of them.
 */
export function checkWorkload(model: Relaxation, only?: (resource: readonly Limit[]) => boolean): Shortfall[] {
  const { lp } = model;
  const limits = [...model.limits.values()].filter(({ item }) => RESOURCES.includes(item.subject.kind));
  const live = [...lp.variables.keys()].filter((j) => model.upper[j]! > 0 && model.ends[j]!.length > 0);
  const byPeriod = groupBy(live, (j) => lp.variables[j]!.period);
  const isCapped = (j: number): boolean => model.familyOf(j).gives === 'bought' && model.upper[j]! < Infinity;
  const makers = groupBy(
    live.flatMap((j) =>
      lp.variables[j]!.subject.kind === 'activity' ? productsOf(model, j).map((id) => ({ id, j })) : [],
    ),
    ({ id }) => id,
  );

  const check = (resource: readonly Limit[]): Shortfall[] => {
    if (only && !only(resource)) return [];
    const use = new Float64Array(lp.variables.length);
    for (const { terms } of resource) for (const [j, a] of terms) use[j]! += a;
    // A facility whose every product is also made elsewhere can be avoided.
    const needed = (j: number): boolean =>
      lp.variables[j]!.subject.kind === 'ship' ||
      productsOf(model, j).some((id) => makers.get(id)?.every((maker) => use[maker.j]! > 0));
    if (!resource.some(({ terms }) => terms.some(([j]) => needed(j)))) return [];
    // A limited purchase is either a source like any other, or a credit of its size. Either can be the sharper.
    for (const isCredit of live.some(isCapped) ? [isCapped, () => false] : [isCapped]) {
      const content = leastContent(model, byPeriod, use, isCredit);
      const found = content && overload(model, byPeriod, resource, use, content, isCredit);
      if (found) return [{ found, limits: [resource[0]!.item.subject] }];
    }
    return [];
  };
  const found = [...groupBy(limits, ({ item }) => item.subject).values()].flatMap(check);
  return found.length > 0 || only ? found : checkSharing(model, live).map((each) => ({ found: each, limits: [] }));
}

/** Whether a limit is shared by the making of different materials, of which a unit takes different amounts of it. */
export function isUneven({ lp, ends }: Relaxation, resource: readonly Limit[]): boolean {
  const makes = resource.flatMap(({ terms }) =>
    terms.flatMap(([j, takes]) =>
      ends[j]!.flatMap(([i, a]) =>
        a < 0 ? { material: lp.constraints[i]!.subject.key.material, takes: takes / -a } : [],
      ),
    ),
  );
  return (['material', 'takes'] as const).every((part) => makes.some((each) => each[part] !== makes[0]![part]));
}

const productsOf = ({ lp, ends }: Relaxation, j: number): string[] =>
  ends[j]!.flatMap(([i, a]) =>
    a < 0 ? `${lp.constraints[i]!.subject.key.material}\0${lp.constraints[i]!.period}` : [],
  );

/** The period by whose end the needs, less what is on hand, pass what there is of the resource by most. */
function overload(
  model: Relaxation,
  byPeriod: ReadonlyMap<number, number[]>,
  resource: readonly Limit[],
  use: Float64Array,
  content: Float64Array,
  isCredit: (j: number) => boolean,
): Finding | undefined {
  const { lp, data } = model;
  const onHand = groupBy(
    lp.constraints.flatMap((item, i) => (item.subject.kind === 'balance' && item.upper > 0 ? { item, i } : [])),
    ({ item }) => item.period,
  );
  const needs: Bound[] = [];
  let [needed, credit] = [0, 0];
  /** Each period that adds to the shortage. `lasting` counts the needs before it. */
  const failing: { t: number; least: number; short: number; credit: number; lasting: number; closing: Bound[] }[] = [];
  const allowedBy = (t: number): Limit[] => resource.filter(({ item }) => item.period <= t);
  for (const t of data.periods.keys()) {
    /** What a unit of a variable takes, when the horizon is cut after period `end`. */
    const takes = (j: number, end: number): number =>
      use[j]! + sumBy(model.ends[j]!, ([i, a]) => (lp.constraints[i]!.period <= end ? a * content[i]! : 0));
    const needsUpTo = (end: number): Bound[] =>
      (byPeriod.get(t) ?? []).flatMap((j) =>
        model.floors.has(j) && takes(j, end) > 1e-12
          ? { ...model.floors.get(j)!, amount: takes(j, end) * model.floor(j) }
          : [],
      );
    credit += sumBy(onHand.get(t) ?? [], ({ item, i }) => item.upper * content[i]!);
    // A purchase with a lag is credited when it is placed, which only allows more.
    credit -= sumBy((byPeriod.get(t) ?? []).filter(isCredit), (j) => takes(j, Infinity) * model.upper[j]!);
    const closing = needsUpTo(t);
    const least = needed + sumOf(closing) - credit;
    const there = sumOf(allowedBy(t));
    if (exceeds(least, there + (failing.at(-1)?.short ?? 0) + 1e-9 * credit))
      failing.push({ t, least, short: least - there, credit, lasting: needs.length, closing });
    const lasting = needsUpTo(Infinity);
    for (const need of lasting) needs.push(need);
    needed += sumOf(lasting);
  }
  const [first, worst] = [failing[0], failing.at(-1)];
  if (!first || !worst) return undefined;
  const needsBy = ({ lasting, closing }: typeof first): Bound[] => [...needs.slice(0, lasting), ...closing];
  const { subject } = resource[0]!.item;
  const allowed = allowedBy(worst.t);
  const times = failing.map(({ t }) => t);
  const message = [
    `${model.label(subject)}: by the end of ${data.periods[worst.t]!.period}, the plan needs at least`,
    `${withUnit(worst.least, subjectUnit(data, subject))}, but there are ${formatNumber(sumOf(allowed))}: ${formatNumber(worst.short)} short.`,
    ...(times.length > 1 ? [`It falls short in ${listPeriods(data, times)}.`] : []),
    `Needed: ${listBounds(model, needsBy(worst))}${worst.credit > 0 ? `; less ${formatNumber(worst.credit)} saved by stock and purchases` : ''}.`,
    `Allowed: ${listBounds(model, allowed)}.`,
  ];
  return conflict(model, needsBy(first), message.join(' '), raising(model, allowed));
}
