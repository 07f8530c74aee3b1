import type { Key } from '../../model/data/data.js';
import { discountFactors, settingsOf } from '../../model/data/settings.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import { GOAL_NAMES, goalUnit } from '../../engine/solution/solution.js';
import { formatNumber } from '../../model/format.js';
import { noticeSheet, type GridCell, type GridColumn, type GridRow, type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Fetched } from '../state/solves.js';
import type { Figures, PlanSeries } from '../worker/plan-series.js';

/** A screen that needs something from the worker. */
export function whenRead<T>(fetched: Fetched<T>, sheetOf: (value: T) => Sheet): Sheet {
  return !fetched
    ? { ...noticeSheet('Reading…'), loading: true }
    : 'error' in fetched
      ? noticeSheet(fetched.error)
      : sheetOf(fetched.value);
}

export const moneyBasis = (discounted: boolean): string => (discounted ? 'discounted' : 'not discounted');

/** "USD · not discounted". */
export function moneyAside({ data, discounted }: App): string {
  const { currency, interestRate } = settingsOf(data);
  return [currency, interestRate !== 0 && moneyBasis(discounted)].filter(Boolean).join(' · ');
}

/** What a period's money is multiplied by, to show it. */
export const moneyFactors = ({ data, discounted }: App): number[] =>
  discountFactors(data).map((factor) => (discounted ? factor : 1));

export const numberCell = (value: number): GridCell => ({
  text: formatNumber(value),
  value,
  tone: value === 0 ? 'dim' : undefined,
});

/** A level, marked where it stands at a limit or past one. */
export function levelCell({ level, binding, excess, broken, min, max }: Figures): GridCell {
  const cell = numberCell(level);
  if (excess !== 0)
    return { ...cell, mark: '!', tone: 'bad', help: `Passes its released limit by ${formatNumber(Math.abs(excess))}.` };
  if (broken)
    return {
      ...cell,
      mark: '!',
      tone: 'bad',
      help: `Breaks the rule by ${formatNumber(broken)}, and pays its penalty.`,
    };
  if (!binding || min === max) return cell;
  return {
    ...cell,
    mark: binding === 'upper' ? '▲' : '▼',
    tone: 'warn',
    help:
      binding === 'upper'
        ? 'At its maximum. Press w to see what more would be worth.'
        : 'Held up by its minimum. Press w to see what that costs.',
  };
}

/** One cell for each period, each of which can be asked why, and pinned where that makes sense. */
export function periodCells(
  { data }: App,
  series: PlanSeries,
  cellOf: (figures: Figures, t: number) => GridCell,
): GridCell[] {
  const { kind } = series;
  return (series.once ? [undefined] : data.periods.map((row) => row.period)).map((period, t) => {
    const figures = series.at[t];
    if (!figures) return { text: '' };
    const { scenario, ...key }: Key = { ...series.key, period: FAMILIES[kind].allPeriods ? undefined : period };
    return {
      ...cellOf(figures, t),
      why: { kinds: [kind], key: { ...key, scenario } },
      pin: kind === 'activity' || kind === 'ship' ? { kind, key, level: figures.level } : undefined,
    };
  });
}

export const periodColumns = ({ data }: App): GridColumn[] =>
  data.periods.map(({ period }) => ({ label: period!, right: true }));

export function chartOf(
  { data }: App,
  series: PlanSeries,
  title: string,
  valueOf: (figures: Figures, t: number) => number,
  limited = false,
): GridRow['chart'] {
  return series.once
    ? undefined
    : () => ({
        title,
        labels: data.periods.map((row) => row.period!),
        values: data.periods.map((_, t) => (series.at[t] ? valueOf(series.at[t], t) : 0)),
        limits: limited ? data.periods.map((_, t) => series.at[t]?.max ?? Infinity) : undefined,
      });
}

/** The money that prices are in, and what they rest on. */
export const priceAside = (app: App): string =>
  [
    goalUnit(app.data) ? `worth in ${goalUnit(app.data)}` : moneyAside(app),
    app.results!.latest?.result?.summary.gap !== undefined && 'choices fixed',
  ]
    .filter(Boolean)
    .join(' · ');

export const priceHelp = ({ data }: App): string =>
  `What one unit more would add to ${GOAL_NAMES[settingsOf(data).goal]}. Press w to ask why.`;
