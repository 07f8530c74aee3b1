import type { Data } from '../../model/data/data.js';
import { foldName } from '../../model/data/names.js';
import { seriesOf } from '../../model/data/series.js';
import { settingsOf } from '../../model/data/settings.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import type { Outcome } from '../../engine/solving/outcome.js';
import type { Solution } from '../../engine/solution/solution.js';
import { listOf, plural } from '../../model/format.js';
import { equalWeightNotes } from '../../model/scenarios/weighted-scenarios.js';
import type { Position } from './closing-position.js';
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
  const named = (open: boolean): string[] =>
    lp.problem.integers.flatMap((j) => {
      const { kind, key } = lp.variables[j]!.subject;
      const { opens } = FAMILIES[kind];
      return opens && values[j]! > 0.5 === open ? key[opens]! : [];
    });
  const [opened, shut] = [named(true), named(false)];
  const sourced = lp.data.sites.some((row) => row.single_source);
  if (opened.length + shut.length === 0 && !sourced) return undefined;
  return sentences(
    'The new plan makes its choices afresh, and may choose differently.',
    opened.length > 0 && `The old one opened ${listOf(opened, 20)}.`,
    shut.length > 0 && `It left ${listOf(shut, 20)} shut.`,
    opened.length + shut.length > 0 && 'To hold to a choice, set that status to open or closed.',
    sourced && 'To hold a single-source site to its source, remove its other lanes.',
  ).join(' ');
}

/** What the new plan's tables cannot say of all that is under way. */
export function positionNotes(old: Data, { owed, agingInTransit }: Position): string[] {
  const mayBeLost = owed.filter(
    (goods) => seriesOf(old, 'material_periods').find({ ...goods })?.at[1]?.shortage_cost !== undefined,
  );
  return sentences(
    agingInTransit.length > 0 &&
      `A scheduled receipt counts as fresh when it arrives, so the ${listOf(agingInTransit)} on the way between sites will seem younger than it is.`,
    mayBeLost.length > 0 &&
      `What is owed of ${listOf([...new Set(mayBeLost.map(({ material }) => material))])} is now demand, so it can be lost at its shortage_cost.`,
    owed.length > 0 &&
      [...old.scenario_changes, ...old.factors].some(
        ({ column }) => column === 'demand' || column === 'demand_factor',
      ) &&
      'Scenario changes and factors on demand now apply to what is owed too.',
  );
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
    like !== undefined && old.orders.some((row) => row.period === like) && `The orders due in ${like} were not copied.`,
    next.scheduled_receipts.length > 0 &&
      next.scenario_changes.some((row) => row.table === 'scheduled_receipts') &&
      'Scenario changes to scheduled_receipts now apply to the goods in transit too.',
    committed(old) !== committed(next) &&
      committed(next) !== '' &&
      `The commit mark moved on with the horizon, from ${committed(old)} to ${committed(next)}.`,
    settingsOf(old).interestRate !== 0 && `Money is now discounted to the start of ${next.periods[0]!.period}.`,
  );
}
