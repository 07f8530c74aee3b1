import { groupBy } from '../../../model/data/group-by.js';
import type { Item } from './item.js';
import type { Plant } from './plant.js';
import type { Process } from './read-processes.js';
import type { Flow } from './read-recipes.js';

const SUPPLY = 'Give it a cost or a supplier if it is bought, or components or a routing if it is made.';

/** Warns, at the planner's own cells, of what the plan will not be able to get. */
export function checkSupply({ items, inquiry }: Plant, processes: readonly Process[], bought: ReadonlySet<Item>): void {
  for (const item of items.all) {
    if (item.madeAt.size > 0 || bought.has(item)) continue;
    const only = item.stockedAt.size > 0 ? ' beyond what is in stock or on order' : '';
    const [demand] = [...item.forecast.values(), ...item.ordered.values()].flatMap(({ quantities, spots }) =>
      spots.filter((_, t) => quantities[t]! > 0),
    );
    if (item.consumed)
      inquiry.warn(item.consumed, `${item.name} is a component, but nothing supplies it${only}.`, SUPPLY);
    else if (demand) inquiry.warn(demand, `${item.name} has demand, but there is no way to get it${only}.`, SUPPLY);
  }
  for (const { path, flow } of circlesIn(processes))
    inquiry.warn(
      flow.entry.spot('component'),
      `The bill of materials goes in a circle: ${path.map(({ name }) => name).join(' needs ')}.`,
      'Correct one of these lines, unless the item is really made from itself.',
    );
}

/** Each line that leads back to an item above it. */
function* circlesIn(processes: readonly Process[]): Generator<{ path: Item[]; flow: Flow }> {
  const needs = new Map(
    [...groupBy(processes, ({ item }) => item)].map(([item, own]) => [
      item,
      own.flatMap(({ flows }) => flows.filter(({ quantity }) => quantity < 0)),
    ]),
  );
  const done = new Set<Item>();
  for (const top of needs.keys()) {
    // A stack of its own, as a chain of thousands of levels would overflow the program's.
    const stack = done.has(top) ? [] : [{ item: top, next: 0 }];
    const open = new Set([top]);
    while (stack.length > 0) {
      const here = stack.at(-1)!;
      const flow = needs.get(here.item)?.[here.next++];
      if (!flow) {
        open.delete(here.item);
        done.add(stack.pop()!.item);
      } else if (open.has(flow.item)) {
        const path = stack.map(({ item }) => item);
        yield { path: [...path.slice(path.indexOf(flow.item)), flow.item], flow };
      } else if (!done.has(flow.item)) {
        open.add(flow.item);
        stack.push({ item: flow.item, next: 0 });
      }
    }
  }
}
