import type { Data } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { ITEM_KEYS } from '../../engine/formulation/families.js';
import { goalUnit, type Solution } from '../../engine/solution/solution.js';
import { detail, field, TOTAL, type DraftRow, type Report, type ReportOptions, type ReportRow } from '../report.js';
import { limitLabel, periodsText, thingsText } from './wording.js';

/** Of many like limits, so many are named, and the others share a row. */
const NAMED = 3;

const likeness = (row: DraftRow): string => `${row.kind}\0${row.column}`;

/** The rows of `bottlenecks` for each limit. Limits, and the rows of each, keep their ranking. */
export function byLimit<Row extends DraftRow>(rows: readonly Row[]): Row[][] {
  return [...groupBy(rows, (row) => [likeness(row), ...ITEM_KEYS.map((name) => row[name])].join('\0')).values()];
}

export const limitedThing = (data: Data, row: DraftRow): string => thingsText(data, row, ITEM_KEYS);

/** The same rows, which name the thing and its limit as the screens do. */
export const wordedLimits = (report: Report, { data }: Pick<Solution, 'data'>): Report => ({
  ...report,
  fields: report.fields.flatMap((each) =>
    each.name === 'column' ? [field('label', 'text', 'which limit'), { ...each, detail: true }] : each,
  ),
  rows: report.rows.map((row) => ({ ...row, name: limitedThing(data, row), label: limitLabel(row) })),
});

/** A row for each limit, in place of one for each of its periods, with the figures of the period that is worth most. */
export function groupedLimits(report: Report, { data, lp }: Solution, { all }: ReportOptions): Report {
  if (report.rows[0]?.period === TOTAL) return wordedLimits(report, { data });
  const limits = all ? report.rows.map((row) => [row]) : byLimit(report.rows);
  const timed = data.periods.length > 1;
  const others = new Map(
    [...groupBy(limits, ([best]) => likeness(best!)).values()]
      .filter((like) => !all && like.length > NAMED + 1)
      .flatMap((like) => like.slice(NAMED).map((limit, n) => [limit, n === 0 ? like.slice(NAMED) : []] as const)),
  );
  const rows = limits.flatMap((limit): ReportRow[] => {
    const together = others.get(limit) ?? [limit];
    if (together.length === 0) return [];
    const best = limit[0]!;
    const more = together.length > 1 ? `, and ${together.length - 1} more like it` : '';
    return [
      {
        limits: together.length,
        ...best,
        name: limitedThing(data, best) + more,
        label: limitLabel(best),
        periods: periodsText(
          data,
          limit.map((row) => row.period),
        ),
        worth: best.worth ?? 'no limit',
        way: best.ease === 'raise' ? 'higher' : 'lower',
      },
    ];
  });
  const shown = [
    field('name', 'key', 'limit on'),
    field('label', 'text', 'limit'),
    (timed && !all ? field : detail)('periods', 'text', 'reached in'),
    (timed ? field : detail)('period', 'key', all ? 'period' : 'most in'),
    (lp.parts ? field : detail)('scenario', 'key'),
    field('value', 'number', 'now'),
    field('unit', 'text'),
    field('way', 'text', 'better if'),
    field('gain', 'price', 'gain a unit'),
    field('range', 'range', 'for up to'),
    field('worth', 'money'),
  ];
  const hidden = report.fields.filter(({ name }) => !shown.some((each) => each.name === name));
  return {
    ...report,
    fields: [...shown, detail('limits', 'number'), ...hidden.map((each) => ({ ...each, detail: true }))],
    rows,
    notes: [
      `These limits hold the plan back. Worth is the gain from easing one limit alone${timed ? `, in ${all ? 'one period' : 'the period where it matters most'}` : ''}, so worths do not add up.`,
      ...report.notes.slice(1).filter((note) => !goalUnit(data) || !note.startsWith('Money is')),
      ...(lp.parts ? ["A worth in one scenario is ranked by that scenario's weight."] : []),
    ],
  };
}
