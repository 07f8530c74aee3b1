import { groupBy } from '../../model/data/group-by.js';
import { unitText } from '../../model/data/units.js';
import { formatNumber, listOf, withUnit } from '../../model/format.js';
import type { Finding } from '../../model/checks/finding.js';
import { sumOf } from './most-of.js';
import { exceeds, type Bound, type Relaxation } from './relaxation.js';
import { shortNodes } from './shortfall.js';
import { supplyNetwork, type SupplyArc, type SupplyNetwork } from './supply-network.js';
import { alsoIn, conflict, during, listBounds, raising } from './wording.js';

interface Shortage {
  readonly needs: readonly Bound[];
  readonly allowed: readonly Bound[];
}

/**
 * Demand and cover that opening stock, purchases and production cannot meet in time, or that lanes, terminals and
 * storage cannot pass. Each material is tried alone, and then with those that it competes with.
 */
export function checkSupply(model: Relaxation, failed: Set<string>): Finding[] {
  const { lp } = model;
  const balances = groupBy(
    [...lp.constraints.keys()].filter((i) => lp.constraints[i]!.subject.kind === 'balance'),
    (i) => lp.constraints[i]!.subject.key.material!,
  );
  return materialGroups(model).flatMap((materials) => {
    if (materials.some((material) => failed.has(material))) return [];
    const network = supplyNetwork(
      model,
      materials.flatMap((material) => balances.get(material)!),
    );
    const found = firstShortage(model, network, materials);
    if (found) for (const material of materials) failed.add(material);
    return found ?? [];
  });
}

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

/** The earliest shortage. One of sales comes before one that only a least stock causes. */
function firstShortage(model: Relaxation, network: SupplyNetwork, materials: readonly string[]): Finding | undefined {
  const { data } = model;
  const last = data.periods.length - 1;
  if (!shortage(network, () => true)) return undefined;
  const withStock = !shortage(network, (arc) => !isStock(arc));
  const upTo = (t: number): Shortage | undefined =>
    shortage(network, (arc) => arc.period <= t && (withStock || !isStock(arc)));
  let [first, failing] = [0, last];
  while (first < failing) {
    const middle = (first + failing) >> 1;
    if (upTo(middle)) failing = middle;
    else first = middle + 1;
  }
  const later: number[] = [];
  for (let t = first + 1; withStock && t <= last; t++) {
    if (!shortage(network, (arc) => (isStock(arc) ? arc.period === t : arc.period <= t))) break;
    later.push(t);
  }

  const { needs, allowed } = upTo(first)!;
  const units = new Set(materials.map((material) => unitText(data, '{material}', { material })));
  const quantity = withUnit(sumOf(needs), units.size === 1 ? [...units][0]! : 'units');
  const short = formatNumber(sumOf(needs) - sumOf(allowed));
  const message = [
    withStock && 'The stock asked for cannot be built in time.',
    `${during(data, needs)}, the plan needs ${quantity} of ${listOf(materials, 4)}${materials.length > 1 ? ' together' : ''},`,
    `but at most ${formatNumber(sumOf(allowed))} can be had: ${short} short.`,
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
  return alsoIn(data, found, later);
}

/** What must leave the nodes that are short, and what can enter them, with only the minimums that `counts` picks. */
function shortage({ nodeCount, arcs: all }: SupplyNetwork, counts: (arc: SupplyArc) => boolean): Shortage | undefined {
  const arcs = all.map((arc) => (arc.min === 0 || counts(arc) ? arc : { ...arc, min: 0, needs: [] }));
  const short = shortNodes(nodeCount, arcs);
  const needs = arcs.flatMap((arc) => (short.has(arc.from) && !short.has(arc.to) ? arc.needs : []));
  const allowed = arcs.flatMap((arc) => (short.has(arc.to) && !short.has(arc.from) ? arc.allowed : []));
  return exceeds(sumOf(needs), sumOf(allowed)) ? { needs, allowed } : undefined;
}
