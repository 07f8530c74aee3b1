import { formatMoney } from '../../engine/solution/headline.js';
import { fixed, formatNumber, formatShare, plural } from '../../model/format.js';
import { confoundingText } from './describe-experiment.js';
import type { Effect, Experiment, ExperimentRun, FactorRange } from './experiment.js';

/** A figure of the response as its label has it. */
export const shown = ({ response }: Experiment, value: number): number => response.sign * value + 0;

export const amountText = ({ response }: Experiment, amount: number): string =>
  response.name === 'open' ? formatNumber(amount) : formatMoney(amount);

/** Formats the effects alike, each with its sign. */
export function effectFormatter(experiment: Experiment): (coefficient: number) => string {
  const largest = Math.max(0, ...experiment.effects.map((each) => Math.abs(each.coefficient)));
  return (coefficient) => {
    const text = fixed(shown(experiment, coefficient), largest >= 1000 ? 0 : largest >= 0.1 ? 2 : 4);
    return /[1-9]/.test(text) ? text.replace(/^\d/, '+$&') : '0';
  };
}

/** An interaction that stands for others says so. */
export const termText = ({ term, factors, aliases }: Effect): string =>
  factors.length > 1 && aliases ? `${term} (or ${plural(aliases.length, 'other')})` : term;

/** "±10%", or "×0.9 to ×1.3" when the base is not the center. */
export function rangeText({ low, high }: FactorRange): string {
  if (low === null || high === null) return 'mixed';
  return Math.abs(low + high - 2) < 1e-9 ? `±${formatShare(high - 1)}` : `×${low} to ×${high}`;
}

export const statusText = ({ status, objective }: Pick<ExperimentRun, 'status' | 'objective'>): string =>
  status === 'stopped' ? (objective === null ? 'no plan' : 'not proven') : status;

/** What was run, and what came of the base plan. */
export function overview(experiment: Experiment): string[] {
  const { title, factors, runs, reused, screening, stages, view, base, response, stopped } = experiment;
  const subject = screening
    ? `of ${plural(screening.cells, 'cell')} in ${plural(stages!.length, 'stage')}`
    : `on ${plural(factors.length, 'factor')}`;
  const values = runs.flatMap((run) => (run.response === null ? [] : shown(experiment, run.response)));
  const [least, most] = [Math.min(...values), Math.max(...values)].map((each) => amountText(experiment, each));
  const figures = [
    typeof base?.response === 'number' &&
      `${amountText(experiment, shown(experiment, base.response))} in the base plan`,
    values.length > 0 && (least === most ? `${least} in every run` : `${least} to ${most} over the runs`),
  ].filter(Boolean);
  return [
    `${title} ${subject}: ${plural(runs.length, 'run')}${reused > 0 ? `, ${fixed(Math.min(reused, runs.length), 0)} reused` : ''}.`,
    view.scenario !== undefined && `Scenario: ${view.scenario}.`,
    view.release?.length && `Released: ${view.release.join(', ')}.`,
    stopped && 'Stopped before the last run, so this is not the whole result.',
    figures.length > 0 && `${response.label}: ${figures.join(', ')}.`,
  ].filter((line) => typeof line === 'string');
}

/** Rounded down, so that only an exact fit shows 1. */
export function rSquaredText({ r_squared: plain, adjusted_r_squared: adjusted }: Experiment): string {
  const text = (value: number): string => fixed(Math.floor(value * 1e4 + 1e-6) / 1e4, 4);
  // An experiment that an earlier release stored has no adjusted figure.
  return `R² ${text(plain!)}${typeof adjusted === 'number' ? `, adjusted R² ${text(adjusted)}` : ''}`;
}

/** How to read the effects, and how far to trust them. */
export function fitNotes(experiment: Experiment): string[] {
  const { response, order, r_squared: r2, center_error: error, resolution } = experiment;
  const miss = shown(experiment, error ?? 0);
  const center = miss === 0 ? 'exactly' : `${amountText(experiment, Math.abs(miss))} too ${miss > 0 ? 'high' : 'low'}`;
  return [
    `An effect is the average change in ${response.label.toLowerCase()} as a factor rises by half its range, such as from its center to its high. Its share is of the variation that the fit explains.`,
    `${order === 2 ? 'Second' : 'First'}-order fit${r2 === null ? '' : `, ${rSquaredText(experiment)}`}.`,
    [error !== null && `The other runs predict the center ${center}.`, confoundingText(resolution)]
      .filter(Boolean)
      .join(' '),
  ].filter(Boolean);
}

export function screeningNotes(experiment: Experiment): string[] {
  if (!experiment.screening || experiment.stopped || experiment.effects.length === 0) return [];
  const { runs_saved: saved, runs_unscreened: unscreened, dropped } = experiment.screening;
  const outcome = saved > 0 ? `saved ${plural(saved, 'run')}` : 'saved none';
  return [
    `A design on every single cell takes ${plural(unscreened, 'run')}, so screening ${outcome}.`,
    ...(dropped
      ? [
          `Two more runs moved the ${plural(dropped.cells, 'dropped cell')} all at once, each way. That changed ${experiment.response.label.toLowerCase()} by up to ${amountText(experiment, dropped.swing)}.`,
        ]
      : []),
  ];
}
