import type { OverTime } from '../../model/catalogue/column.js';
import { sumBy } from '../../model/data/group-by.js';
import { seriesOf } from '../../model/data/series.js';
import type { Division, NewPeriod } from './division.js';
import { carryRule, isInexactTerm } from './split-rules.js';
import { mayStock, openingLevel } from './stock-rules.js';
import type { Timeline } from './timeline.js';

interface Meaning {
  /** What a filled cell becomes in a period of the new plan. */
  readonly carry: (value: number, to: NewPeriod, timeline: Timeline) => number;
  /** A blank cell's default is carried as if it were typed. */
  readonly fillsBlanks?: boolean;
  /** Why the parts do not say quite what the period did. Without one, they do. */
  readonly caveat?: (division: Division) => string;
  /** Whether the caveat is about this subject. By default, when its cell in the period is filled and not 0. */
  readonly concerns?: (timeline: Timeline) => boolean;
}

export const share: Meaning['carry'] = (value, { part }, { division }) =>
  part === undefined ? value : value / division.count;

/** The limit that the old period started under, or else the stock that it started with. */
function limitBefore({ data, division: { t }, key, column, values }: Timeline): number {
  if (t === 0) return openingLevel(data, key);
  return key.material !== undefined && !mayStock(data, key, t - 1) ? 0 : (values[t - 1] ?? column.default ?? 0);
}

/** Stock moves from one closing level to the next, so the looser of their limits is all that holds on the way. */
const loosen = (value: number, timeline: Timeline): number =>
  (timeline.column.infinite ? Math.max : Math.min)(value, limitBefore(timeline));

function carryCover(value: number, { from, inner }: NewPeriod, { data, division, key, values }: Timeline): number {
  const { t, count } = division;
  if (from === t - 1) return value * count;
  if (!inner) return value;
  const trade = seriesOf(data, 'material_periods').find(key)!;
  const demand = (s: number): number => (trade.at[s]?.demand ?? 0) * (data.periods[s]?.demand_factor ?? 1);
  if (demand(t) === 0) return value;
  const before = t === 0 ? openingLevel(data, key) : (values[t - 1] ?? 0) * demand(t);
  return (count * Math.min(before, value * demand(t + 1))) / demand(t);
}

/** Whatever starts, in any part, arrives in the period that it did. What arrived in the split one arrives at its start. */
function carryLag(lag: number, { from, part = 0 }: NewPeriod, { division: { t, count } }: Timeline): number {
  return from <= t && from + lag > t ? lag + count - 1 - part : lag;
}

/** Whether anything that started earlier arrives in the period that is split. */
const arrivesWithin = (lags: Timeline['values'], t: number): boolean =>
  lags.some((lag = 0, from) => lag > 0 && from + lag === t);

export const MEANINGS: Readonly<Record<OverTime, Meaning>> = {
  steady: { carry: (value) => value },
  total: { carry: share },
  held: {
    carry: share,
    caveat: ({ period, count }) =>
      `Each part charges 1/${count} of the cost on what is left at its own end. The sum is the same only where that stays level through ${period}.`,
  },
  closing: {
    carry: (value, { inner }, timeline) => (inner ? loosen(value, timeline) : value),
    concerns: (timeline) => {
      const value = timeline.values[timeline.division.t];
      return value !== undefined && loosen(value, timeline) !== value;
    },
    caveat: ({ period, parts }) =>
      `The limit is on stock at the end of ${period}, so it holds in full only in ${parts.at(-1)}. Until then, stock may stay where ${period} could start.`,
  },
  cover: {
    carry: carryCover,
    concerns: ({ values, division: { t } }) => sumBy([t - 1, t], (s) => values[s] ?? 0) > 0,
    caveat: ({ period }) =>
      `Cover is restated in parts, so that it asks for the same stock at the start and the end of ${period}, and for the lesser of the two between them.`,
  },
  delivery: {
    carry: share,
    caveat: ({ period }) =>
      `The data does not say when in ${period} these goods come, so an equal share arrives in each part. Move them to the part in which they are due.`,
  },
  lag: {
    carry: carryLag,
    concerns: ({ values, division: { t } }) => Boolean(values[t]) || arrivesWithin(values, t),
    caveat: ({ period, parts }) =>
      `Lags are restated so that everything arrives in the same period as before, whichever part it starts in. What arrived in ${period} arrives in ${parts[0]}. Enter finer lags if you know them.`,
  },
  due: { carry: (value, { inner }) => (inner ? 0 : value) },
  wait: {
    carry: (value) => value,
    concerns: ({ values, division: { t } }) => values.slice(0, t).some(Boolean),
    caveat: ({ period }) =>
      `An earlier order that is still waiting pays its whole late cost for every part of ${period}.`,
  },
  lot: {
    carry: (value) => value,
    caveat: ({ period }) =>
      `These apply afresh in every part, against that part's smaller limits. A run or purchase that filled ${period} now pays in each, and a large lot may not fit in any.`,
  },
  threshold: {
    carry: share,
    caveat: ({ count }) =>
      `Each part reaches a price break at 1/${count} of the quantity, so one large purchase can earn a price that it did not.`,
  },
  step: {
    carry: (value, { part }) => (part ? 0 : value),
    concerns: ({ values, division: { t } }) => Number.isFinite(values[t]) && values[t] !== 0,
    caveat: ({ parts }) => `The whole change is allowed in ${parts[0]}, and none in the other parts.`,
  },
  rule: {
    carry: carryRule,
    fillsBlanks: true,
    concerns: isInexactTerm,
    caveat: () =>
      'Rules on stock, units, setups or lanes used now count each part, and a ramp compares each part with the one before it.',
  },
  // It belongs to a material, not to a period: see `splitLives`.
  life: { carry: (value) => value },
};
