import type { Entry } from '../values/entries.js';
import { NameBook, type Named } from '../values/name-book.js';
import type { Item } from './item.js';
import type { Plant } from './plant.js';

/** A named way of making something, which several sheets speak of. */
export interface Operation extends Named {
  item?: Item;
  partOf?: Operation;
  /** Its rows on the routing sheets. */
  readonly entries: Entry[];
}

export class Operations {
  private readonly book: NameBook<Operation>;
  /** Where several items have an operation of one name, such as Packing, each has its own. */
  private readonly shared: ReadonlySet<string>;

  constructor(private readonly plant: Plant) {
    this.shared = sharedNames(plant.entries.routing);
    this.book = new NameBook<Operation>('operation', (name, spot) => ({ name, spot, entries: [] }), plant.inquiry);
    const entries = plant.entries.routing.filter((entry) => entry.has('operation'));
    for (const entry of entries) if (entry.slot('item')) this.book.declare(this.keyOf(entry), entry.spot('operation'));
    this.book.close();
    for (const entry of entries) {
      const operation = this.named(entry);
      if (!operation || !plant.isValid(entry)) continue;
      operation.entries.push(entry);
      if (entry.has('item')) operation.item ??= plant.item(entry);
      if (entry.has('part of')) operation.partOf = this.book.find(entry.name('part of')!, () => entry.spot('part of'));
    }
  }

  private keyOf(entry: Entry): string {
    const [name, item] = [entry.name('operation')!, entry.name('parent') ?? entry.name('item')];
    return item !== undefined && this.shared.has(name) ? `${name} ${item}` : name;
  }

  get all(): readonly Operation[] {
    return this.book.all;
  }

  has(entry: Entry): boolean {
    return this.book.known(this.keyOf(entry)) !== undefined;
  }

  named(entry: Entry): Operation | undefined {
    const operation = this.book.find(this.keyOf(entry), () => entry.spot('operation'));
    if (!operation) this.plant.inquiry.leaveRow(entry.place, 'the operation is left out');
    return operation;
  }
}

function sharedNames(entries: readonly Entry[]): Set<string> {
  const items = new Map<string, string>();
  const shared = new Set<string>();
  for (const entry of entries) {
    const [name, item] = [entry.name('operation'), entry.name('item')];
    if (name === undefined || item === undefined) continue;
    if ((items.get(name) ?? item) !== item) shared.add(name);
    items.set(name, item);
  }
  return shared;
}

/** The operation that is a step of no other. */
export function rootOf(operation: Operation): Operation {
  const seen = new Set([operation]);
  let root = operation;
  while (root.partOf && seen.size < seen.add(root.partOf).size) root = root.partOf;
  return root;
}
