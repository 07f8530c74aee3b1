import { listed, setOf, tokensOf } from '../vocabulary/tokens.js';
import { BATCHES, MEASURES } from '../vocabulary/words.js';

/** In days. */
export const LENGTHS = {
  second: 1 / 86_400,
  minute: 1 / 1440,
  hour: 1 / 24,
  day: 1,
  week: 7,
  month: 365 / 12,
  quarter: 365 / 4,
  year: 365,
} as const;
export type Length = keyof typeof LENGTHS;

/** What a heading or a cell says about its numbers, as in "minutes per 1000" or "% a year". */
export interface Unit {
  /** The numbers are lengths of time. */
  readonly time?: Length | 'working day' | 'period';
  /** The numbers are for this long. */
  readonly per?: Length | 'shift' | 'period';
  /** The numbers are for this many units, or for a batch. */
  readonly each?: number | 'batch';
  /** What plain numbers are. Under % they are hundredths, unless all are so small that they could be fractions of 1. */
  readonly part?: '%' | 'hundredths' | 'fraction' | 'money';
  readonly thousands?: boolean;
  /** What the goods are counted in. */
  readonly measure?: string;
  /** The numbers are for one of these, as in a price per kg. */
  readonly perMeasure?: string;
}

const MEASURE_OF = new Map(
  Object.entries(MEASURES).flatMap(([name, { words }]) => listed(words).map((word) => [word, name] as const)),
);
export const measureNamed = (word: string): string | undefined =>
  MEASURE_OF.get(word) ?? MEASURE_OF.get(word.replace(/s$/, ''));
export const isLength = (word: string | undefined): word is Length =>
  word !== undefined && Object.hasOwn(LENGTHS, word);

const BATCH_WORDS = setOf(BATCHES);
const PER = new Set(['per', 'a', 'an', 'each', 'every']);

/** The unit in some words, and the words that remain. A length of time remains too, as it may name the field. */
export function takeUnit(tokens: readonly string[]): { unit: Unit; rest: string[] } {
  const unit: { -readonly [K in keyof Unit]: Unit[K] } = {};
  const rest: string[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const word = tokens[i]!;
    const skip = tokens[i + 1] === 'working' ? 2 : 1;
    const next = PER.has(word) ? (tokens[i + skip] ?? '') : '';
    const count = { thousand: 1000, hundred: 100 }[next] ?? (/^10+$/.test(next) ? Number(next) : undefined);
    if (isLength(next) || next === 'shift' || next === 'period') [unit.per, i] = [next, i + skip];
    else if (count || BATCH_WORDS.has(next)) [unit.each, i] = [count ?? 'batch', i + skip];
    else if (word === 'percent') unit.part = '%';
    else if (word === 'fraction') unit.part = 'fraction';
    else if (word === 'hundredth') unit.part = 'hundredths';
    else if (word === 'thousand') unit.thousands = true;
    else {
      const measure = measureNamed(word);
      if (isLength(word))
        unit.time = word === 'day' && /^(work|working|business)$/.test(tokens[i - 1] ?? '') ? 'working day' : word;
      else if (word === 'period') unit.time ??= 'period';
      else if (measure && measure !== 'each') unit[PER.has(tokens[i - 1] ?? '') ? 'perMeasure' : 'measure'] ??= measure;
      rest.push(word);
    }
  }
  return { unit, rest };
}

/** Reads what `unitText` writes. Undefined where a word is none of a unit's. */
export function parseUnit(text: string): Unit | undefined {
  const { unit, rest } = takeUnit(tokensOf(text));
  const known = (word: string): boolean =>
    isLength(word) || measureNamed(word) !== undefined || PER.has(word) || /^(money|working|period|in)$/.test(word);
  if (!rest.every(known)) return undefined;
  return rest.includes('money') ? { ...unit, part: 'money' } : unit;
}

export function unitText({ time, per, each, part, thousands, measure, perMeasure }: Unit): string {
  return [
    thousands && 'thousands',
    part,
    time && `${time}s`,
    measure,
    perMeasure && `per ${perMeasure}`,
    each && `per ${each}`,
    per && `per ${per}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** How many of `to` make one `from`. Undefined where nothing is known of how they compare. */
export function measureFactor(from: string, to: string): number | undefined {
  const [a, b] = [from, to].map((word) => word.toLowerCase().replace(/\.$/, '')) as [string, string];
  if (a.replace(/e?s$/, '') === b.replace(/e?s$/, '')) return 1;
  const [one, other] = [MEASURES[measureNamed(a) ?? ''], MEASURES[measureNamed(b) ?? '']];
  return one && one.of === other?.of ? one.size / other.size : undefined;
}
