import { SPELLINGS } from './words.js';

export const listed = (words: string): string[] => words.split(/[,;] /);
export const setOf = (words: string): ReadonlySet<string> => new Set(listed(words));

/** Lower case, without accents. */
export const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim();

const SPELLED = new Map(
  Object.entries(SPELLINGS).flatMap(([full, short]) => listed(short).map((each) => [each, full] as const)),
);
const WITH_MARKS = new RegExp(
  `(?<![a-z])(${[...SPELLED.keys()]
    .filter((each) => /[/.]/.test(each))
    .join('|')
    .replaceAll('.', '\\.')})(?![a-z])`,
  'g',
);

const singular = (word: string): string =>
  word.length < 3 || /(ss|us|is|^cogs|^goes|^series|^makes)$/.test(word)
    ? word
    : word
        .replace(/ies$/, 'y')
        .replace(/(ch|x|ss)es$/, '$1')
        .replace(/(?<!s)s$/, '');

/** "min" is minutes beside a word of time, and otherwise the minimum. "mo" is a month, or a manufacturing order. */
const settleShort = (text: string): string =>
  text
    .replace(
      /(?<=(?:\/|\bper|\bin|\btime|\bset-? ?up|\bchange-? ?over|\brun|\bcycle|\bstd|\bstandard)[ _]*)min\b/g,
      'minute',
    )
    .replace(/\bmin\b\.?(?= *(?:\/|per\b|each\b|a\b))|(?<=[([] *)min\.?(?= *[)\]])/g, 'minute')
    .replace(/\bmin\b/g, 'minimum')
    .replace(/(?<=(?:[/(]|\bper|\ba|\d) *)mo\b/g, 'month')
    .replace(/(?<=[([/] *)s(?= *[)\]/])|(?<=\/)s$/g, 'second');

/** The words of a heading, spelled out and in the singular. */
export function tokensOf(text: string): string[] {
  const spaced = plain(
    text
      .slice(0, 200)
      .replace(/\bUoM\b/g, 'uom')
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'),
  )
    .replace(/_/g, ' ')
    .replace(/(?<=\w)\(s\)(?<!time\(s\))/g, '')
    .replace(WITH_MARKS, (short) => ` ${SPELLED.get(short)} `)
    .replace(/(\d)[,.](000)\b/g, '$1$2');
  const words = settleShort(spaced)
    .replace(/%/g, ' percent ')
    .replace(/\p{Sc}/gu, ' money ')
    .replace(/#/g, ' number ')
    .replace(/\//g, ' per ')
    .match(/000s\b|\d+nd\b|\p{L}+|\d+/gu);
  return (words ?? []).flatMap((word) =>
    (SPELLED.get(word) ?? SPELLED.get(singular(word)) ?? singular(word)).split(' '),
  );
}
