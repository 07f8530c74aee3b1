import { CATALOGUE, columnsOf, isTimed, keysOf, mayBeBlank } from '../../model/catalogue/catalogue.js';
import { THINGS, type Column } from '../../model/catalogue/column.js';
import type { Cells, Data, Value } from '../../model/data/data.js';
import { describeKey, keyOf } from '../../model/data/keys.js';
import { DataError } from '../../model/errors.js';
import { addThing, labelOf, nameOf, withNewRows, type Field, type Form, type NewRow, type Repeat } from './form.js';

/** A field as it comes up. That of a repeated group comes up once in each round. */
export interface Slot {
  readonly id: string;
  readonly field: Field;
  /** The answers that it can see. */
  readonly answers: Cells;
  /** The first field of a round, with its answers in the other rounds. */
  readonly siblings?: readonly unknown[];
}

interface Layout {
  readonly slots: readonly Slot[];
  readonly answers: Cells;
  readonly rounds: readonly (readonly [Repeat, Cells])[];
}

export function columnOf({ table, column, unit }: Field): Column {
  const own = columnsOf(table)[column]!;
  return unit !== undefined && own.type === 'number' ? { ...own, unit } : own;
}

/** A form that is being filled in. */
export class Filling {
  /** By slot: what was typed, and what that stands for. */
  readonly entries = new Map<string, { readonly text: string; readonly value: Value | undefined }>();

  constructor(readonly form: Form) {}

  layout(data: Data): Layout {
    const slots: Slot[] = [];
    const rounds: [Repeat, Cells][] = [];
    const answers: Record<string, Value | undefined> = {};
    const place = (field: Field, id: string, into: typeof answers, siblings?: unknown[]): void => {
      if (field.when?.(data, into) === false) return;
      into[nameOf(field)] = this.entries.get(id)?.value;
      slots.push({ id, field, answers: into, siblings });
    };
    this.form.fields.forEach((each, n) => {
      if (!('repeat' in each)) return place(each, nameOf(each), answers);
      if (each.when?.(data, answers) === false) return;
      const [first, ...rest] = each.repeat;
      const siblings: unknown[] = [];
      for (let round = 0; ; round++) {
        const own = { ...answers };
        place(first!, `${n}.${round}`, own, siblings);
        if (own[nameOf(first!)] === undefined) return;
        siblings.push(own[nameOf(first!)]);
        for (const field of rest) place(field, `${n}.${round}.${nameOf(field)}`, own);
        rounds.push([each, own]);
      }
    });
    return { slots, answers, rounds };
  }

  /** The key of the thing that the form adds, with blanks where it is not known yet. */
  key(answers: Cells): Cells {
    return keyOf(this.form.table, this.form.key?.(answers) ?? answers);
  }

  private isNamed(key: Cells): boolean {
    const { table } = this.form;
    return keysOf(table).every((name) => key[name] !== undefined || mayBeBlank(columnsOf(table)[name]!));
  }

  /** Throws where the form cannot be saved as it is. */
  check(data: Data): void {
    const { slots, answers, rounds } = this.layout(data);
    const missing = slots.find(({ id, field }) => field.required && this.entries.get(id)?.value === undefined);
    if (missing) throw new DataError(`${labelOf(missing.field).trim()} is still needed.`);
    this.form.check?.(answers, rounds.length);
    // The second would overwrite the first in silence.
    const ids = rounds
      .flatMap(([{ rows }, own]) => rows(own))
      .map(([table, cells]) => `${CATALOGUE[table].title}: ${describeKey(keyOf(table, cells))}`);
    const twice = ids.find((id, n) => ids.indexOf(id) < n);
    if (twice) throw new DataError(`${twice} is there twice. Shift+Tab goes back.`);
  }

  /** The answers so far in words, for a form that has such words. */
  readBack(data: Data): string | undefined {
    const key = this.key(this.layout(data).answers);
    return this.isNamed(key) ? this.form.readBack?.(this.applyTo(data), key) : undefined;
  }

  /** The data with the answers in it. With `partly`, only the things that they name, which give the fields their units. */
  applyTo(data: Data, partly = false): Data {
    const { form } = this;
    const { slots, answers, rounds } = this.layout(data);
    const named = withNewRows(
      data,
      slots.flatMap(({ id, field, answers: own }): NewRow[] => {
        const [column, name] = [columnOf(field), this.entries.get(id)?.value];
        if (!field.creates || column.type !== 'reference' || name === undefined) return [];
        const known = data[column.to].some((row) => row[THINGS[column.to]] === name);
        return known ? [] : [[column.to, { [THINGS[column.to]]: name, ...field.creates(own) }]];
      }),
    );
    const key = this.key(answers);
    if (!this.isNamed(key)) return named;
    // Until its period is known, a row of a timed table would be taken for one that holds in all.
    if (partly && isTimed(form.table) && key.period === undefined) return named;
    const rows = [...form.rows(answers, named), ...(partly ? [] : rounds.flatMap(([{ rows }, own]) => rows(own)))];
    return withNewRows(
      addThing(named, form.table, key),
      partly ? rows.filter(([table]) => table === form.table) : rows,
    );
  }
}
