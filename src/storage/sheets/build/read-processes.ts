import { groupBy } from '../../../model/data/group-by.js';
import { plain, setOf } from '../vocabulary/tokens.js';
import { BOUGHT } from '../vocabulary/words.js';
import type { Field } from '../fields.js';
import { spotText, type Spot } from '../inquiry.js';
import { RUNNING } from '../kinds.js';
import { Entry } from '../values/entries.js';
import type { Item } from './item.js';
import { rootOf, type Operation, type Operations } from './operations.js';
import type { Plant } from './plant.js';
import { ofOneVersion, readRecipes, type Flow, type Recipes } from './read-recipes.js';
import { readRun, type Run } from './read-run.js';

/** One way of making an item. All its steps are needed, and the runs of a step are alternatives. */
export interface Process {
  readonly name: string;
  readonly item: Item;
  readonly flows: readonly Flow[];
  readonly steps: readonly (readonly Run[])[];
  readonly spot: Spot;
}

const ALL_OR_ANY = [
  { answer: 'all', means: 'it takes the time of each' },
  { answer: 'any', means: 'they are alternatives' },
];
const BUYING = setOf(BOUGHT);

/** Joins the bills of materials and the routings. */
export function readProcesses(plant: Plant, operations: Operations): Process[] {
  const recipes = readRecipes(plant, operations);
  const processes = ofOperations(plant, operations, recipes);
  const byOperation = new Set(processes.map(({ item }) => item));
  const rows = plant.entries.routing.filter((entry) => {
    if (entry.has('operation')) return false;
    if (entry.has('resource') || RUNNING.some((field) => entry.has(field))) return plant.isValid(entry);
    if (entry.sheet.kinds.length === 1) plant.inquiry.leaveRow(entry.place, 'no resource or rate is given');
    return false;
  });
  const routed = groupBy(rows, (entry) => plant.item(entry));
  for (const item of plant.items.all) {
    const [entries, flows = []] = [routed.get(item), recipes.get(item)];
    if (!entries && (flows.length === 0 || byOperation.has(item))) continue;
    const steps = [
      ...groupBy(ofOneVersion(plant, item, entries ?? []), (entry) =>
        needsAll(plant, entry) ? entry.name('resource') : stepOf(entry),
      ).values(),
    ]
      .map((step, n) =>
        step.flatMap(
          (entry) => readRun(plant, n > 0 && needsAll(plant, entry) ? withoutRowCosts(entry) : entry, item) ?? [],
        ),
      )
      .filter((runs) => runs.length > 0);
    if (entries && steps.length === 0)
      plant.inquiry.warn(entries[0]!.spot('item'), `No resource can make ${item.name}.`, 'Give it a rate on one.');
    else
      processes.push({
        name: item.name,
        item,
        flows,
        steps,
        spot: entries?.[0]!.spot('item') ?? flows[0]!.entry.spot('parent'),
      });
  }
  return processes.filter(({ item }) => {
    const bought = BUYING.has(plain(item.term('make or buy')?.name('make or buy') ?? ''));
    if (bought)
      plant.inquiry.assume(
        'These items are marked as bought, so their components and routings are left out',
        item.name,
      );
    else item.made = true;
    return !bought;
  });
}

/** The resources of a matrix are alternatives. Oven minutes beside Labor minutes are as likely both needed. */
function needsAll({ inquiry }: Plant, entry: Entry): boolean {
  const { columns, block } = entry.sheet;
  const across =
    entry.slot('resource')?.heading === undefined || entry.has('step')
      ? []
      : columns.filter(({ use }) => use?.axis === 'resource');
  if (across.length < 2) return false;
  const question = {
    id: `resources:${block.name}`,
    text: `Does an item on ${block.name} need all the resources that it has a figure for, or any one?`,
    choices: ALL_OR_ANY,
  };
  const timed = across.some(({ use }) => use!.field === 'run time' && use!.name !== undefined);
  const answer = timed ? inquiry.ask(question) : inquiry.setting(question, 'any');
  if (answer === 'any')
    inquiry.assume(
      `The resources on ${block.name} are alternatives. If an item needs them all, answer "${question.id}" with all`,
    );
  return answer === 'all';
}

/** What a row of a matrix costs is paid once, however many resources it needs. */
const withoutRowCosts = ({ sheet, row, slots }: Entry): Entry =>
  new Entry(
    sheet,
    row,
    new Map(
      [...slots].filter(
        ([field, [slot]]) => slot!.use.axis || (field !== 'cost a unit' && field !== 'changeover cost'),
      ),
    ),
  );

const stepOf = (entry: Entry): string => entry.name('step') ?? '';

function ofOperations(plant: Plant, operations: Operations, recipes: Recipes): Process[] {
  const found = [...groupBy(operations.all, rootOf)].flatMap(([root, parts]) => {
    const flows = parts.flatMap((part) => recipes.get(part) ?? []);
    const item = (root.item ??=
      parts.find((part) => part.item)?.item ?? flows.find(({ quantity }) => quantity > 0)?.item);
    if (!item)
      plant.inquiry.warn(
        root.spot,
        `The operation ${root.name} makes no item, and was left out.`,
        'Name the item that it makes.',
      );
    return item
      ? {
          name: root.name,
          item,
          flows,
          steps: parts.flatMap((part) => stepsOf(plant, part, item)),
          spot: root.spot,
          step: root.entries.map(stepOf).find(Boolean),
        }
      : [];
  });
  // Operations of one item with different steps are all needed.
  return [...groupBy(found, (each) => (each.step === undefined ? each : each.item)).values()].map((chain) => {
    const { name, item, spot } = chain[0]!;
    const steps = [...groupBy(chain, ({ step }) => step).values()].flatMap((same) =>
      same.length > 1 ? [same.flatMap((each) => each.steps.flat())] : same[0]!.steps,
    );
    return {
      name: chain.length > 1 ? item.name : name,
      item,
      spot,
      steps,
      flows: [...chain.flatMap(({ flows }) => flows), ...(recipes.get(item) ?? [])],
    };
  });
}

function stepsOf(plant: Plant, operation: Operation, item: Item): Run[][] {
  const beside = operation.entries.filter((entry) => !entry.has('resource'));
  const rows = operation.entries.filter((entry) => entry.has('resource'));
  const runs = (rows.length > 0 ? rows : beside.slice(0, 1)).map((entry) => ({
    entry,
    run: readRun(plant, entry, item, beside),
  }));
  const steps = [...groupBy(runs, ({ entry }) => stepOf(entry)).values()]
    .map((step) => step.flatMap(({ run }) => run ?? []))
    .filter((step) => step.length > 0);
  // With one time for the whole operation, its resources may as well work together, like a saw and its operator.
  if (steps.length !== 1 || steps[0]!.length < 2 || rows.some((entry) => entry.has('rate') || entry.has('run time')))
    return steps;
  const answer = plant.inquiry.ask({
    id: 'resources',
    text: `${operation.name} lists ${steps[0]!.map(({ resource }) => resource?.name).join(' and ')} (${spotText(rows[0]!.spot('resource'))}). Does such an operation need all its resources, or any one?`,
    choices: ALL_OR_ANY,
  });
  if (answer !== 'all') return steps;
  // What the operation itself costs and waits is counted once.
  const giver = (field: Field): Entry | undefined => beside.find((entry) => entry.has(field));
  const setup = giver('changeover cost');
  const shared = {
    cost: plant.money(giver('cost a unit'), 'cost a unit', item) ?? 0,
    setupCost: (setup && plant.figures.number(setup, 'changeover cost')) ?? 0,
  };
  return steps[0]!.map((run, i) => [
    i === 0 || beside.length === 0
      ? run
      : { ...run, lag: 0, cost: run.cost - shared.cost, setupCost: run.setupCost - shared.setupCost },
  ]);
}
