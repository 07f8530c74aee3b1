import type { Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { mostOf, sumOf, type Ceiling } from './most-of.js';
import type { Bound, Relaxation, Term } from './relaxation.js';
import { SINK, SOURCE, type Arc } from './shortfall.js';

/** An arc with the cells behind its minimum and its maximum. */
export interface SupplyArc extends Arc {
  readonly period: number;
  readonly needs: readonly Bound[];
  readonly allowed: Ceiling;
}

export interface SupplyNetwork {
  readonly nodeCount: number;
  readonly arcs: readonly SupplyArc[];
}

/**
 * Some materials, counted as one, as a flow through sites and periods. Each is given all the capacity that it
 * could use, and goods may be thrown away, so every real plan is a flow in it.
 */
export function supplyNetwork(model: Relaxation, balances: readonly number[]): SupplyNetwork {
  const { lp } = model;
  const arcs: SupplyArc[] = [];
  const nodes = new Map<string, number>();
  const node = (name: string): number => nodes.get(name) ?? nodes.set(name, nodes.size + 2).get(name)!;
  const placeOf = (i: number): number => node(`${lp.constraints[i]!.subject.key.site}\0${lp.constraints[i]!.period}`);
  const add = (from: number, to: number, period: number, needs: Bound[], allowed: Ceiling): void => {
    const min = sumOf(needs);
    arcs.push({ from, to, period, needs, allowed, min, max: Math.max(min, sumOf(allowed)) });
  };
  const floorsOf = (terms: readonly Term[]): Bound[] =>
    terms.flatMap(([j, a]) => (model.floors.has(j) ? { ...model.floors.get(j)!, amount: a * model.floor(j) } : []));

  /** The node on the far side of a site's throughput or terminal limit, where it has one. */
  const past = (near: number, kind: 'throughput' | 'terminal', key: Key, t: number, inward = false): number => {
    const i = lp.find(kind, key)?.at[t];
    if (i === undefined) return near;
    const name = `${near} ${i} ${inward}`;
    if (!nodes.has(name)) add(inward ? node(name) : near, inward ? near : node(name), t, [], [model.limits.get(i)!]);
    return node(name);
  };

  for (const [place, rows] of groupBy(balances, placeOf)) {
    const { subject, period: t } = lp.constraints[rows[0]!]!;
    const onHand = rows.map((i): Bound => ({
      amount: lp.constraints[i]!.upper,
      item: lp.constraints[i]!,
      side: 'upper',
    }));
    // What an activity with a lag makes counts where it arrives, and is not set against what it took.
    const members = new Set(rows);
    const touching = new Set<number>();
    for (const i of rows) for (const [j, a] of model.row(i)) if (a > 0 || !model.moves(j)) touching.add(j);
    const byRole = groupBy(touching, (j) =>
      model.moves(j) ? 'moved' : model.familyOf(j).takes === 'sold' ? 'sold' : 'other',
    );
    const taken = (byRole.get('other') ?? []).map((j): Term => [
      j,
      sumBy(model.ends[j]!, ([i, a]) => (members.has(i) ? a : 0)),
    ]);
    const made = taken.flatMap(([j, a]): Term[] => (a < 0 ? [[j, -a]] : []));
    const outward = past(place, 'throughput', subject.key, t);
    add(SOURCE, place, t, [], [...onHand.filter(({ amount }) => amount > 0), ...mostOf(model, made)]);
    add(place, SINK, t, floorsOf(taken.filter(([, a]) => a > 0)), []);
    add(outward, SINK, t, floorsOf(units(byRole.get('sold') ?? [])), []);

    const byWay = groupBy(byRole.get('moved') ?? [], (j) => {
      const { to_site, mode } = lp.variables[j]!.subject.key;
      return to_site && `${to_site}\0${mode}`;
    });
    for (const [lane, moved] of byWay) {
      const { to_site, mode } = lp.variables[moved[0]!]!.subject.key;
      const arrival = model.ends[moved[0]!]!.find(([, a]) => a < 0)?.[0];
      const to = arrival === undefined ? SINK : placeOf(arrival);
      const [needs, allowed] = [floorsOf(units(moved)), mostOf(model, units(moved))];
      if (lane !== undefined) {
        const from = past(outward, 'terminal', { site: subject.key.site, mode }, t);
        add(from, past(to, 'terminal', { site: to_site, mode }, t, true), t, needs, allowed);
        continue;
      }
      const stored = mostOf(model, units(moved.flatMap((j) => (model.areasOf(j).length > 0 ? model.areasOf(j) : j))));
      add(place, to, t, needs, sumOf(stored) < sumOf(allowed) ? stored : allowed);
    }
  }
  return { nodeCount: nodes.size + 2, arcs };
}

const units = (variables: readonly number[]): Term[] => variables.map((j) => [j, 1]);
