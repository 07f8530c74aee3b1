import { FAMILIES } from '../../engine/formulation/families.js';
import type { Family } from '../../engine/formulation/family.js';
import type { FamilyMember } from '../../engine/formulation/lp.js';
import { materialFlows } from '../../engine/solution/material-flows.js';
import type { Solution } from '../../engine/solution/solution.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { openingParts, perishables, shelfLifeOf } from '../../model/data/shelf-life.js';

export interface Stock {
  readonly material: string;
  readonly site: string;
  readonly quantity: number;
}

export interface Receipt extends Stock {
  readonly period: string;
}

export interface AgedStock extends Stock {
  /** The index of its last usable period in the old plan, which may lie past the horizon. */
  readonly until: number;
}

export interface LateOrder extends Stock {
  readonly order: string;
}

export interface Units {
  readonly facility: string;
  readonly quantity: number;
}

/** All that is under way at the end of the first period. */
export interface Position {
  readonly stock: readonly Stock[];
  /** The stock that can expire, by age. */
  readonly ages: readonly AgedStock[];
  /** Shipped, started or ordered, and not there yet. */
  readonly inTransit: readonly Receipt[];
  /** The materials on their way between sites that can expire. */
  readonly agingInTransit: readonly string[];
  readonly owed: readonly Stock[];
  /** What the plan delivers later, of the orders that were due. */
  readonly late: readonly LateOrder[];
  readonly units: readonly Units[];
}

/** Sheds the solver's noise, and no more: a real rounding could leave the next plan a hair short. */
export function tidyQuantity(quantity: number): number {
  const rounded = Number(quantity.toFixed(6));
  return Math.abs(rounded - quantity) < 1e-9 ? rounded : quantity;
}

const placeId = ({ material, site }: Partial<Stock>): string => joinKey({ material, site }, ['material', 'site']);

/** @internal The position that a plan leads to, in expectation when it is stochastic. */
export function closingPosition({ cases }: Solution): Position {
  const each = cases.map(({ weight, solved }) => ({ weight, position: positionOf(solved) }));
  const mean = <T extends { quantity: number }>(pick: (position: Position) => readonly T[]): T[] => {
    const all = each.flatMap(({ weight, position }) =>
      pick(position).map((one) => ({ ...one, quantity: weight * one.quantity })),
    );
    return [...groupBy(all, (one) => JSON.stringify({ ...one, quantity: 0 })).values()].map((same) => ({
      ...same[0]!,
      quantity: tidyQuantity(sumBy(same, ({ quantity }) => quantity)),
    }));
  };
  const some = ({ quantity }: { quantity: number }): boolean => quantity > 0;
  return {
    stock: mean(({ stock }) => stock).filter(some),
    ages: mean(({ ages }) => ages).filter(some),
    inTransit: mean(({ inTransit }) => inTransit).filter(some),
    agingInTransit: [...new Set(each.flatMap(({ position }) => position.agingInTransit))],
    owed: mean(({ owed }) => owed).filter(some),
    late: mean(({ late }) => late).filter(some),
    units: mean(({ units }) => units),
  };
}

const membersThat = ({ lp }: SolvedLp, rolls: Family['rolls']): FamilyMember[] =>
  lp.subjects.filter(({ kind }) => FAMILIES[kind].rolls === rolls);
const levelIn = ({ values }: SolvedLp, { at }: FamilyMember, t: number): number =>
  at[t] === undefined ? 0 : values[at[t]]!;

function positionOf(solved: SolvedLp): Position {
  const { data } = solved.lp;
  const periods = data.periods.map((row) => row.period!);
  const started = materialFlows(solved).filter(({ variable }) => variable.period === 0);
  const held = started.filter(({ flow, gives }) => flow === 'stock' && !gives);
  const coming = started.filter(({ flow, period }) => flow !== 'stock' && period > 0);
  const stock = held.map(({ material, site, quantity }) => ({ material, site, quantity }));
  const goods = ({ key }: FamilyMember, quantity: number): Stock => ({
    material: key.material!,
    site: key.site!,
    quantity,
  });
  const perishable = perishables(data);
  return {
    stock,
    ages: agesOf(
      solved,
      stock.filter(({ material }) => perishable.has(material)),
    ),
    inTransit: coming.map(({ material, site, period, quantity }) => ({
      material,
      site,
      period: periods[period]!,
      quantity,
    })),
    agingInTransit: coming.flatMap(({ flow, material }) =>
      flow === 'arrived' && perishable.has(material) ? material : [],
    ),
    owed: membersThat(solved, 'owed').map((member) => goods(member, levelIn(solved, member, 0))),
    late: membersThat(solved, 'late')
      .filter(({ key }) => key.due === periods[0])
      .map((member) => ({
        order: member.key.order!,
        ...goods(
          member,
          sumBy(periods, (_, t) => (t > 0 ? levelIn(solved, member, t) : 0)),
        ),
      })),
    units: membersThat(solved, 'units').map((member) => ({
      facility: member.key.facility!,
      quantity: levelIn(solved, member, 0),
    })),
  };
}

/** Where the plan tracks ages, those are the ages. Elsewhere the oldest goes first, so the youngest is what is left. */
function agesOf(solved: SolvedLp, stock: readonly Stock[]): AgedStock[] {
  const { data } = solved.lp;
  const tracked = groupBy(membersThat(solved, 'aged'), ({ key }) => placeId(key));
  const arrived = groupBy(
    materialFlows(solved).filter(({ gives, period }) => gives && period === 0),
    placeId,
  );
  return stock.flatMap(({ quantity: total, ...place }) => {
    const members = tracked.get(placeId(place));
    const dated = (members ?? [])
      .filter(({ key }) => key.expires !== undefined)
      .map((member) => ({
        until: data.periods.findIndex(({ period }) => period === member.key.expires),
        quantity: levelIn(solved, member, 0),
      }));
    const fresh = {
      until: shelfLifeOf(data, place),
      quantity: sumBy(arrived.get(placeId(place)) ?? [], (flow) => flow.quantity),
    };
    let rest = total - sumBy(dated, ({ quantity }) => quantity);
    const undated = [fresh, ...openingParts(data, place)]
      .filter(({ until }) => until >= (members ? data.periods.length : 1))
      .sort((a, b) => Number(a.until < b.until) - Number(a.until > b.until))
      .map(({ until, quantity: most }) => {
        const quantity = Math.max(0, Math.min(most, rest));
        rest -= quantity;
        return { until, quantity };
      });
    return [...dated, ...undated].filter(({ until }) => until < Infinity).map((part) => ({ ...place, ...part }));
  });
}
