import { generate } from '../../engine/solving/generate.js';
import { DataError } from '../../model/errors.js';
import type { Data } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { settingsOf } from '../../model/data/settings.js';
import type { View } from '../../engine/solving/outcome.js';
import { formatMoney } from '../../engine/solution/headline.js';
import { changeOf, selectCells } from '../../model/scenarios/apply-changes.js';
import { scenariosInView } from '../../model/scenarios/weighted-scenarios.js';
import { fixed, listOf, plural } from '../../model/format.js';
import { isSecondOrder } from './designs/design.js';
import type { ExperimentRun, Fit, Response } from './experiment.js';
import { isMoney, selectionId, type Factor } from './factors.js';
import { directionOf } from './groups.js';
import type { Setup } from './settle-experiment.js';

/** The thesis keeps to a first-order fit unless R² is below this. */
const POOR_FIT = 0.8;
/** As parts of the largest effect: the error at the center that shows curvature, and the gap that blurs the ranking. */
const CURVED_FROM = 0.25;
const BLURRED_FROM = 0.1;

const largestEffect = ({ effects }: Fit): number => Math.max(0, ...effects.map((each) => Math.abs(each.coefficient)));
const about = (names: Iterable<string>, say: (list: string) => string): string[] => {
  const all = [...new Set(names)];
  return all.length > 0 ? [say(listOf(all, 4))] : [];
};

/** What is doubtful about the factors themselves. `seen` is the data as the view's scenario has it. */
export function factorWarnings(data: Data, seen: Data, view: View, { name, factors, response }: Setup): string[] {
  const where = (test: (factor: Factor) => boolean): string[] => factors.filter(test).map((each) => each.name);
  const cells = factors.flatMap((factor) =>
    factor.parts.flatMap((part) => selectCells(data, part).map((cell) => ({ ...cell, part, factor: factor.name }))),
  );
  const owners = groupBy(cells, selectionId);
  const moving = new Set(
    cells
      .filter(({ value, part }) => value !== 0 && value !== Infinity && part.low !== part.high)
      .map((cell) => cell.factor),
  );
  const used = scenariosInView(data, view);
  const overridden = data.scenario_changes
    .filter((row) => used.some(({ scenario }) => scenario === row.scenario))
    .map(changeOf)
    .flatMap((change) => (change.operation === 'set' ? selectCells(data, change) : []))
    .flatMap((cell) => owners.get(selectionId(cell)) ?? []);
  const physical = where(({ parts }) => !parts.every(isMoney));
  const { goal } = settingsOf(seen);
  return [
    ...about(
      where((factor) => !moving.has(factor.name)),
      (list) => `Nothing moves with ${list}: low and high are equal, or the cells are zero or have no limit.`,
    ),
    ...about(
      [...owners.values()].flatMap((same) => (same.length > 1 ? same.map((cell) => cell.factor) : [])),
      (list) => `Rows of ${list} cover the same cells, so their multipliers are multiplied together there.`,
    ),
    ...about(
      overridden.map((cell) => cell.factor),
      (list) => `A scenario sets cells of ${list}, and in that scenario those do not move.`,
    ),
    ...about(
      physical.length > 0 && hasChoices(seen) ? physical : [],
      (list) =>
        `Not a cost or price: ${list}. In a model with choices the result can jump as such a factor moves, so the fit may not hold between the runs.`,
    ),
    ...(goal === 'profit'
      ? []
      : [`The plans are the best for ${goal}, not profit, so profit can jump between the runs.`]),
    ...(name === 'screening' && (response !== 'objective' || goal !== 'profit')
      ? ['Costs in one group can cancel in this response, so screening may drop some that matter.']
      : []),
  ];
}

const FAILURES = {
  infeasible: 'infeasible',
  unbounded: 'unbounded',
  invalid: 'impossible as data',
  stopped: 'stopped with no plan',
} as const;

/** The runs without a plan, and any level that they all share. */
export function failureWarnings(runs: readonly ExperimentRun[]): string[] {
  const failed = runs.filter((run) => run.objective === null);
  return [...groupBy(failed, (run) => run.status as keyof typeof FAILURES)].map(([status, same]) => {
    const { levels, reason } = same[0]!;
    const shared = Object.entries(levels)
      .filter(([name, level]) => level !== 0 && same.every((run) => run.levels[name]! * level > 0))
      .map(([name, level]) => `${name} ${level > 0 ? 'high' : 'low'}`);
    const numbers = listOf(same.map((run) => String(runs.indexOf(run) + 1)));
    const one = same.length === 1;
    return [
      `${same.length} of ${plural(runs.length, 'run')} ${one ? 'is' : 'are'} ${FAILURES[status]}, and left out of the fit: ${one ? 'run' : 'runs'} ${numbers}.`,
      shared.length > 0 && `${one ? 'It has' : 'All have'} ${listOf(shared)}.`,
      reason,
    ]
      .filter(Boolean)
      .join(' ');
  });
}

export function gapWarnings(runs: readonly ExperimentRun[], fit: Fit, response: Response): string[] {
  const unproven = runs.filter((run) => run.status === 'stopped' && run.objective !== null).length;
  const warnings = unproven > 0 ? [`${plural(unproven, 'run')} stopped with a plan that is not proven the best.`] : [];
  const doubt = Math.max(0, ...runs.map(({ gap, objective }) => gap * Math.abs(objective ?? 0)));
  const short = `The solver's gap leaves runs up to ${formatMoney(doubt)} from their best`;
  const remedy = `Run again with ${unproven > 0 ? 'more time' : 'a smaller gap'}.`;
  if (doubt === 0 || fit.effects.length === 0) return warnings;
  if (response.name !== 'objective')
    return [...warnings, `${short}, and the best plans may differ widely in this response. ${remedy}`];
  if (doubt < BLURRED_FROM * largestEffect(fit)) return warnings;
  return [
    ...warnings,
    `${short}, which is large beside the largest effect, ${formatMoney(largestEffect(fit))}. Effects below the gap may be noise. ${remedy}`,
  ];
}

/** A higher cost cannot raise profit. Where the fit says that it does, it shows how large the fit's own errors are. */
export function signWarnings(data: Data, factors: readonly Factor[], fit: Fit, response: Response): string[] {
  if (response.name !== 'objective' || settingsOf(data).goal !== 'profit') return [];
  const wrong = factors.flatMap(({ name, parts }) => {
    const effect = fit.effects.find((each) => each.factors.length === 1 && each.term === name);
    if (!effect || effect.share < 0.001) return [];
    const cells = parts.flatMap((part) => selectCells(data, part)).filter((cell) => cell.value !== 0);
    return cells.every((cell) => directionOf(cell) * effect.coefficient < 0) ? effect : [];
  });
  const size = formatMoney(Math.max(0, ...wrong.map((each) => Math.abs(each.coefficient))));
  return about(
    wrong.map((each) => each.term),
    (list) =>
      `The fit has ${list} working the wrong way, which is its own error, so distrust any effect below about ${size}. A foldover or a larger design reduces that.`,
  );
}

/** What to run next. */
export function adviceOn({ name }: Setup, fit: Fit): string[] {
  const { effects, order, r_squared: r2, center_error: error } = fit;
  if (effects.length === 0) return [];
  const poor = r2 !== null && r2 < POOR_FIT;
  const curved = error !== null && Math.abs(error) > CURVED_FROM * largestEffect(fit);
  const sign = poor ? `R² is only ${fixed(r2, 2)}` : 'the error at the center is large beside the effects';
  const advice = [];
  if ((poor || curved) && order === 2)
    advice.push(`Even a second-order fit is rough here: ${sign}. Narrow the ranges, or read the runs themselves.`);
  else if ((poor || curved) && isSecondOrder(name))
    advice.push(
      `Curvature matters: ${sign}. This design is made for a second-order fit, when enough runs have a plan.`,
    );
  else if (poor || curved)
    advice.push(
      `Curvature matters: ${sign}. Go to second order, with a ccd or box-behnken design on the ${name === 'screening' ? 'leading cells as factors' : 'leading factors'}.`,
    );
  if (effects.some(({ factors, aliases, share }) => factors.length > 1 && aliases && share >= 0.01))
    advice.push(
      'An interaction matters that this design cannot tell from others. A fractional design of resolution 5 can.',
    );
  return advice;
}

/** Whether the plan decides anything in whole numbers. Data that cannot be generated says so in its runs. */
function hasChoices(data: Data): boolean {
  try {
    return generate(data, {}).problem.integers.length > 0;
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}
