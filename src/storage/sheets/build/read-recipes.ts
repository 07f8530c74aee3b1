import { groupBy } from '../../../model/data/group-by.js';
import { foldName } from '../../../model/data/names.js';
import { textOf } from '../../files/grid.js';
import { choicesOf, spotText, type Spot } from '../inquiry.js';
import { LEFT_OUT } from '../reading.js';
import { titlesOf } from '../recognize/hints.js';
import type { Entry } from '../values/entries.js';
import type { Item } from './item.js';
import type { Operation, Operations } from './operations.js';
import type { Plant } from './plant.js';
import { takeTerm } from './read-items.js';

/** A component, or in a signed list also a product. */
export interface Flow {
  readonly item: Item;
  /** For a unit of the parent. Below zero it is consumed. */
  readonly quantity: number;
  /** The quantity is for a batch, whose size the routing has. */
  readonly perBatch: boolean;
  readonly entry: Entry;
}

export type Recipes = Map<Item | Operation, Flow[]>;

interface Line {
  readonly entry: Entry;
  readonly owner: Item | Operation;
}

/** The bills of materials, by parent or operation. */
export function readRecipes(plant: Plant, operations: Operations): Recipes {
  const recipes: Recipes = new Map();
  for (const entries of groupBy(plant.entries.bom, ({ sheet }) => sheet).values()) {
    const indented = !entries[0]!.slot('parent') && !entries[0]!.slot('operation') && entries[0]!.slot('level');
    const lines = (indented ? indentedLines(plant, entries) : plainLines(plant, entries, operations)).filter(
      ({ entry }) => plant.isValid(entry),
    );
    const signed = isSigned(plant, lines);
    for (const [owner, all] of groupBy(lines, (line) => line.owner)) {
      const own = ofOneVersion(
        plant,
        owner,
        all.map(({ entry }) => entry),
      );
      const flows = recipes.get(owner) ?? recipes.set(owner, []).get(owner)!;
      const base = own.find((entry) => entry.has('base quantity'));
      for (const entry of own) {
        const flow = entry.has('component')
          ? flowOf(plant, entry, owner, entry.has('base quantity') ? entry : base, signed)
          : undefined;
        // A sheet that also holds the routing repeats each component for each resource.
        const repeated =
          entry.sheet.kinds.includes('routing') &&
          flows.some(({ item, quantity }) => item === flow?.item && quantity === flow.quantity);
        if (flow && !repeated) flows.push(flow);
      }
      if (flows.length === 0) recipes.delete(owner);
    }
  }
  return recipes;
}

function plainLines(plant: Plant, entries: readonly Entry[], operations: Operations): Line[] {
  const named = (['parent', 'item', 'operation'] as const).some((field) => entries[0]!.slot(field));
  const titled = named ? undefined : parentInTitle(plant, entries[0]!);
  if (!named && !titled) return [];
  return entries.flatMap((entry) => {
    const field = entry.has('parent') ? 'parent' : entry.has('item') ? 'item' : undefined;
    if (!entry.has('component') && !entry.has('base quantity')) {
      if (entry.has('quantity per'))
        plant.inquiry.fault(entry.spot('component'), {
          message: 'This line has a quantity but no component.',
          remedy: 'Name the component, or clear the line.',
        });
      else if (entry.sheet.kinds.length === 1) plant.inquiry.leaveRow(entry.place, 'no component is named');
      return [];
    }
    const byOperation = entry.has('operation') && (!field || operations.has(entry));
    const owner = titled ?? (byOperation ? operations.named(entry) : plant.item(entry, field ?? 'parent'));
    return owner ? { entry, owner } : [];
  });
}

/** A list without a column of parents is the recipe of the item in its title. */
function parentInTitle({ items, inquiry }: Plant, entry: Entry): Item | undefined {
  const { block } = entry.sheet;
  const [found] = titlesOf(block).flatMap((title) => items.alike(title) ?? []);
  const question = {
    id: `parent:${block.name}`,
    text: `${block.name} names no parent. Whose components are these?`,
    choices: choicesOf([LEFT_OUT]),
    other: 'the name of an item',
    among: items.names,
  };
  const answer = found ? inquiry.setting(question, found.name, () => true) : inquiry.ask(question, () => true);
  if (answer === LEFT_OUT) inquiry.leave(`The sheet ${block.name}: it names no parent.`);
  const parent = answer === undefined || answer === LEFT_OUT ? undefined : items.find(answer, () => entry.spot());
  if (parent)
    inquiry.assume(
      'A list of components with no parent is for the item in its title',
      `${block.name} for ${parent.name}`,
    );
  if (parent) parent.idle = false;
  return parent;
}

/** In an indented list, a line's parent is the last line above it of a lower level. A part that is used twice is listed twice. */
function indentedLines(plant: Plant, entries: readonly Entry[]): Line[] {
  const above: { level: number; item: Item; repeated: boolean }[] = [];
  const seen = new Set<Item>();
  const listed = new Set<Item>();
  return entries.flatMap((entry) => {
    const text = textOf(entry.cell('level'));
    const level = /^\d+(\.\d+)+$/.test(text) ? text.split('.').length : Number(text.replace(/\D/g, ''));
    const item = plant.item(entry, 'component');
    if (!item) return [];
    while (above.length > 0 && above.at(-1)!.level >= level) above.pop();
    const parent = above.at(-1);
    if (parent) listed.add(parent.item);
    above.push({ level, item, repeated: seen.has(item) && listed.has(item) });
    seen.add(item);
    if (parent?.repeated) plant.inquiry.leaveRow(entry.place, 'its parent is listed in full above');
    return parent && !parent.repeated ? { entry, owner: parent.item } : [];
  });
}

function isSigned({ figures, inquiry }: Plant, lines: readonly Line[]): boolean {
  const negative = lines.filter(({ entry }) => (figures.number(entry, 'quantity per') ?? 0) < 0);
  const [first] = negative;
  if (
    !first ||
    negative.length === lines.length ||
    lines.some(({ entry, owner }) => !entry.has('parent') || entry.name('component') === owner.name)
  )
    return first !== undefined;
  const choices = [
    { answer: 'consumed', means: 'and what is positive is made' },
    { answer: 'made', means: 'they are by-products, and what is positive is consumed' },
  ];
  const { name } = first.entry.sheet.block;
  return (
    inquiry.ask({
      id: `negative:${name}`,
      text: `What are the negative quantities on ${name}, as at ${spotText(first.entry.spot('quantity per'))}?`,
      choices,
    }) === 'consumed'
  );
}

/** The rows of the one version that the planner chooses, where there are several. */
export function ofOneVersion(
  { inquiry }: Plant,
  owner: { readonly name: string },
  entries: readonly Entry[],
): readonly Entry[] {
  const versions = [...new Set(entries.flatMap((entry) => entry.name('version') ?? []))];
  if (versions.length < 2) return entries;
  const question = {
    id: `version:${owner.name}`,
    all: 'version:*',
    text: `${owner.name} has several versions (${spotText(entries[0]!.spot('version'))}). Which is to be planned?`,
    choices: choicesOf([...versions, 'first', 'last', 'all']),
  };
  const answer = inquiry.ask(question) ?? 'first';
  const chosen = versions.includes(answer) ? answer : versions.at(answer === 'first' ? 0 : -1)!;
  return entries.filter((entry) => {
    const counts = answer === 'all' || foldName(entry.name('version') ?? chosen) === foldName(chosen);
    if (!counts) inquiry.leaveRow(entry.place, 'another version is planned');
    return counts;
  });
}

function flowOf(
  plant: Plant,
  entry: Entry,
  owner: Item | Operation,
  base: Entry | undefined,
  signed: boolean,
): Flow | undefined {
  const { figures, inquiry } = plant;
  const figure = figures.figure(entry, 'quantity per');
  if (figure?.value === 0)
    return void (entry.slot('quantity per')!.use.axis || inquiry.leaveRow(entry.place, 'the quantity is 0'));
  const item = plant.item(entry, 'component');
  if (!item) return undefined;
  if (!figure && entry.slot('quantity per')) {
    if (!entry.has('quantity per'))
      inquiry.fault(entry.spot('quantity per'), {
        message: `The quantity of ${item.name} in ${owner.name} is blank.`,
        remedy: 'Type it, or 0 for none.',
      });
    return undefined;
  }
  if (!figure) inquiry.assume(`${entry.sheet.block.name} has no quantities, so a unit takes one of each component`);
  if (entry.has('component cost') && !item.term('cost') && !item.term('component cost'))
    takeTerm(plant, item, entry, 'component cost');
  const { each, part, perMeasure } = figure?.unit ?? {};
  const spot = (): Spot => entry.spot('quantity per');
  const parent = 'terms' in owner ? owner : owner.item;
  const amount = part
    ? figures.share(entry, 'quantity per', figure)!
    : (plant.quantity(entry, 'quantity per', item) ?? 1);
  const parents =
    (typeof each === 'number' ? each : (base && figures.number(base, 'base quantity')) || 1) *
    (parent ? plant.headingFactor(parent, perMeasure ?? base?.slot('base quantity')!.use.unit.measure, spot) : 1);
  const quantity = (signed ? amount : -amount) / parents;
  const loss = quantity < 0 ? (1 + (figures.share(entry, 'scrap') ?? 0)) / (figures.share(entry, 'yield') || 1) : 1;
  return { item, quantity: quantity * loss, perBatch: each === 'batch' && !base, entry };
}
