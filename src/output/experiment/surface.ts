import { sumBy } from '../../model/data/group-by.js';
import type { Experiment, FactorRange } from '../../studies/experiments/experiment.js';
import { multiplierAt } from '../../studies/experiments/factors.js';
import { predict } from '../../studies/experiments/fit.js';
import { amountText, shown } from '../../studies/experiments/wording.js';

/** The fitted response over two factors, with the others at their centers. */
export interface Surface {
  readonly title: string;
  readonly note: string;
  readonly across: FactorRange;
  readonly up: FactorRange;
  /** At coded levels, as the response's label has it. */
  readonly at: (x: number, y: number) => number;
}

/** For the two factors that explain most. Undefined when there are not two, or nothing changes. */
export function surfaceOf(experiment: Experiment): Surface | undefined {
  const { effects, factors, response, order, runs } = experiment;
  const weight = ({ name }: FactorRange): number =>
    sumBy(effects, (effect) => (effect.factors.includes(name) ? effect.share : 0));
  const [across, up] = factors.toSorted((a, b) => weight(b) - weight(a));
  if (!across || !up || !effects[0]?.share) return undefined;
  const at = (x: number, y: number): number =>
    shown(experiment, predict(experiment, new Map([[across.name, x]]).set(up.name, y)));
  const others = factors.length > 2 ? ', with the other factors at their centers' : '';
  const center = runs.find((run) => !Object.values(run.levels).some(Boolean))?.response;
  const notes = [
    `An estimate from the ${order === 2 ? 'second' : 'first'}-order fit${others}.`,
    typeof center === 'number' &&
      `It gives ${amountText(experiment, at(0, 0))} at the center, where the run gave ${amountText(experiment, shown(experiment, center))}.`,
    runs.some((run) => run.response === null) && 'Some runs have no plan, so parts of this area may have none.',
  ];
  return {
    title: `${response.label} by ${across.name} and ${up.name}`,
    note: notes.filter(Boolean).join(' '),
    across,
    up,
    at,
  };
}

/** "×0.85", or a word where the factor's rows have different multipliers. */
export function levelText({ low, high }: FactorRange, level: number): string {
  if (low === null || high === null) return ['low', 'center', 'high'][level + 1] ?? '';
  return `×${Number(multiplierAt({ low, high }, level).toFixed(4))}`;
}

/** From near white at 0 to a blue on which dark text can still be read at 1. */
export function shade(part: number): string {
  const mix = (from: number, to: number): string =>
    Math.round(from + (to - from) * part)
      .toString(16)
      .padStart(2, '0');
  return `#${mix(0xf3, 0x5f)}${mix(0xf7, 0x9b)}${mix(0xfc, 0xd6)}`;
}
