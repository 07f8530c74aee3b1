import { textOf } from '../../files/grid.js';
import { amountIn } from '../cells/content.js';
import { AXIS_FIELD, type Field } from '../fields.js';
import { choicesOf, type Inquiry } from '../inquiry.js';
import { KINDS } from '../kinds.js';
import { columnQuestion, fieldQuestion, LEFT_OUT, type Use } from '../reading.js';
import { fittingUnit } from './column-units.js';
import type { Draft } from './draft.js';
import { contentOf } from './heading.js';
import type { Profile } from './profile.js';
import { MAIN_FIGURE } from './propose-fields.js';

export type Uses = Map<Profile, Use>;

/** Headings that fit the sheet, but could be either of two fields. */
export function askAboutVague(draft: Draft, uses: Uses, given: ReadonlySet<Profile>, inquiry: Inquiry): void {
  for (const profile of draft.profiles) {
    if (given.has(profile) || profile.axis || profile.content !== 'number') continue;
    const { term, column, sample } = profile;
    const use = uses.get(profile);
    let fields: Field[] = [];
    if (draft.is('routing') && !draft.is('items') && (term === 'cost' || term === 'money') && !use)
      fields = ['cost an hour', 'cost a unit', 'changeover cost'];
    else if (draft.is('routing') && term === 'time' && !use) fields = ['changeover time', 'lead time'];
    else if (
      draft.is('hours') &&
      term === 'maximum' &&
      use &&
      sample.every((cell) => (amountIn(cell)?.point ?? 0) <= 24)
    )
      fields = ['machines', 'hours'];
    else if (
      draft.is('hours') &&
      term === 'capacity' &&
      !use &&
      sample.every((cell) => (amountIn(cell)?.point ?? 0) <= 24)
    )
      fields = ['machines'];
    else if (
      use &&
      use.field !== 'description' &&
      profile.meaning.stray.length > 0 &&
      profile.meaning.term &&
      !profile.meaning.sure
    )
      inquiry.assume(`"${column.heading}" on ${draft.block.name} is the ${use.field}`);
    if (fields.length === 0) continue;
    profile.why = 'what it holds is not known';
    uses.delete(profile);
    inquiry.pose({
      id: columnQuestion(draft.block.name, column.heading),
      text: `What is "${column.heading}" on ${draft.block.name} (${sample.slice(0, 3).map(textOf).join(', ')})?`,
      choices: choicesOf([...fields, LEFT_OUT]),
    });
  }
}

/** A needed field takes the only column that could hold it, and is asked about where there are several. */
export function fillNeeds(draft: Draft, uses: Uses, inquiry: Inquiry): void {
  const { name } = draft.block;
  const present = (field: Field): boolean =>
    [...uses.values()].some(
      (use) =>
        use.field === field ||
        (use.axis && AXIS_FIELD[use.axis] === field) ||
        (field === 'item' && use.field === 'parent'),
    );
  for (const kind of draft.kinds) {
    const main = MAIN_FIGURE[kind];
    const wished =
      main &&
      (kind === 'bom' ||
        (kind === 'routing' && !present('run time') && !present('operation')) ||
        (kind === 'hours' && !present('machines')))
        ? [[main]]
        : [];
    for (const fields of [...KINDS[kind].needs, ...wished]) {
      if (
        fields.some(present) ||
        (fields[0] === 'date' && kind === 'forecast' && draft.unknown('date').length === 0 && present('forecast'))
      )
        continue;
      const field = fields[0]!;
      const needed = !wished.includes(fields as Field[]);
      const free = draft.profiles.filter(
        (each) =>
          !uses.has(each) &&
          !each.why &&
          each.content !== 'empty' &&
          !inquiry.questions.has(columnQuestion(name, each.column.heading)),
      );
      // The list of one parent's components has its name above it.
      if (field === 'parent' && present('component') && free.every(({ content, term }) => content !== 'text' || term))
        continue;
      const fitting = free.filter(
        ({ content, term }) => content === contentOf(field) && (!term || needed || kind === 'bom'),
      );
      if (fitting.length === 1 && !fitting[0]!.term) {
        uses.set(fitting[0]!, { field, unit: fittingUnit(field, fitting[0]!.meaning.unit) });
        inquiry.assume(`"${fitting[0]!.column.heading}" on ${name} is the ${field}, as no other column could be`);
      } else if (
        draft.block.rows.length > 0 &&
        (needed || fitting.length > 0) &&
        (fitting.length > 0 || free.length > 0)
      )
        inquiry.pose({
          id: fieldQuestion(name, field),
          text: `Which column of ${name} holds the ${field}?`,
          choices: (fitting.length > 0 ? fitting : free).map(({ column, sample }) => ({
            answer: column.heading,
            means: sample.slice(0, 3).map(textOf).join(', '),
          })),
        });
      else if (needed && draft.block.rows.length > 0)
        inquiry.pose({
          id: `sheet:${name}`,
          text: `${name} has no column for the ${field}, which a sheet of ${kind} needs. What does it hold?`,
          choices: choicesOf([draft.kinds.filter((each) => each !== kind).join(', ') || LEFT_OUT]),
          other: 'another kind',
        });
    }
  }
}
