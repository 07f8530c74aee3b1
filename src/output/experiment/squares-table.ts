import { sumBy } from '../../model/data/group-by.js';
import { plural } from '../../model/format.js';
import { field } from '../../reports/report.js';
import type { Experiment, Variation } from '../../studies/experiments/experiment.js';
import { rSquaredText, termText } from '../../studies/experiments/wording.js';
import type { Table } from './tables.js';

/** The analysis of variance. Terms after the first `most` share a row. */
export function squaresTable(experiment: Experiment, most = Infinity): Table {
  const { effects, variation, center_weight: weight } = experiment;
  const title = 'Sums of squares';
  const fields = [
    field('source', 'key'),
    field('degrees', 'number'),
    field('sum_of_squares', 'money'),
    field('share', 'share', 'of total'),
  ];
  if (!variation?.total.sum_of_squares) return { title, fields, rows: [], notes: [] };

  const rest = effects.slice(most);
  const sources: (Variation & { source: string })[] = [
    ...effects
      .slice(0, most)
      .map((each) => ({ source: termText(each), degrees: 1, sum_of_squares: each.sum_of_squares })),
    ...(rest.length > 0
      ? [
          {
            source: plural(rest.length, 'other term'),
            degrees: rest.length,
            sum_of_squares: sumBy(rest, (each) => each.sum_of_squares),
          },
        ]
      : []),
    { source: 'Whole fit', ...variation.model },
    { source: 'Not explained', ...variation.residual },
    { source: 'Total', ...variation.total },
  ];
  const overlap = Math.abs(sumBy(effects, (each) => each.sum_of_squares) - variation.model.sum_of_squares);
  const notes = [
    experiment.r_squared !== null && `${rSquaredText(experiment)}.`,
    "A term's sum of squares is what the fit would lose without it. Degrees are degrees of freedom.",
    weight !== 1 && `The center counts as ${weight} runs.`,
    overlap > 1e-6 * variation.total.sum_of_squares &&
      'The terms overlap in these runs, so they do not add up to the whole fit.',
  ];
  return {
    title,
    fields,
    rows: sources.map((each) => ({ ...each, share: each.sum_of_squares / variation.total.sum_of_squares })),
    notes: [notes.filter(Boolean).join(' ')],
  };
}
