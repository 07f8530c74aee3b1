import type { Measure } from '../../model/catalogue/rule-tables.js';
import type { Data } from '../../model/data/data.js';
import { seriesOf } from '../../model/data/series.js';
import type { NewPeriod } from './division.js';
import type { Timeline } from './timeline.js';

/** Measures that each part has as much of as the whole period had. All others are shared out. */
const LEVELS: readonly Measure[] = ['stock', 'units'];
const COUNTS: readonly Measure[] = ['setups', 'lanes_used'];
const repeats = (measure: unknown): boolean => [...LEVELS, ...COUNTS].includes(measure as Measure);

const spansHorizon = ({ data, key }: Timeline): boolean => seriesOf(data, 'rules').find(key)?.base?.span === 'horizon';
const termsOf = ({ data, key }: Timeline): Data['rule_terms'] =>
  data.rule_terms.filter(({ rule }) => rule === key.rule);

/** A rule's limit, penalty or factor, such that an even division of the old plan meets the rule just as it did. */
export function carryRule(value: number, { from, part }: NewPeriod, timeline: Timeline): number {
  const { name, key, division } = timeline;
  const { t, count } = division;
  if (from !== t && from !== t + 1) return value;
  const shared = part === undefined ? value : value / count;
  if (spansHorizon(timeline)) {
    if (!LEVELS.includes(key.measure as Measure)) return value;
    return name === 'factor' ? shared : part ? 0 : value;
  }
  // A rule on levels alone keeps its limits, and is broken in every part where it was broken once.
  if (termsOf(timeline).every(({ measure }) => repeats(measure))) return name === 'penalty' ? shared : value;
  if (name === 'min' || name === 'max' || repeats(key.measure)) return shared;
  // The first part follows a whole period, and the next period follows a part.
  if (name === 'previous_factor') return part === 0 ? shared : from === t + 1 ? value * count : value;
  return value;
}

/** Whether a term's factor is one that the parts read differently. */
export function isInexactTerm({ name, key, values }: Timeline): boolean {
  return name === 'previous_factor' ? values.some(Boolean) : name === 'factor' && repeats(key.measure);
}
