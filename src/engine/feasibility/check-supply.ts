import { groupBy, sumBy } from '../../model/data/group-by.js';
import { unitText } from '../../model/data/units.js';
import { formatNumber, listOf, withUnit } from '../../model/format.js';
import { LIMITS } from '../../model/limits.js';
import { sumOf } from './most-of.js';
import { exceeds, type Bound, type Relaxation } from './relaxation.js';
import { shortNodes } from './shortfall.js';
import { supplyNetwork, type SupplyArc, type SupplyNetwork } from './supply-network.js';
import { alsoIn, conflict, during, listBounds, listPeriods, raising, type Shortfall } from './wording.js';

interface Shortage {
  readonly needs: readonly Bound[];
  readonly allowed: readonly Bound[];
}

/**
 * Demand and cover that opening stock, purchases and production cannot meet in time, or that lanes, terminals and
 * storage cannot pass. Each material is tried alone, and then with those that it competes with.
 */
export function checkSupply(model: Relaxation, unreached: ReadonlySet<string>): Shortfall[] {
  const { lp } = model;
  const balances = groupBy(
    [...lp.constraints.keys()].filter((i) => lp.constraints[i]!.subject.kind === 'balance'),
    (i) => lp.constraints[i]!.subject.key.material!,
  );
  let short: { materials: string[]; network: SupplyNetwork; amount: number }[] = [];
  for (const materials of materialGroups(model)) {
    if (materials.some((material) => unreached.has(material))) continue;
    const network = supplyNetwork(
      model,
      materials.flatMap((material) => balances.get(material)!),
    );
    const amount = amountOf(shortage(network, () => true));
    // Alone, each material was given the whole of what they share, so together they may be shorter than their sum.
    const parts = short.filter((part) => part.materials.some((material) => materials.includes(material)));
    const covers = parts.every((part) => part.materials.every((material) => materials.includes(material)));
    const told = sumBy(parts, (part) => part.amount);
    if (covers && exceeds(amount, told))
      short = [...short.filter((part) => !parts.includes(part)), { materials, network, amount }];
  }
  return short.map(({ materials, network }) => describeShortage(model, network, materials));
}

const amountOf = (found: Shortage | undefined): number => (found ? sumOf(found.needs) - sumOf(found.allowed) : 0);

/** Each needed material, those that share a limit, and all together; then each of these with what it is made from. */
function materialGroups(model: Relaxation): string[][] {
  const { lp, ends } = model;
  const materialsOf = (j: number, sign: number): string[] =>
    ends[j]!.flatMap(([i, a]) => (a * sign > 0 ? lp.constraints[i]!.subject.key.material! : []));
  const needed = new Set([...model.floors.keys()].flatMap((j) => materialsOf(j, 1)));
  const sharing = [...model.limits.values()].map(({ terms }) =>
    terms.flatMap(([j]) => materialsOf(j, -1)).filter((material) => needed.has(material)),
  );
  const inputs = new Map<string, Set<string>>();
  ends.forEach((_, j) => {
    for (const product of model.moves(j) ? [] : materialsOf(j, -1))
      for (const input of materialsOf(j, 1)) inputs.set(product, (inputs.get(product) ?? new Set<string>()).add(input));
  });
  const converted = groupBy(lp.data.conversions, (row) => row.to_material!);
  const closure = (group: readonly string[], sourcesOf: (material: string) => Iterable<string>): string[] => {
    const all = new Set(group);
    for (const material of all) for (const source of sourcesOf(material)) all.add(source);
    return [...all];
  };
  const distinct = (groups: readonly (readonly string[])[]): string[][] => {
    const sorted = groups.filter((group) => group.length > 0).map((group) => [...new Set(group)].sort());
    return [...new Map(sorted.map((group) => [group.join('\0'), group])).values()].sort((a, b) => a.length - b.length);
  };
  const direct = distinct([...[...needed].map((material) => [material]), ...sharing, [...needed]]);
  const byConversion = (material: string): string[] =>
    (converted.get(material) ?? []).map((row) => row.material!).filter((source) => inputs.get(material)?.has(source));
  return distinct(
    direct.flatMap((group) => [
      group,
      closure(group, byConversion),
      closure(group, (material) => inputs.get(material) ?? []),
    ]),
  );
}

const isStock = ({ needs }: SupplyArc): boolean => ['stock', 'cover'].includes(needs[0]?.item.subject.kind ?? '');

/** The periods up to `last` in which a rising total rises. It stops once there are too many to name. */
function risesOf(totalBy: (t: number) => number, last: number): number[] {
  const rises: number[] = [];
  const search = (from: number, to: number, before: number, after: number): void => {
    if (!exceeds(after, before) || rises.length > LIMITS.namedPeriods) return;
    if (from === to) return void rises.push(from);
    const middle = (from + to) >> 1;
    const total = totalBy(middle);
    search(from, middle, before, total);
    search(middle + 1, to, total, after);
  };
  search(0, last, 0, totalBy(last));
  return rises;
}

/** The whole shortage of sales, with the periods that it falls in. Where there is none, the first of a least stock. */
function describeShortage(model: Relaxation, network: SupplyNetwork, materials: readonly string[]): Shortfall {
  const { data } = model;
  const last = data.periods.length - 1;
  const withStock = !shortage(network, (arc) => !isStock(arc));
  const upTo = (t: number): Shortage | undefined =>
    shortage(network, (arc) => arc.period <= t && (withStock || !isStock(arc)));
  const failing = risesOf((t) => amountOf(upTo(t)), last);
  const first = failing[0]!;
  const later: number[] = [];
  for (let t = first + 1; withStock && t <= last && later.length <= LIMITS.namedPeriods; t++)
    if (shortage(network, (arc) => (isStock(arc) ? arc.period === t : arc.period <= t))) later.push(t);

  const { needs, allowed } = upTo(withStock ? first : last)!;
  const units = new Set(materials.map((material) => unitText(data, '{material}', { material })));
  const quantity = withUnit(sumOf(needs), units.size === 1 ? [...units][0]! : 'units');
  const short = formatNumber(sumOf(needs) - sumOf(allowed));
  const message = [
    withStock && 'The stock asked for cannot be built in time.',
    `${during(data, needs)}, the plan needs ${quantity} of ${listOf(materials, 4)}${materials.length > 1 ? ' together' : ''},`,
    `but at most ${formatNumber(sumOf(allowed))} can be had: ${short} short.`,
    !withStock && needs.some(({ item }) => item.period !== first) && `It falls short in ${listPeriods(data, failing)}.`,
    `Needed: ${listBounds(model, needs)}.`,
    allowed.length > 0 && `Allowed: ${listBounds(model, allowed)}.`,
  ];
  const latest = needs.filter(
    ({ item }) => item.period === first && (!withStock || ['stock', 'cover'].includes(item.subject.kind)),
  );
  const found = conflict(
    model,
    latest.length > 0 ? latest : needs,
    message.filter(Boolean).join(' '),
    raising(model, allowed),
  );
  return { found: alsoIn(data, found, later), limits: allowed.map(({ item }) => item.subject) };
}

/** What must leave the nodes that are short, and what can enter them, with only the minimums that `counts` picks. */
function shortage({ nodeCount, arcs: all }: SupplyNetwork, counts: (arc: SupplyArc) => boolean): Shortage | undefined {
  const arcs = all.map((arc) => (arc.min === 0 || counts(arc) ? arc : { ...arc, min: 0, needs: [] }));
  const short = shortNodes(nodeCount, arcs);
  const needs = arcs.flatMap((arc) => (short.has(arc.from) && !short.has(arc.to) ? arc.needs : []));
  const allowed = arcs.flatMap((arc) => (short.has(arc.to) && !short.has(arc.from) ? arc.allowed : []));
  return exceeds(sumOf(needs), sumOf(allowed)) ? { needs, allowed } : undefined;
}
