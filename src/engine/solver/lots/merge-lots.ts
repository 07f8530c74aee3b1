// A relaxed plan makes a little of everything in every period. This gathers it into lots without a solver: Wagner and
// Whitin's recursion for one item at a time, with a charge for each limit that the lots together overrun.
import { groupBy, sumBy } from '../../../model/data/group-by.js';
import { chanceOf, stocksOf, type Chance, type Prices } from './chances.js';
import { forEntries, NONE, type LotModel } from './layout.js';

/** One period of an item. */
interface Step {
  /** The ways to get the item then. */
  readonly chances: readonly Chance[];
  /** What the relaxed plan gets from lots and uses then. */
  readonly need: number;
  /** For keeping a unit until the next period. It is infinite where that cannot be done. */
  readonly holding: number;
}

interface Lot {
  readonly chance: Chance;
  readonly size: number;
}

/** The cheapest way found to meet the needs before some period. */
interface Path {
  readonly cost: number;
  /** What least lots have made beyond those needs. */
  readonly spare: number;
  readonly lot?: Lot;
  readonly before?: Path;
}

const SWEEPS = 30;
const LONGEST = 12;

/** Which of `switches` to turn on, given the relaxed plan. */
export function mergedLots(model: LotModel, switches: readonly number[], relaxed: Prices): Set<number> {
  const { values } = relaxed;
  const { problem, layout } = model;
  const chances = switches.map((j) => chanceOf(model, j, relaxed));
  const stocks = stocksOf(model);
  const items = [...groupBy(chances, ({ item, column }) => (item === NONE ? -1 - layout.series[column]! : item))].map(
    ([item, own]) => stepsOf(model, own, stocks[item] ?? [], values),
  );
  const room = problem.rowUpper.slice();
  values.forEach((value, j) => value !== 0 && forEntries(problem.matrix, j, (i, a) => (room[i]! -= a * value)));
  const take = ({ uses }: Chance, on: number, quantity: number): void =>
    uses.forEach(({ row, fixed, each }) => (room[row]! -= on * fixed + quantity * each));

  // An overrun as large as a usual lot starts at the price of a usual setup.
  const [costs, sizes] = [new Float64Array(room.length), new Float64Array(room.length)];
  for (const chance of chances) {
    take(chance, -values[chance.column]!, -chance.quantity);
    const usual = Math.max(chance.quantity, chance.least);
    for (const { row, fixed, each } of chance.uses) {
      costs[row]! += chance.cost + 0.05 * chance.unitCost * usual + 1e-6;
      sizes[row]! += fixed + each * usual;
    }
  }
  const charges = costs.map((cost, i) => (sizes[i]! > 0 ? cost / sizes[i]! : 0));
  const prices = new Float64Array(room.length);
  const shared = [...charges.keys()].filter((i) => charges[i]! > 0);
  const overrun = ({ uses }: Chance, size: number): number => {
    let charge = 0;
    for (const { row, fixed, each } of uses)
      charge +=
        prices[row]! * (fixed + each * size) +
        charges[row]! * Math.max(0, fixed + each * size - Math.max(room[row]!, 0));
    return charge;
  };

  const lots = items.map((): Lot[] => []);
  let best = { over: Infinity, lots };
  const first = charges.slice();
  for (let sweep = 0; sweep < SWEEPS && best.over > 1e-6; sweep++) {
    items.forEach((steps, n) => {
      for (const { chance, size } of lots[n]!) take(chance, -1, -size);
      lots[n] = cheapestLots(steps, overrun);
      for (const { chance, size } of lots[n]) take(chance, 1, size);
    });
    const over = sumBy(shared, (i) => first[i]! * Math.max(-room[i]!, 0));
    if (over < best.over) best = { over, lots: [...lots] };
    for (const i of shared) {
      if (room[i]! < 0) charges[i]! *= 1.2;
      prices[i] = room[i]! < 0 ? prices[i]! + 0.1 * first[i]! : 0.9 * prices[i]!;
    }
  }
  return new Set(best.lots.flat().map(({ chance }) => chance.column));
}

/** What the relaxed plan makes early is needed only when its stock runs out. */
function stepsOf(
  { problem, layout }: LotModel,
  chances: Chance[],
  stocks: readonly number[][],
  values: Float64Array,
): Step[] {
  const byPeriod = groupBy(chances, ({ period }) => period);
  let [made, needed] = [0, 0];
  return Array.from({ length: layout.periods }, (_, t): Step => {
    const [own, held] = [byPeriod.get(t) ?? [], stocks[t] ?? []];
    made += sumBy(own, ({ quantity }) => quantity);
    const early =
      t + 1 < layout.periods && byPeriod.has(t + 1) ? sumBy(held, (j) => values[j]! - problem.lower[j]!) : 0;
    const need = Math.max(made - early - needed, 0);
    needed += need;
    return { chances: own, need, holding: Math.min(...held.map((j) => Math.max(-problem.cost[j]!, 0))) };
  });
}

function cheapestLots(steps: readonly Step[], overrun: (chance: Chance, size: number) => number): Lot[] {
  const paths: (Path | undefined)[] = [{ cost: 0, spare: 0 }];
  const reach = (t: number, path: Path): unknown => path.cost < (paths[t]?.cost ?? Infinity) && (paths[t] = path);
  steps.forEach(({ chances, need }, t) => {
    const before = paths[t]!;
    // A need that no lot can meet is left to the solver, which may lose the sale.
    const unmet = Math.max(need - before.spare, 0);
    reach(t + 1, {
      cost: before.cost + (unmet > 1e-6 ? 1e9 * unmet : 0),
      spare: Math.max(before.spare - need, 0),
      before,
    });
    let [wanted, kept, holding] = [-before.spare, 0, 0];
    for (let last = t; last < Math.min(steps.length, t + LONGEST) && holding < Infinity; last++) {
      wanted += steps[last]!.need;
      kept += holding * steps[last]!.need;
      holding += steps[last]!.holding;
      for (const chance of wanted > 1e-6 ? chances : []) {
        if (last > t && wanted > chance.most) continue;
        const size = Math.max(wanted, chance.least);
        const spare = size - wanted;
        const isWasted = last + 1 === steps.length || holding === Infinity;
        const cost = chance.cost + kept + chance.unitCost * wanted + spare * (isWasted ? chance.unitCost : holding);
        reach(last + 1, {
          cost: before.cost + cost + overrun(chance, size),
          spare: isWasted ? 0 : spare,
          lot: { chance, size },
          before,
        });
      }
    }
  });
  const lots: Lot[] = [];
  for (let path = paths[steps.length]; path; path = path.before) if (path.lot) lots.push(path.lot);
  return lots;
}
