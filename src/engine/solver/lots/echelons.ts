import { forEntries, NONE, type LotModel } from './layout.js';

/** A sum of variables and a constant that no plan makes negative. */
export interface Amount {
  readonly columns: readonly number[];
  readonly factors: readonly number[];
  readonly constant: number;
  /** The whole number without which it is 0, or NONE. */
  readonly needs: number;
}

/** One period of an echelon: Σ share × amount ≥ need. It is a sum of the model's own rows, so every plan obeys it. */
export interface Stage {
  readonly amounts: readonly number[];
  readonly shares: readonly number[];
  readonly need: number;
}

export interface Echelons {
  readonly amounts: readonly Amount[];
  /** Each is an item made in lots, alone or together with some or all that it goes into. */
  readonly chains: readonly (readonly Stage[])[];
}

/** How much of an echelon's first item one unit of another holds, and how many periods later. */
interface Content {
  readonly share: number;
  readonly delay: number;
  /** The item that it is made from. */
  readonly from?: number;
}

/** A larger echelon gives rows too long to be worth their time. */
const MOST_ITEMS = 120;

/** `sales` is a relaxed plan. A sale that it takes near its limit is treated as a demand that may be lost. */
export function echelonsOf(model: LotModel, sales: Float64Array, withPaths: boolean): Echelons {
  const { layout, problem, byRow, switchOf } = model;
  const amounts = new Amounts(model, sales);
  const rowsOf = Array.from({ length: layout.items }, (): number[] => []);
  layout.balanced.forEach((item, i) => rowsOf[item === NONE ? layout.demanded[i]! : item]?.push(i));
  const scenarios = new Set(layout.rowScenario);
  if (scenarios.size > 1) scenarios.delete(0);

  const chains: Stage[][] = [];
  for (const scenario of scenarios) {
    const isSeen = (i: number): boolean => layout.rowScenario[i] === scenario || layout.rowScenario[i] === 0;
    const seen = rowsOf.map((rows) => rows.filter(isSeen));
    const visitMoves = (item: number, visit: (column: number, taken: number) => void): void =>
      seen[item]!.forEach((i) => layout.balanced[i] === item && forEntries(byRow, i, visit));

    const contentsOf = (first: number): Map<number, Content> => {
      const contents = new Map<number, Content>([[first, { share: 1, delay: 0 }]]);
      for (const [item, { delay }] of contents) {
        visitMoves(item, (j, taken) => {
          if (taken < 0) return;
          let [held, given, started] = [0, 0, 0];
          const outputs: number[] = [];
          forEntries(problem.matrix, j, (i, a) => {
            if (layout.balanced[i] === NONE || !isSeen(i)) return;
            if (a > 0)
              [held, started] = [held + a * (contents.get(layout.balanced[i]!)?.share ?? 0), layout.rowPeriod[i]!];
            else if (layout.balanced[i] !== item) [given] = [given - a, outputs.push(i)];
          });
          for (const i of outputs) {
            const known = contents.get(layout.balanced[i]!);
            if (layout.balanced[i] === first || (known ? known.share <= held / given : contents.size > MOST_ITEMS))
              continue;
            contents.set(layout.balanced[i]!, {
              share: held / given,
              delay: delay + layout.rowPeriod[i]! - started,
              from: item,
            });
          }
        });
      }
      return contents;
    };

    const chainOf = (contents: ReadonlyMap<number, Content>): Stage[] => {
      const sums = Array.from({ length: layout.periods }, () => ({ terms: new Map<number, number>(), need: 0 }));
      for (const [item, { share, delay }] of contents) {
        for (const i of seen[item]!) {
          const sum = sums[layout.rowPeriod[i]! - delay];
          // A balance counts what leaves as positive. Adding a demand to it cancels the sale.
          const [factor, limit] =
            layout.balanced[i] === item ? [-share, problem.rowUpper[i]!] : [share, problem.rowLower[i]!];
          if (!sum || !Number.isFinite(limit)) continue;
          sum.need += factor * limit;
          forEntries(byRow, i, (j, a) => addTo(sum.terms, j, factor * a));
        }
      }
      return sums.map(({ terms, need }) => amounts.stageOf(terms, need, isSeen));
    };

    const paths: Map<number, Content>[] = [];
    for (let item = 0; item < layout.items; item++) {
      let inLots = false;
      visitMoves(
        item,
        (j, taken) => (inLots ||= taken < 0 && (switchOf[j] !== NONE || partsOf(model, j, isSeen).length > 0)),
      );
      if (!inLots) continue;
      const contents = contentsOf(item);
      chains.push(chainOf(new Map([...contents].slice(0, 1))));
      if (contents.size > 1 && contents.size <= MOST_ITEMS) chains.push(chainOf(contents));
      if (withPaths && contents.size > 2) paths.push(...pathsIn(contents).filter((path) => path.size < contents.size));
    }
    // One product's need is enough to call for a whole setup of what it is made from. The shortest paths say most.
    const kept = paths.sort((a, b) => a.size - b.size).slice(0, Math.max(2 * layout.items, MOST_ITEMS));
    for (const path of kept) chains.push(chainOf(path));
  }
  const isUseful = (chain: Stage[]): boolean =>
    chain.some(({ need }) => need > 0) && chain.every(({ need }) => Number.isFinite(need));
  return { amounts: amounts.all, chains: chains.filter(isUseful) };
}

/** The way from an echelon's first item to each of its last. */
function pathsIn(contents: ReadonlyMap<number, Content>): Map<number, Content>[] {
  const sources = new Set([...contents.values()].map(({ from }) => from));
  return [...contents.keys()]
    .filter((item) => !sources.has(item))
    .map((last) => {
      const path = new Map<number, Content>();
      for (let item: number | undefined = last; item !== undefined && !path.has(item); item = contents.get(item)!.from)
        path.set(item, contents.get(item)!);
      return path;
    });
}

/** The parts of a purchase that are bought at price breaks. Each has a yes or no of its own. */
function partsOf({ problem, layout, byRow }: LotModel, column: number, isSeen: (row: number) => boolean): number[] {
  const parts: number[] = [];
  forEntries(problem.matrix, column, (i, a) => {
    if (layout.isSplit[i] && a === -1 && isSeen(i)) forEntries(byRow, i, (j) => j !== column && parts.push(j));
  });
  return parts;
}

/** Adds to a sum, and drops what cancels. */
export function addTo(terms: Map<number, number>, index: number, value: number): void {
  const sum = (terms.get(index) ?? 0) + value;
  if (Math.abs(sum) <= 1e-12 * Math.abs(value)) terms.delete(index);
  else terms.set(index, sum);
}

/** Measures each variable from the limit that it tends to rest on, which is what makes the cuts bite. */
class Amounts {
  readonly all: Amount[] = [];
  private readonly places = new Map<string | number, number>();

  constructor(
    private readonly model: LotModel,
    private readonly sales: Float64Array,
  ) {}

  stageOf(terms: ReadonlyMap<number, number>, constant: number, isSeen: (row: number) => boolean): Stage {
    const { problem, layout, byRow, switchOf } = this.model;
    const shares = new Map<number, number>();
    let need = constant;
    const add = (name: string | number, share: number, amount: () => Amount): void => {
      if (!this.places.has(name)) this.places.set(name, this.all.push(amount()) - 1);
      addTo(shares, this.places.get(name)!, share);
    };
    const addAboveLeast = (j: number, share: number): void => {
      const least = problem.lower[j]!;
      need -= share * least;
      add(j, share, () => ({ columns: [j], factors: [1], constant: -least, needs: least === 0 ? switchOf[j]! : NONE }));
    };
    for (const [j, share] of terms) {
      const most = problem.upper[j]!;
      let floor = NONE;
      forEntries(problem.matrix, j, (i, a) => {
        if (layout.isFloor[i] && a === 1 && isSeen(i) && problem.rowLower[i]! > problem.lower[j]!) floor = i;
      });
      const parts = partsOf(this.model, j, isSeen);
      if (parts.length > 0) {
        const [columns, factors] = [
          [j, ...parts],
          [1, ...parts.map(() => -1)],
        ];
        add(`rest ${columns.join()}`, share, () => ({ columns, factors, constant: 0, needs: switchOf[j]! }));
        for (const part of parts) addAboveLeast(part, share);
      } else if (floor !== NONE) {
        const [columns, factors]: [number[], number[]] = [[], []];
        forEntries(byRow, floor, (each, a) => {
          columns.push(each);
          factors.push(a);
          if (each !== j) addAboveLeast(each, -share * a);
        });
        need -= share * problem.rowLower[floor]!;
        add(`above ${floor}`, share, () => ({ columns, factors, constant: -problem.rowLower[floor]!, needs: NONE }));
      } else if (layout.isSale[j] && this.sales[j]! > most / 2) {
        need -= share * most;
        add(`unsold ${j}`, -share, () => ({ columns: [j], factors: [-1], constant: most, needs: NONE }));
      } else addAboveLeast(j, share);
    }
    return { amounts: [...shares.keys()], shares: [...shares.values()], need };
  }
}
