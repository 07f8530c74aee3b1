import { detail, field, type Report } from '../../reports/report.js';
import { listOf } from '../../model/format.js';
import type { Experiment } from '../../studies/experiments/experiment.js';
import { fitNotes, rangeText, screeningNotes, shown, statusText, termText } from '../../studies/experiments/wording.js';

/** A list for the page and the workbook alike. */
export type Table = Omit<Report, 'name'>;

const BASE_NOTE = 'The base plan is that for the data as they stand. Shares are of the runs that have a plan.';

export function effectsTable(experiment: Experiment): Table {
  const ranges = new Map(experiment.factors.map((factor) => [factor.name, rangeText(factor)]));
  const aliased = experiment.effects.some((each) => each.aliases);
  return {
    title: `What moves ${experiment.response.label.toLowerCase()}`,
    fields: [
      field('term', 'key'),
      field('range', 'text'),
      field('effect', 'money'),
      field('share', 'share'),
      ...(aliased ? [field('aliases', 'text', 'cannot be told from')] : []),
    ],
    rows: experiment.effects.map((each) => ({
      term: termText(each),
      range: each.factors.length === 1 ? ranges.get(each.term)! : null,
      effect: shown(experiment, each.coefficient),
      share: each.share,
      aliases: each.aliases ? listOf(each.aliases) : null,
    })),
    notes: experiment.effects.length > 0 ? fitNotes(experiment) : [],
  };
}

export function stagesTable(experiment: Experiment): Table {
  return {
    title: 'Screening stages',
    fields: [
      field('stage', 'number'),
      field('name', 'key', 'group'),
      field('cells', 'number'),
      field('effect', 'money'),
      field('share', 'share'),
      field('outcome', 'text'),
    ],
    rows: (experiment.stages ?? []).flatMap(({ groups }, n) =>
      groups.map(({ name, cells, coefficient, share, kept }) => ({
        stage: n + 1,
        name,
        cells,
        effect: shown(experiment, coefficient),
        share,
        outcome: kept ? 'kept' : 'dropped',
      })),
    ),
    notes: screeningNotes(experiment),
  };
}

const FREQUENCY = [field('count', 'number', 'runs'), field('share', 'share'), field('base', 'text', 'base plan')];

export const placesTable = ({ persistence }: Experiment): Table => ({
  title: 'How often open',
  fields: [field('name', 'key', 'site or facility'), ...FREQUENCY],
  rows: persistence.map((each) => ({ ...each, base: each.base ? 'open' : null })),
  notes: [BASE_NOTE],
});

export const networksTable = ({ networks }: Experiment): Table => ({
  title: 'Networks',
  fields: [field('network', 'number'), ...FREQUENCY, field('open', 'text')],
  rows: networks.map(({ open, count, share, base }, n) => ({
    network: n + 1,
    count,
    share,
    base: base ? 'yes' : null,
    open: open.join(', ') || 'Nothing',
  })),
  notes: ['Each set of open sites and facilities that some run chose.'],
});

/** The page has room for the levels of this many factors. */
const MOST_SHOWN = 12;

export function runsTable(experiment: Experiment): Table {
  const { runs, response, networks, stages } = experiment;
  const names = [...new Set(runs.flatMap((run) => Object.keys(run.levels)))];
  const idOf = (open: readonly string[]): string => JSON.stringify(open.toSorted());
  const numbers = new Map(networks.map(({ open }, n) => [idOf(open), n + 1]));
  const wide = names.length > MOST_SHOWN;
  return {
    title: 'Runs',
    fields: [
      field('run', 'number'),
      ...(stages ? [field('stage', 'number')] : []),
      field('response', 'money', response.label),
      field('status', 'text'),
      ...(runs.some((run) => run.gap > 0) ? [field('gap', 'share')] : []),
      ...(networks.length > 0 ? [field('network', 'number')] : []),
      ...names.map((name, j) => (wide ? detail : field)(`level${j}`, 'number', name)),
    ],
    rows: runs.map((run, n) => {
      const levels = new Map(Object.entries(run.levels));
      return {
        run: n + 1,
        stage: run.stage ?? null,
        response: run.response === null ? null : shown(experiment, run.response),
        status: statusText(run),
        gap: run.gap,
        network: run.objective === null ? null : (numbers.get(idOf(run.open)) ?? null),
        ...Object.fromEntries(names.map((name, j) => [`level${j}`, levels.get(name) ?? null])),
      };
    }),
    notes: [
      wide
        ? "The workbook has each factor's level: -1 is its low, 0 its center and 1 its high."
        : "A level of -1 is a factor's low, 0 its center and 1 its high.",
    ],
  };
}
