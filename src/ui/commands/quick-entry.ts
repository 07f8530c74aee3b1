import { columnsOf, isThing } from '../../model/catalogue/catalogue.js';
import type { Data } from '../../model/data/data.js';
import { describeKey } from '../../model/data/keys.js';
import { thingWord } from '../../model/data/names.js';
import { unitText } from '../../model/data/units.js';
import { valueProblem } from '../../model/data/value-problem.js';
import { DataError } from '../../model/errors.js';
import { columnOf, Filling, type Slot } from '../forms/filling.js';
import { labelOf, type Form } from '../forms/form.js';
import { FORMS } from '../forms/forms.js';
import type { FormLine } from '../route.js';
import { showValue } from '../screens/data-cells.js';
import type { RowSelection } from '../sheet.js';
import type { App } from '../state/app.js';
import type { PromptOptions } from '../state/prompt.js';
import { add } from './add.js';
import { choicesFor, readTyped } from './ask.js';
import { must, needsEditing, type Command } from './command.js';

const goesBack = (key: string): boolean => key === 'Shift+Tab' || key === '↑';

function lineOf(filling: Filling, data: Data, { id, field, answers }: Slot): FormLine {
  const column = columnOf(field);
  return {
    label: labelOf(field),
    text: showValue(filling.entries.get(id)?.value),
    unit:
      column.type === 'number'
        ? unitText(data, column.unit, { ...answers, ...filling.key(answers), ...field.about?.(answers) })
        : '',
  };
}

/** The list to pick a field's answer from, where it has one. */
function pickerFor(
  data: Data,
  { id, field, answers, siblings }: Slot,
  current: string | undefined,
): Partial<PromptOptions> {
  const column = columnOf(field);
  if (field.choices) return { choices: field.choices(data, answers, id.endsWith('.0')) };
  const open = (column.type === 'reference' && column.blank) || 'blank';
  const blank = field.required ? undefined : siblings ? 'no more' : open;
  const taken = [
    ...(field.except?.(answers) ?? []),
    ...(field.creates || column.type === 'reference' ? (siblings ?? []) : []),
  ];
  return {
    choices: choicesFor(data, field.table, field.column, answers, blank)?.filter(
      ({ value }) => value === current || !taken.includes(value),
    ),
    other:
      field.creates && column.type === 'reference' ? (typed) => `+ new ${thingWord(column.to)} "${typed}"` : undefined,
  };
}

/** Takes an answer into the form, or throws and leaves the form as it was. */
function enter(filling: Filling, data: Data, { id, field, answers, siblings }: Slot, text: string): void {
  const column = columnOf(field);
  const value = readTyped(filling.applyTo(data, true), column, { ...answers, ...field.about?.(answers) }, text);
  const problem = value === undefined ? undefined : valueProblem(labelOf(field).trim(), column, value);
  if (problem) throw new DataError(`${problem.message} ${problem.remedy}`);
  const before = filling.entries.get(id);
  if (column.type === 'reference' && value !== before?.value && siblings?.includes(value))
    throw new DataError(`${text} is in the list already.`);
  filling.entries.set(id, { text, value });
  try {
    filling.applyTo(data, true);
  } catch (error) {
    filling.entries.set(id, before ?? { text: '', value: undefined });
    throw error;
  }
}

/** Asks field after field, and saves. Resolves to false when the form was closed instead. */
async function fillIn(app: App, filling: Filling): Promise<boolean> {
  const { form, entries } = filling;
  const slotsNow = (): readonly Slot[] => filling.layout(app.data).slots;
  let saved = false;
  for (let at = 0; !saved;) {
    const slots = slotsNow();
    const slot = slots[at]!;
    const { id, field } = slot;
    const sofar = filling.applyTo(app.data, true);
    app.page.route = {
      screen: 'form',
      title: `Add ${form.title}`,
      lines: slots.map((each) => lineOf(filling, sofar, each)),
      words: filling.readBack(app.data),
    };
    app.page.row = at;
    const initial = entries.get(id)?.text ?? field.initial?.(sofar);
    const accept = (text: string, key: string): void => {
      // An empty first field ends the run of forms, as it does a list of names.
      if (at === 0 && text === '') return;
      if (text === '' && field.required && !goesBack(key)) throw new DataError(`${labelOf(field).trim()} is needed.`);
      enter(filling, app.data, slot, text);
      const now = slotsNow();
      if (goesBack(key) || (key !== 'Ctrl+S' && at < now.length - 1)) return;
      filling.check(app.data);
      const words = filling.readBack(app.data);
      app.edit(`add ${describeKey(filling.key(slot.answers))}`, (data) => filling.applyTo(data));
      if (words) app.say(`${app.message!.text}. ${words.replace(/\.$/, '')}`, 'good');
      saved = true;
    };
    const answer = await app.request({
      title: labelOf(field).trim(),
      help: field.help ?? columnsOf(field.table)[field.column]!.help,
      initial,
      ...pickerFor(sofar, slot, initial),
      inCell: true,
      inForm: true,
      accept,
    });
    if (answer === undefined || (at === 0 && answer === '')) {
      if (at > 0) app.say('That one was not added.');
      return false;
    }
    at = Math.max(0, at + (goesBack(app.endedBy) ? -1 : 1));
  }
  return true;
}

/** Offers a form again and again, since things are usually entered several at a time. */
async function runForm(app: App, form: Form): Promise<void> {
  const before = app.data;
  app.go({ screen: 'form', title: `Add ${form.title}`, lines: [] });
  try {
    for (let filling = new Filling(form); await fillIn(app, filling);) {
      const last = filling;
      filling = new Filling(form);
      for (const { id, field } of last.layout(app.data).slots)
        if (field.remembered && last.entries.has(id)) filling.entries.set(id, last.entries.get(id)!);
    }
  } finally {
    app.stack.pop();
  }
  const count = app.data[form.table].length - before[form.table].length;
  if (count > 0) leadOn(app);
  if (count > 0 && !app.message)
    app.say(`Added ${count}. Each has a page, where a figure can differ by period.`, 'good');
}

/** The first screen lists the forms in the order of entry, so the cursor goes on to the next. */
function leadOn({ page }: App): void {
  if (page.current?.command?.startsWith('add ') && page.rows[page.row + 1]?.().command) page.moveBy(1, 0);
}

const PERIODS: RowSelection = { table: 'periods', key: {} };

async function pick(app: App, forms: readonly Form[], other: readonly [label: string, RowSelection]): Promise<void> {
  const choices = [
    ...forms.map(({ title, help }, n) => ({ value: String(n), label: title.replace(/^an? /, ''), note: help })),
    { value: '', label: other[0] },
  ];
  const answer = await must(app.request({ title: 'Add', choices }));
  return answer === '' ? add(app, other[1]) : runForm(app, forms[Number(answer)]!);
}

export const chooseForm = (app: App): Promise<void> => pick(app, FORMS, ['periods', PERIODS]);

/** Adds to a list, by one of its forms where it has any. */
export function addTo(app: App, selection: RowSelection): Promise<void> {
  const forms = FORMS.filter(({ table }) => table === selection.table && Object.keys(selection.key).length === 0);
  return forms.length > 0
    ? pick(app, forms, [isThing(selection.table) ? 'names only' : 'a row in the grid', selection])
    : add(app, selection);
}

export const QUICK_ENTRY: readonly Command[] = [
  {
    name: 'add periods',
    keys: [],
    help: 'One by one, or as a series such as "12 months from Jan 2027"',
    disabled: needsEditing,
    run: async ({ app }) => {
      await add(app, PERIODS);
      if (app.data.periods.length > 0) leadOn(app);
    },
  },
  ...FORMS.map((form): Command => ({
    name: `add ${form.title}`,
    keys: [],
    help: form.help.replace(/\.$/, ''),
    disabled: needsEditing,
    run: ({ app }) => runForm(app, form),
  })),
];
