import { sumBy } from '../../model/data/group-by.js';
import type { SolvedLp } from '../../engine/solution/solved-lp.js';
import { unitCosts } from '../item-rows.js';
import { inflowsOf, type Inflow } from './inflows.js';
import { leadDaysOf, oncePerPlan } from './shipping.js';

/** The goods in a balance that came one way. Days and cost are those of its lanes, for a unit. */
export interface Route {
  readonly how: Inflow['how'];
  readonly sites: readonly string[];
  /** The mode from each site to the next. */
  readonly modes: readonly (string | undefined)[];
  readonly share: number;
  readonly days: number;
  readonly cost: number;
}

/** Stands for the stops of the routes too small to list. */
const ELSEWHERE = '…';
/** Mixing can double the routes at every depot, so beyond this many the smallest are told by origin alone. */
const MOST_ROUTES = 100;

export const routeText = ({ sites, modes }: Route): string =>
  sites.map((site, n) => (n === 0 ? site : `${modes[n - 1] ? ` -${modes[n - 1]}→ ` : ' → '}${site}`)).join('');

/**
 * The routes by which the goods in each balance came. Goods of one material at one site in one period are
 * taken to be evenly mixed, so all that leaves has the same blend.
 */
export const routesOf = oncePerPlan((solved): Map<number, readonly Route[]> => {
  const { lp } = solved;
  const leadDays = leadDaysOf(solved);
  const routes = new Map<number, readonly Route[]>();
  for (const [i, inflows] of withoutLoops(solved)) {
    const site = lp.constraints[i]!.subject.key.site!;
    const total = sumBy(inflows, ({ quantity }) => quantity);
    const arrived = inflows.flatMap(({ how, quantity, variable, from }): Route | Route[] => {
      const share = quantity / total;
      if (from === undefined) return { how, sites: [site], modes: [], share, days: 0, cost: 0 };
      return (routes.get(from) ?? []).map((route) => {
        if (how === 'stock') return { ...route, share: route.share * share };
        // A return to an earlier stop is left out of the route's name, though its days and cost count.
        const stops = route.sites.includes(site) ? route.sites.indexOf(site) : route.sites.length;
        return {
          how: route.how,
          sites: [...route.sites.slice(0, stops), site],
          modes: [...route.modes, lp.variables[variable!]!.subject.key.mode].slice(0, stops),
          share: route.share * share,
          days: route.days + leadDays.get(variable)!,
          cost: route.cost + unitCosts(lp)[variable!]!,
        };
      });
    });
    const ranked = merged(arrived).sort((a, b) => b.share - a.share);
    const rest = ranked.splice(MOST_ROUTES).map((route) => ({
      ...route,
      sites: [route.sites[0]!, ELSEWHERE, site],
      modes: [undefined, undefined],
    }));
    routes.set(i, rest.length > 0 ? merged([...ranked, ...rest]) : ranked);
  }
  return routes;
});

function merged(routes: Route[]): Route[] {
  if (routes.length < 2) return routes;
  const byName = new Map<string, Route>();
  for (const route of routes) {
    const name = `${route.how}\0${routeText(route)}`;
    const known = byName.get(name) ?? { ...route, share: 0 };
    const share = known.share + route.share;
    const mean = (part: 'days' | 'cost'): number => known[part] + ((route[part] - known[part]) * route.share) / share;
    if (share > 0) byName.set(name, { ...route, share, days: mean('days'), cost: mean('cost') });
  }
  return [...byName.values()];
}

/**
 * The inflows with every balance after those that feed it. Goods that go round a loop within one period, as a
 * lane's minimum can force, reach nobody, and are taken out.
 */
export function withoutLoops(solved: SolvedLp): Map<number, Inflow[]> {
  const inflows = new Map([...inflowsOf(solved)].map(([i, list]) => [i, list.map((inflow) => ({ ...inflow }))]));
  const ordered = new Map<number, Inflow[]>();
  for (const start of inflows.keys()) {
    let path = ordered.has(start) ? [] : [start];
    const taken: { quantity: number }[] = [];
    while (path.length > 0) {
      const live = (inflows.get(path.at(-1)!) ?? []).filter(({ quantity }) => quantity > 0);
      const next = live.find(({ from }) => from !== undefined && !ordered.has(from));
      if (!next) {
        ordered.set(path.pop()!, live);
        continue;
      }
      taken[path.length - 1] = next;
      const again = path.indexOf(next.from!);
      if (again < 0) {
        path.push(next.from!);
        continue;
      }
      const loop = taken.slice(again, path.length);
      const round = Math.min(...loop.map(({ quantity }) => quantity));
      for (const leg of loop) leg.quantity = leg.quantity - round > 1e-9 ? leg.quantity - round : 0;
      path = path.slice(0, again + 1);
    }
  }
  return ordered;
}
