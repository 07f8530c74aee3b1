import { takeUnit, type Unit } from '../cells/unit.js';
import type { Kind } from '../kinds.js';
import type { Block } from '../layout/block.js';
import { listed, tokensOf } from '../vocabulary/tokens.js';
import { SHEET_NAMES } from '../vocabulary/words.js';

export type Hint = Kind | 'past' | 'other';

const PHRASES = Object.entries(SHEET_NAMES).flatMap(([hint, phrases]) =>
  listed(phrases).map((phrase) => ({ hint: hint as Hint, words: tokensOf(phrase) })),
);

/** The longest phrase wins, and then the first in the vocabulary. */
function hintIn(text: string): Hint | undefined {
  const words = tokensOf(text);
  const found = PHRASES.filter((phrase) => phrase.words.every((word) => words.includes(word)));
  if (found.some(({ hint }) => hint === 'past')) return 'past';
  return found.sort((a, b) => b.words.length - a.words.length)[0]?.hint;
}

/** What the name of a sheet, or else a short title on it, suggests. */
export function hintOf({ name, sheet, titles }: Block): Hint | undefined {
  const short = titles.map(({ text }) => text).filter((text) => text.split(' ').length <= 8);
  return [name === sheet ? name : name.slice(sheet.length), ...short, sheet].map(hintIn).find(Boolean);
}

/** The unit that the titles give to figures whose headings are names or periods, as in "Run rates (cases/hr)". */
export function titleUnit({ name, titles }: Block): Unit {
  const texts = [name, ...titles.map(({ text }) => text)].map((text) =>
    // "Monthly forecast" and "Hours by week" tell the layout, not the unit.
    text.replace(/\b(daily|weekly|monthly|yearly|annual|by \w+)\b/gi, ''),
  );
  return texts.reduce<Unit>((unit, text) => ({ ...takeUnit(tokensOf(text)).unit, ...unit }), {});
}

/** The names by which a list could say whose it is, as in "Recipe: Ketchup". */
export const titlesOf = ({ titles, sheet }: Block): string[] =>
  [...titles.map(({ text }) => text).reverse(), sheet].flatMap((text) => [
    text,
    ...text.split(/: | [-–] | for /),
    text.replace(/^(recipe|bom) | (recipe|bom)$/i, ''),
  ]);
