import { textOf } from '../../files/grid.js';
import { looseName, nameIn } from '../cells/content.js';
import { parseUnit } from '../cells/unit.js';
import type { Block } from '../layout/block.js';
import type { Term } from '../vocabulary/headings.js';
import { tokensOf } from '../vocabulary/tokens.js';
import type { Draft } from './draft.js';
import { meaningOf } from './heading.js';
import type { Profile } from './profile.js';

/** The names in all columns of some terms, and which sheets have them. */
export class NamePool {
  private readonly owners = new Map<string, Block | 'several'>();

  constructor(drafts: readonly Draft[], ...terms: readonly Term[]) {
    for (const draft of drafts)
      for (const { names } of draft.all(...terms))
        for (const name of names)
          this.owners.set(name, (this.owners.get(name) ?? draft.block) === draft.block ? draft.block : 'several');
  }

  elsewhere(name: string, block: Block): boolean {
    return (this.owners.get(name) ?? block) !== block;
  }

  /** The share of a column's names that other sheets have too. */
  share({ names, block }: Profile): number {
    let shared = 0;
    for (const name of names) if (this.elsewhere(name, block)) shared++;
    return shared / Math.max(1, names.size);
  }
}

const MOST = 0.6;
const RUN_TERMS: readonly Term[] = [
  'time',
  'hours',
  'run time',
  'rate',
  'changeover time',
  'changeover cost',
  'minimum run',
];
const ITEMS: readonly Term[] = ['item', 'parent', 'component'];

/** Tells columns by what their cells hold, where the heading says little: codes that other sheets list, or dates. */
export function recognizeByContent(drafts: readonly Draft[]): void {
  for (const draft of drafts) numberedComponents(draft);
  const listed = new NamePool(drafts, ...ITEMS);
  for (const draft of drafts) {
    if (!draft.has(...ITEMS))
      for (const profile of draft.all('code'))
        if (listed.share(profile) >= MOST && (draft.hint !== 'hours' || draft.has('customer', 'supplier')))
          profile.term = 'item';
    nameSubject(draft);
    resourcesAcross(draft);
  }
  // What one round finds helps the next.
  for (let round = 0; round < 2; round++) {
    const pools = {
      item: new NamePool(drafts, ...ITEMS),
      resource: new NamePool(drafts, 'resource'),
      operation: new NamePool(drafts, 'operation'),
      location: new NamePool(drafts, 'location', 'from', 'to'),
    };
    const described = new NamePool(drafts, 'description', 'name');
    for (const draft of drafts) {
      for (const [term, pool] of Object.entries(pools)) matchColumns(draft, term as Term, pool);
      if (!draft.has(...ITEMS, 'resource', 'code')) matchColumns(draft, 'item', described);
      matchHeadings(draft, 'resource', pools.resource);
      timesByResource(draft, pools.resource);
      matchHeadings(draft, 'item', pools.item);
      matchHeadings(draft, 'item', described);
      if (draft.has('item') && !draft.has('location')) matchHeadings(draft, 'location', pools.location);
    }
    if (round === 0) for (const draft of drafts) firstColumnAsItem(draft);
  }
  const items = new NamePool(drafts, ...ITEMS);
  for (const draft of drafts) {
    partItemColumns(draft, items);
    markDatesAndUnits(draft);
  }
}

/** Material 1 and Material 2 beside a product are its components. */
function numberedComponents(draft: Draft): void {
  const numbered = draft.all('item', 'component').filter(({ meaning }) => meaning.set !== undefined);
  const subject = draft.all('item', 'parent', 'code', 'name').find((each) => !numbered.includes(each));
  if (!subject || numbered.length === 0) return;
  for (const profile of numbered) profile.term = 'component';
  if (subject.term !== 'parent') subject.term = 'item';
}

/** Figures under Line 1 and Line 2 are a matrix, even if no sheet lists the lines. */
function resourcesAcross(draft: Draft): void {
  const across = draft
    .all('resource')
    .filter(
      ({ content, meaning, column }) =>
        content === 'number' &&
        meaning.rank >= 0 &&
        (meaning.set !== undefined || meaning.stray.length > 0 || / [a-z]$/i.test(column.heading)),
    );
  if (across.length > 1) for (const profile of across) headedBy(profile, 'resource');
}

function headedBy(
  profile: Profile,
  axis: 'resource' | 'item' | 'location',
  rest = textOf(profile.column.caption),
): void {
  profile.axis = axis;
  profile.meaning = meaningOf(rest, 'number');
  profile.term = profile.meaning.term;
}

/** Oven mins and Labor mins name a resource and a unit. */
function timesByResource(draft: Draft, resources: NamePool): void {
  if (!draft.has('item') || draft.all('resource').some(({ content }) => content === 'text')) return;
  for (const profile of draft.profiles.filter(
    ({ content, axis, meaning }) => content === 'number' && !axis && meaning.rank >= 0,
  )) {
    const words = profile.column.heading.split(/[\s(]+/);
    for (let n = words.length - 1; n > 0 && !profile.axis; n--) {
      const [name, rest] = [words.slice(0, n).join(' '), words.slice(n).join(' ')];
      const { term } = meaningOf(rest, 'number');
      if (!resources.elsewhere(looseName(name), draft.block) || !term || !RUN_TERMS.includes(term)) continue;
      headedBy(profile, 'resource', rest);
      profile.name = name;
    }
  }
}

/** A column called just Code or Name holds what the sheet is a list of. */
function nameSubject(draft: Draft): void {
  const first = draft.all('code')[0] ?? draft.all('name')[0];
  if (!first) return;
  const name = meaningOf(draft.block.name.replace(/\W.*/, ''), 'text').term;
  if (name === 'operation' && !draft.has('operation')) first.term = 'operation';
  else if (draft.has(...ITEMS, 'resource')) return;
  else if (draft.hint === 'hours') first.term = 'resource';
  else if (name === 'location' || name === 'customer' || (name === 'supplier' && !draft.has('cost', 'price')))
    first.term = name;
  else if (draft.hint === 'items' || draft.has('price', 'cost', 'on hand')) first.term = 'item';
}

function matchColumns(draft: Draft, term: Term, pool: NamePool): void {
  for (const profile of draft.profiles) {
    const vague = !profile.term || !profile.meaning.sure || profile.term === 'code' || profile.term === 'name';
    const second = term === 'item' ? profile.term === 'description' && !draft.has(...ITEMS) : false;
    if (
      (!vague && !second) ||
      profile.axis ||
      profile.why ||
      profile.content === 'date' ||
      (profile.term && ITEMS.includes(profile.term))
    )
      continue;
    // Small numbers are in any list of numeric codes by chance.
    if (
      profile.content === 'number' &&
      (profile.term === undefined || profile.term === 'code'
        ? [...profile.names].every((name) => name.length < 3)
        : true)
    )
      continue;
    if ((term === 'item' || !draft.has(term)) && pool.share(profile) >= MOST) profile.term = term;
  }
}

/** A matrix: the headings of its figures are names from other sheets. */
function matchHeadings(draft: Draft, axis: 'resource' | 'item' | 'location', pool: NamePool): void {
  const figures = draft.profiles.filter(
    ({ content, axis }) => (content === 'number' || content === 'empty') && (!axis || axis === 'period'),
  );
  const named = figures.filter(({ column }) => pool.elsewhere(looseName(nameIn(column.cell)), draft.block));
  if (
    named.length === 0 ||
    (named.length === 1 && (named[0]!.meaning.sure || named[0]!.axis) && named[0]!.term !== axis)
  )
    return;
  const strangers =
    named.length > 1 ? figures.filter((each) => !each.axis && !each.why && (!each.term || each.term === axis)) : [];
  const [from, to] = [named[0]!.column.at, named.at(-1)!.column.at];
  for (const profile of [
    ...named,
    ...strangers.filter(({ column, term }) => term === axis || (column.at > from && column.at < to)),
  ]) {
    headedBy(profile, axis);
  }
}

/** Beside a run of periods, or on a sheet whose name says what it is, the first names are the subject. */
function firstColumnAsItem(draft: Draft): void {
  if (draft.has(...ITEMS, 'resource', 'operation', 'from') || draft.runs('item').length > 0) return;
  const first = draft.profiles.find(
    ({ content, term, axis }) =>
      !axis && (term === 'code' || (content === 'text' && (!term || term === 'name' || term === 'description'))),
  );
  const listing =
    draft.runs('period').length > 1 ||
    draft.has('price', 'cost', 'on hand', 'hours') ||
    draft.hint === 'hours' ||
    draft.runs('resource').length > 0;
  const lines =
    first?.sample.every((cell) => meaningOf(textOf(cell), 'text').term === 'resource') && draft.hint !== 'forecast';
  if (first && listing)
    first.term =
      draft.runs('resource').length === 0 && (draft.hint === 'hours' || draft.has('hours') || lines)
        ? 'resource'
        : 'item';
}

/** Two columns of items are a parent and a component, or a code and its description. */
function partItemColumns(draft: Draft, items: NamePool): void {
  const columns = draft.all('item').filter(({ meaning }) => meaning.set === undefined);
  if (columns.length < 2) return;
  const shares = new Map(
    columns.map((each) => [each, items.share(each) - each.meaning.rank / 100 - (each.meaning.sure ? 0 : 0.02)]),
  );
  const [best, next] = columns.toSorted((a, b) => shares.get(b)! - shares.get(a)!) as [Profile, Profile];
  const { rows } = draft.block;
  const pairs = new Set(rows.map(({ cells }) => `${nameIn(cells[best.column.at])}\0${nameIn(cells[next.column.at])}`));
  const oneToOne = pairs.size <= Math.min(best.names.size, next.names.size) + 1;
  const structure =
    !draft.has('parent', 'component') && (draft.hint === 'bom' || (!oneToOne && shares.get(next)! >= MOST));
  for (const each of columns)
    if (each !== best)
      each.term =
        each.content === 'text' && each.names.size >= best.names.size * MOST && !structure ? 'description' : undefined;
  if (structure)
    columns
      .filter((each) => each === best || each === next)
      .forEach((each, i) => (each.term = i === 0 ? 'parent' : 'component'));
}

function markDatesAndUnits(draft: Draft): void {
  const dates = draft.unknown('date');
  if (dates.length === 1 && !draft.has('date', 'start date', 'expiry')) dates[0]!.term = 'date';
  for (const profile of [...draft.unknown('text'), ...draft.all('unit')]) {
    const units = [...new Set(profile.sample.map(textOf))].map((text) => parseUnit(text.replace(/^min\b/i, 'minutes')));
    if (units.length > 0 && units.every((unit) => unit?.time ?? unit?.per)) profile.term = 'time unit';
  }
  // "Forecast" and "Actual" in one column tell its rows apart.
  for (const profile of [...draft.unknown('text'), ...draft.all('type')]) {
    const words = new Set(profile.names.size < 8 ? profile.sample.flatMap((cell) => tokensOf(textOf(cell))) : []);
    if (words.has('forecast') && profile.names.size > 1) profile.term = 'status';
  }
}
