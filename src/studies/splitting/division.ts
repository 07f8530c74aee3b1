import type { Data } from '../../model/data/data.js';
import { foldName, requireName, tidyName } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { plural } from '../../model/format.js';

export interface DivisionOptions {
  /** The period to split. */
  readonly period: string;
  /** How many equal parts it becomes. */
  readonly into: number;
  /** Their names. By default "Jan (1)", "Jan (2)" and so on. */
  readonly names?: readonly string[];
}

/** A period of the new plan. */
export interface NewPeriod {
  readonly name: string;
  /** The index of the old period that it is, or is a part of. */
  readonly from: number;
  /** Which part, from 0. Undefined outside the period that is split. */
  readonly part?: number;
  /** It is a part that ends before the old period did. */
  readonly inner: boolean;
}

/** How the old horizon becomes the new one. */
export interface Division {
  readonly period: string;
  /** The index of that period in the old plan. */
  readonly t: number;
  readonly count: number;
  readonly parts: readonly string[];
  readonly periods: readonly NewPeriod[];
}

/** Something that the parts do not say exactly as the period did. */
export interface Caveat {
  /** Each as `table.column`. */
  readonly columns: readonly string[];
  readonly message: string;
}

/** The days of a year. */
const MOST_PARTS = 366;

export function settleDivision(data: Data, { into: count, ...options }: DivisionOptions): Division {
  const names = data.periods.map((row) => row.period!);
  if (names.length === 0) throw new DataError('The plan has no periods, so there is nothing to split.');
  const period = requireName('period', options.period, names);
  if (!Number.isInteger(count) || count < 2 || count > MOST_PARTS)
    throw new DataError(`A period splits into a whole number of parts, from 2 to ${MOST_PARTS}.`);
  const parts = options.names?.map(tidyName) ?? Array.from({ length: count }, (_, n) => `${period} (${n + 1})`);
  if (parts.length !== count)
    throw new DataError(`${count} parts need ${count} names, and --names gives ${plural(parts.length, 'name')}.`);
  const taken = new Set(names.filter((name) => name !== period).map(foldName));
  for (const name of parts) {
    if (name === '') throw new DataError('Every part needs a name.');
    if (taken.has(foldName(name)))
      throw new DataError(`Two periods would be called ${name}. Give the parts other names with --names.`);
    taken.add(foldName(name));
  }
  const t = names.indexOf(period);
  const periods = names.flatMap((name, from): NewPeriod[] =>
    from === t
      ? parts.map((own, part) => ({ name: own, from, part, inner: part < count - 1 }))
      : [{ name, from, inner: false }],
  );
  return { period, t, count, parts, periods };
}

/** Without the noise of binary fractions, such as 0.30000000000000004. */
export const tidy = (value: number): number => Number(value.toPrecision(15));
