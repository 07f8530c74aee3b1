import type { Measure } from '../catalogue/rule-tables.js';
import type { Data } from './data.js';
import { seriesOf } from './series.js';
import type { Key } from './value.js';

const NARROWING = ['material', 'site', 'facility', 'activity', 'to_site', 'mode'];

/** Whether a term counts a figure with these keys. A blank key matches any. */
export const termMatches = (term: Key, figure: Key): boolean =>
  NARROWING.every((column) => term[column] === undefined || term[column] === figure[column]);

/** Tells whether any term of a rule counts this measure of a thing. */
export function countedByRules(data: Data, measure: Measure): (figure: Key) => boolean {
  const terms = seriesOf(data, 'rule_terms').all.filter(({ key }) => key.measure === measure);
  return (figure) => terms.some(({ key }) => termMatches(key, figure));
}
