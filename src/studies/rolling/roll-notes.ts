import type { Data } from '../../model/data/data.js';
import { foldName } from '../../model/data/names.js';
import { settingsOf } from '../../model/data/settings.js';
import type { Outcome } from '../../engine/solving/outcome.js';
import type { Solution } from '../../engine/solution/solution.js';
import { listOf, plural } from '../../model/format.js';
import { equalWeightNotes } from '../../model/scenarios/weighted-scenarios.js';
import type { Horizon } from './horizon.js';

const sentences = (...all: unknown[]): string[] => all.filter((each) => typeof each === 'string');

/** What a planner must know about the plan that the closing position came from. */
export function sourceNotes({ scenario, release = [] }: Outcome['summary'], solution: Solution): string[] {
  return sentences(
    scenario !== undefined &&
      `Stock and goods in transit are those of the scenario ${scenario}. All other data is the base plan's.`,
    solution.lp.parts &&
      'Stock and goods in transit are the weighted mean of the scenarios. Enter the real figures once they are known.',
    ...equalWeightNotes(solution.data, solution.lp.parts !== undefined),
    release.length > 0 &&
      `The old plan was solved with ${listOf(release, 9)} released, so its stock may be out of reach with them in force.`,
    solution.unproven &&
      `The old plan was not proven optimal: its search ${solution.unproven.stopped ? 'stopped early' : 'accepted a gap'}.`,
    choiceNote(solution),
  );
}

function choiceNote({ whole: { lp, values } }: Solution): string | undefined {
  if (lp.problem.integers.length === 0) return undefined;
  const named = (open: boolean): string[] =>
    lp.problem.integers.flatMap((j) => {
      const { kind, key } = lp.variables[j]!.subject;
      return kind !== 'source' && values[j]! > 0.5 === open ? (key.site ?? key.facility!) : [];
    });
  const [opened, shut] = [named(true), named(false)];
  return sentences(
    'The new plan makes its choices afresh, and may choose differently.',
    opened.length > 0 && `The old one opened ${listOf(opened, 20)}.`,
    shut.length > 0 && `It left ${listOf(shut, 20)} shut.`,
    opened.length + shut.length > 0 && 'To hold to a choice, set that status to open or closed.',
    lp.data.sites.some((row) => row.single_source) &&
      'To hold a single-source site to its source, remove its other lanes.',
  ).join(' ');
}

/** What the move of the horizon did that a planner might not expect. */
export function horizonNotes(old: Data, next: Data, { dropped, add, like }: Horizon): string[] {
  const inNew = <R extends { period?: string }>(rows: readonly R[]): R[] =>
    rows.filter((row) => add !== undefined && row.period === add);
  const pins = inNew([...next.activity_periods, ...next.lane_materials]).filter(
    (row) => row.min !== undefined && row.min === row.max,
  );
  const committed = (data: Data): string => listOf(data.periods.flatMap((row) => (row.commit ? row.period! : [])));
  const last = old.periods.at(-1)!.period;
  return sentences(
    add !== undefined &&
      foldName(add) === foldName(dropped) &&
      like !== dropped &&
      `The new ${add} copies ${like}, and has nothing of the old ${dropped}. To repeat that one, roll with --like "${dropped}".`,
    pins.length > 0 && `${add} also copies ${plural(pins.length, 'pinned level')} from ${like}.`,
    add !== undefined &&
      last !== dropped &&
      old.material_periods.some((row) => row.period === last && row.stock_min) &&
      `${last} keeps its own stock_min. If that was a target for the end of the horizon, it now belongs in ${add} alone.`,
    like !== undefined &&
      old.scheduled_receipts.some((row) => row.period === like) &&
      `The scheduled receipts of ${like} are single deliveries, and were not copied.`,
    next.scheduled_receipts.length > 0 &&
      next.scenario_changes.some((row) => row.table === 'scheduled_receipts') &&
      'Scenario changes to scheduled_receipts now apply to the goods in transit too.',
    committed(old) !== committed(next) &&
      committed(next) !== '' &&
      `The commit mark moved on with the horizon, from ${committed(old)} to ${committed(next)}.`,
    settingsOf(old).interestRate !== 0 && `Money is now discounted to the start of ${next.periods[0]!.period}.`,
  );
}
