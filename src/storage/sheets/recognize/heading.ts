import { isLength, measureNamed, takeUnit, type Unit } from '../cells/unit.js';
import { holdsOf, isField } from '../fields.js';
import { HEADINGS, type Term } from '../vocabulary/headings.js';
import { listed, setOf, tokensOf } from '../vocabulary/tokens.js';
import { CONTRARY, FILLER, PACKS, SECOND_CHOICE, WITHOUT } from '../vocabulary/words.js';

export type Content = 'text' | 'number' | 'date' | 'empty';

/** What a heading says. */
export interface Meaning {
  readonly term?: Term;
  /** Every word of the heading is accounted for. */
  readonly sure: boolean;
  /** Of two columns with one term, the lower wins. */
  readonly rank: number;
  readonly unit: Unit;
  /** The 2 of "Component 2" or "Alt line". */
  readonly set?: string;
  /** The words that the term does not account for. */
  readonly stray: readonly string[];
}

interface Phrase {
  readonly term: Term;
  readonly words: readonly string[];
  readonly rank: number;
}

const PHRASES: readonly Phrase[] = Object.entries(HEADINGS).flatMap(([term, tiers]) =>
  tiers
    .split('; ')
    .flatMap((tier, rank) => listed(tier).map((each) => ({ term: term as Term, words: tokensOf(each), rank }))),
);
const [FILLERS, CONTRARIES, PACK_WORDS, SECOND] = [setOf(FILLER), setOf(CONTRARY), setOf(PACKS), setOf(SECOND_CHOICE)];
const WITHOUT_WORDS = setOf(WITHOUT);
const NAMING = new Set<Term>(['code', 'name', 'sales order', 'supply order', 'lot', 'type', 'priority']);
/** These lose to any other term in the same heading: "Item number" is an item, and "Setup hours" a setup. */
const WEAK = new Set<Term>([
  'code',
  'name',
  'unit',
  'money',
  'time',
  'hours',
  'quantity',
  'date',
  'working days',
  'year',
  'to',
  'from',
  'level',
  'capacity',
  'maximum',
]);

const isGoods = (word: string): boolean => measureNamed(word) !== undefined || PACK_WORDS.has(word);

export function contentOf(term: Term): Content {
  if (term === 'order date' || (isField(term) && holdsOf(term) === 'date')) return 'date';
  return NAMING.has(term) || (isField(term) && holdsOf(term) === 'name') ? 'text' : 'number';
}

/** Names may be numbers, and so may periods. */
const fits = (term: Term, content: Content): boolean =>
  term === 'time unit'
    ? content === 'text'
    : content === 'empty' ||
      content === contentOf(term) ||
      content === 'number' ||
      (content === 'text' && (term === 'date' || term === 'level'));

function scoreOf({ term, words }: Phrase, all: readonly string[], stray: readonly string[], content: Content): number {
  const suits = content === contentOf(term) ? 3 : content === 'empty' && contentOf(term) !== 'text' ? 1 : 0;
  const vague = WEAK.has(term) && words.length === 1 ? 5 : 0;
  // "Component item" is a component.
  const general = term === 'item' ? 1 : 0;
  return 6 * words.length - 8 * stray.length + suits - vague - general + all.lastIndexOf(words.at(-1)!) / 100;
}

const known = new Map<string, Meaning>();

/** The meaning of a heading over cells of this content. */
export function meaningOf(heading: string, content: Content): Meaning {
  const key = `${content} ${heading}`;
  if (known.size > 20_000) known.clear();
  return known.get(key) ?? known.set(key, interpret(heading, content)).get(key)!;
}

function interpret(heading: string, content: Content): Meaning {
  const tokens = tokensOf(heading);
  const untaxed = tokens.findIndex((word, i) => WITHOUT_WORDS.has(word) && /^(vat|tax|gst)$/.test(tokens[i + 1] ?? ''));
  const { unit, rest } = takeUnit(untaxed < 0 ? tokens : tokens.toSpliced(untaxed, 2));
  const mark =
    rest.length > 1
      ? rest.find((word) => /^\d\d?$/.test(word) || (SECOND.has(word) && !rest.includes('bom')))
      : undefined;
  const priced =
    rest.includes('money') && rest.some((word) => !FILLERS.has(word) && !isGoods(word) && word !== 'money');
  const words = rest
    .filter((word) => word !== mark)
    .map((word) =>
      priced && word === 'money' && !rest.some((each) => /^(price|revenue|sell|selling|sale|wholesale)$/.test(each))
        ? 'cost'
        : word,
    );
  const isStray = (word: string): boolean =>
    !FILLERS.has(word) && !isLength(word) && !isGoods(word) && word !== 'money';
  let best: { phrase: Phrase; stray: string[]; score: number } | undefined;
  for (const phrase of PHRASES) {
    if (!phrase.words.every((word) => words.includes(word)) || !fits(phrase.term, content)) continue;
    const stray = words.filter((word) => !phrase.words.includes(word) && isStray(word));
    const score = scoreOf(phrase, words, stray, content);
    if (!best || score > best.score) best = { phrase, stray, score };
  }
  const stray = best?.stray ?? words.filter(isStray);
  const set = mark && (SECOND.has(mark) ? '2' : mark);
  const term = stray.some((word) => CONTRARIES.has(word))
    ? undefined
    : withUnit(best?.phrase.term, unit, words, content);
  const part = term === 'holding cost' && rest.includes('money') ? 'money' : unit.part;
  return {
    term,
    sure: term !== undefined && stray.length === 0,
    rank: best?.phrase.rank ?? 0,
    unit: part ? { ...unit, part } : unit,
    set,
    stray,
  };
}

/** The unit can change the term, or be all that there is: Cases/hr, min/unit, Cost per hour. */
function withUnit(term: Term | undefined, unit: Unit, words: readonly string[], content: Content): Term | undefined {
  if (content === 'text' || content === 'date') return term;
  const is = (...terms: (Term | undefined)[]): boolean => terms.includes(term);
  const perUnit = unit.each !== undefined || words.includes('per') || words.includes('each');
  const short = unit.per === 'hour' || unit.per === 'minute' || unit.per === 'second';
  const bare = is(undefined, 'unit', 'quantity', 'item');
  if (is('expiry') && unit.time) return 'shelf life';
  if (unit.each === 'batch' && bare && !unit.time && words.every((word) => isGoods(word) || FILLERS.has(word)))
    return term === 'quantity' ? term : 'batch';
  if (is('maximum') && unit.per && !short && !unit.time) return 'purchase limit';
  if (is('cost', 'money', 'price') && short) return 'cost an hour';
  if (is('cost', 'money') && words.includes('rate')) return 'cost an hour';
  if (is('cost an hour') && !unit.per && !unit.time && perUnit) return 'cost a unit';
  if (is('cost a unit') && short) return 'cost an hour';
  if (
    unit.time &&
    unit.time !== 'period' &&
    !unit.per &&
    perUnit &&
    (bare || is('hours', 'time', 'rate', 'working days'))
  )
    return 'run time';
  if ((is('rate') && unit.time && !unit.per) || (is('time') && perUnit && !unit.per)) return 'run time';
  if (unit.per && !unit.time && (bare || (short && is('capacity', 'maximum'))) && words.length > 0)
    return short ? 'rate' : 'capacity';
  if (is('capacity') && unit.part) return 'efficiency';
  if (is('on hand') && (unit.time || unit.part)) return undefined;
  if (is(undefined, 'unit') && content === 'number' && words.length > 0 && words.every(isGoods)) return 'quantity';
  return term;
}
