import type { Data } from '../../model/data/data.js';
import { plural } from '../../model/format.js';
import { scalingsAt, settleScalings } from './factors.js';
import { cellsIn } from './groups.js';
import type { DesignName, ExperimentOptions } from './options.js';
import { settleExperiment } from './settle-experiment.js';

export interface Description {
  readonly design: DesignName;
  /** With the center, and without a base plan that is not the center. For screening, those of the first stage. */
  readonly runs: number;
  readonly text: string;
}

const CONFOUNDING: Record<number, string> = {
  3: 'An interaction of two factors can pass for the effect of a third.',
  4: "Each factor's effect is clear of interactions of two, but those cannot all be told apart.",
};

/** What a resolution means for the reader of the effects. */
export const confoundingText = (resolution: number | null): string => CONFOUNDING[resolution ?? 0] ?? '';

/** Says which design would run and how long it is, without solving. Throws `DataError` as `runExperiment` would. */
export function describeExperiment(data: Data, options: ExperimentOptions = {}): Description {
  const { name, factors, design, grouper } = settleExperiment(data, options);
  const runs = design.points.length + 1;
  const sentences = [
    grouper
      ? `Screening of ${plural(cellsIn(grouper.pieces), 'cell')}: ${plural(runs, 'run')} on ${plural(design.points[0]!.length, 'group')} first, then more on the groups that matter.`
      : `${design.title} on ${plural(factors.length, 'factor')}: ${plural(runs, 'run')}, with the center.`,
    settleScalings(scalingsAt(factors)).length > 0 && 'The base plan is not the center, and takes one more.',
    !grouper && confoundingText(design.resolution),
  ];
  return { design: name, runs, text: sentences.filter(Boolean).join(' ') };
}
