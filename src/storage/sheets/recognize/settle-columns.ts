import { groupBy } from '../../../model/data/group-by.js';
import { listOf } from '../../../model/format.js';
import { textOf } from '../../files/grid.js';
import { looseName, nameIn } from '../cells/content.js';
import { holdsOf, type Axis, type Field } from '../fields.js';
import { choicesOf, type Inquiry } from '../inquiry.js';
import { fieldsOf } from '../kinds.js';
import type { BlockColumn } from '../layout/block.js';
import { columnQuestion, eachOf, entryLike, fieldQuestion, LEFT_OUT, parseUse, type Use } from '../reading.js';
import type { NamePool } from './by-content.js';
import { askAboutVague, fillNeeds, type Uses } from './column-doubts.js';
import { cornerUnit, fittingUnit } from './column-units.js';
import type { Draft } from './draft.js';
import { titleUnit } from './hints.js';
import type { Profile } from './profile.js';
import { fieldFor, rankOf } from './propose-fields.js';

export interface ReadColumn extends BlockColumn {
  /** Undefined for a column that is left out. */
  readonly use?: Use;
  readonly why?: string;
}

/** What the other sheets tell about this one. */
export interface Surroundings {
  readonly secondKeys: ReadonlySet<Profile>;
  readonly operations: NamePool;
  /** The items that are sold or have a routing. */
  readonly products: NamePool;
}

/** What each column of a sheet holds. It asks where two columns could be one field, or none is a field that is needed. */
export function settleColumns(
  draft: Draft,
  said: Readonly<Record<string, string>>,
  around: Surroundings,
  inquiry: Inquiry,
): ReadColumn[] {
  if (draft.kinds.length === 0) return draft.profiles.map(({ column }) => column);
  const uses: Uses = new Map();
  const given = new Set<Profile>();
  markSets(draft);
  const axis = componentsAcross(draft, around) ? 'component' : 'item';
  for (const profile of draft.profiles) {
    const { column, meaning } = profile;
    let use = proposed(draft, profile, axis, around);
    const text = entryLike(said, column.heading) ?? (use?.axis && entryLike(said, eachOf(use.axis)));
    if (text !== undefined) {
      const stated = parseUse(text, `${draft.block.name}, ${column.heading}`);
      // A field without a unit keeps that of its heading.
      const unit =
        stated && Object.keys(stated.unit).length === 0
          ? fittingUnit(stated.field, use?.unit ?? meaning.unit)
          : stated?.unit;
      use = stated && {
        ...stated,
        unit: unit!,
        axis: stated.axis ?? (entryLike(said, column.heading) ? undefined : use?.axis),
      };
      given.add(profile);
      if (!use) profile.why = 'the reading says so';
      else if (!fieldsOf(...draft.kinds).includes(use.field)) {
        profile.why = `a sheet of ${listOf(draft.kinds)} has no ${use.field}`;
        use = undefined;
      }
    }
    if (use) uses.set(profile, use);
  }
  chooseAmongRivals(draft, uses, given, around, inquiry);
  askAboutVague(draft, uses, given, inquiry);
  fillNeeds(draft, uses, inquiry);
  return draft.profiles.map((profile) => {
    const use = uses.get(profile);
    return {
      ...profile.column,
      use,
      why: use ? undefined : (profile.why ?? (profile.content === 'empty' ? 'empty' : undefined)),
    };
  });
}

/** Component 1 and Qty 1, Component 2 and Qty 2. A number on one column alone is part of its name. */
function markSets(draft: Draft): void {
  const numbered = draft.profiles.filter(({ meaning, term, axis }) => meaning.set !== undefined && term && !axis);
  const leads = numbered.some(
    ({ term, content }) => content !== 'number' && ['component', 'resource', 'supplier', 'item'].includes(term!),
  );
  if (leads) for (const profile of numbered) profile.axis = 'set';
}

/** In a matrix of recipes, the parents are on the side that is sold or routed. */
function componentsAcross(draft: Draft, { products }: Surroundings): boolean {
  if (!draft.is('bom') || draft.runs('item').length === 0) return false;
  if (draft.has('parent', 'component')) return draft.has('parent');
  const across = draft.runs('item');
  const made = across.filter(({ column }) => products.elsewhere(looseName(nameIn(column.cell)), draft.block));
  return draft.all('item').some((down) => products.share(down) >= made.length / across.length);
}

function proposed(draft: Draft, profile: Profile, itemAxis: Axis, around: Surroundings): Use | undefined {
  if (around.secondKeys.has(profile)) return { field: draft.is('bom') ? 'parent' : 'item', unit: {} };
  let field = profile.why ? undefined : fieldFor(draft, profile);
  if (!field) return undefined;
  const { axis, meaning } = profile;
  if (field === 'parent' && itemAxis === 'item' && draft.runs('item').length > 0) field = 'component';
  // Beside an item, an operation that no other sheet refers to is just the name of a step.
  if (
    field === 'operation' &&
    draft.is('routing') &&
    draft.has('item', 'parent') &&
    !draft.has('part of') &&
    around.operations.share(profile) === 0
  )
    field = 'step';
  if (axis && axis !== 'set' && profile.content === 'empty') return undefined;
  const unit =
    axis && axis !== 'set' ? { ...titleUnit(draft.block), ...cornerUnit(draft), ...meaning.unit } : meaning.unit;
  if (field === 'rate' && axis && unit.time && !unit.per) field = 'run time';
  return {
    field,
    unit: fittingUnit(field, unit),
    axis: axis === 'item' ? itemAxis : axis,
    name: axis === 'set' ? meaning.set : profile.name,
  };
}

/** Names such as a description change no plan, so the first will do. */
const HARMLESS = new Set<Field>([
  'description',
  'number',
  'customer',
  'supplier',
  'location',
  'step',
  'unit',
  'item',
  'parent',
  'component',
  'resource',
  'version',
]);

function chooseAmongRivals(
  draft: Draft,
  uses: Uses,
  given: ReadonlySet<Profile>,
  around: Surroundings,
  inquiry: Inquiry,
): void {
  const single = [...uses].filter(
    ([profile, { axis }]) => (!axis || axis === 'set') && !around.secondKeys.has(profile),
  );
  for (const rivals of groupBy(single, ([, { field, name }]) => `${field} ${name}`).values()) {
    const { field } = rivals[0]![1];
    if (field === 'status' || field === 'closed') continue;
    const rank = (profile: Profile): number => (given.has(profile) ? -100 : rankOf(profile, field));
    const profiles = rivals.map(([profile]) => profile).sort((a, b) => rank(a) - rank(b));
    const best = profiles.filter((each) => rank(each) === rank(profiles[0]!));
    const joined = given.has(best[0]!) && holdsOf(field) === 'name';
    const alike = best.every(({ column }) =>
      draft.block.rows.every(({ cells }) => textOf(cells[column.at]) === textOf(cells[best[0]!.column.at])),
    );
    if (best.length > 1 && !joined && !HARMLESS.has(field) && !alike)
      inquiry.pose(
        given.has(best[0]!)
          ? {
              id: columnQuestion(draft.block.name, best[1]!.column.heading),
              text: `Two columns of ${draft.block.name} are both the ${field}. What is "${best[1]!.column.heading}"?`,
              choices: choicesOf([LEFT_OUT]),
            }
          : {
              id: fieldQuestion(draft.block.name, field),
              text: `Which column of ${draft.block.name} is the ${field} to plan with?`,
              choices: choicesOf(best.map(({ column }) => column.heading)),
            },
      );
    for (const loser of profiles.slice(joined ? best.length : 1)) {
      uses.delete(loser);
      loser.why = `the ${field} is taken from ${profiles[0]!.column.heading}`;
    }
  }
  // What is still open already allows for what was delivered.
  if ([...uses].some(([{ term }, { field }]) => term === 'open quantity' && field === 'quantity'))
    for (const [profile, { field }] of uses) if (field === 'delivered' && !given.has(profile)) uses.delete(profile);
}
