import { isDeepStrictEqual } from 'node:util';
import { columnFor, displayOf, isTimed } from '../../model/catalogue/catalogue.js';
import { describeKey } from '../../model/data/keys.js';
import { describeExperiment } from '../../studies/experiments/describe-experiment.js';
import { experimentLines } from '../../output/experiment/experiment-text.js';
import { DESIGNS, RESPONSES, type ExperimentOptions } from '../../studies/experiments/options.js';
import { refuseWiderMatch } from '../../model/scenarios/apply-changes.js';
import { comparisonLines, sweepLines } from '../../output/text/study-text.js';
import type { App } from '../state/app.js';
import { askNumber, choicesOf } from './ask.js';
import { must, needsNoDraft, needsPlan, type Command, type Here } from './command.js';
import { shownValue } from './write-cell.js';

/** Gives a way to show a study of the data and view as they are now. They can change while it runs, too. */
function studyScreen(app: App, title: string): (lines: (width: number) => string[]) => void {
  const { data, options } = app;
  const isCurrent = (): boolean => app.data === data && isDeepStrictEqual(app.options, options);
  return (lines) => app.go({ screen: 'text', title, lines, isCurrent });
}

async function runSweep({ app, cell }: Here): Promise<void> {
  const target = cell!.target!;
  const {
    table,
    column,
    key: { period, ...subject },
  } = target;
  const whole = isTimed(table) ? subject : target.key;
  const scope = await must(
    app.choose(`Sweep ${displayOf(table, column, subject).label}`, {
      ...(period !== undefined && isTimed(table) && { cell: `Set it for ${describeKey(target.key)}` }),
      row: `Set it for ${describeKey(whole)}${isTimed(table) ? ' in every period' : ''}`,
      scale: `Multiply it for ${describeKey(whole)}`,
      ...(table !== 'settings' && { column: 'Multiply it wherever it is filled' }),
    } as Record<string, string>),
  );
  if (scope !== 'column') refuseWiderMatch(app.data, target);
  const scales = scope === 'scale' || scope === 'column';
  const now = scales ? 1 : shownValue(app, target);
  const around = (share: number): string =>
    Number.isFinite(now) ? String(Number((share * (now as number)).toPrecision(6))) : '';
  const from = await askNumber(app, { title: 'From', initial: around(0.5) });
  const to = await askNumber(app, { title: 'To', initial: around(1.5) });
  const key = scope === 'cell' ? target.key : scope === 'column' ? {} : whole;
  const show = studyScreen(app, 'Sweep');
  const sweep = await app.results!.run('Sweeping', app.data, 'sweep', {
    ...app.options,
    table,
    column,
    key,
    from,
    to,
    operation: scales ? 'scale' : 'set',
  });
  show((width) => sweepLines(sweep, width));
}

async function runComparison(app: App): Promise<void> {
  const { scenario, release, gap, timeLimit } = app.options;
  const show = studyScreen(app, 'Compare');
  const comparison = await app.results!.run('Comparing', app.data, 'compare', {
    against: scenario,
    release,
    gap,
    timeLimit,
    discounted: app.discounted,
  });
  show((width) => comparisonLines(comparison, width));
}

async function runExperiment(app: App): Promise<void> {
  const base: ExperimentOptions = { ...app.options };
  const variants: ExperimentOptions[] = [
    base,
    ...DESIGNS.flatMap((design) => [
      { ...base, design },
      ...(design === 'plackett-burman' ? [{ ...base, design, foldover: true }] : []),
    ]),
  ];
  const choices = variants.flatMap((options, n) => {
    try {
      const { design, runs, text } = describeExperiment(app.data, options);
      return {
        value: String(n),
        label: `${n === 0 ? 'suggested: ' : ''}${design}${options.foldover ? ' with foldover' : ''}, ${design === 'screening' ? 'from ' : ''}${runs} runs`,
        note: text,
      };
    } catch (error) {
      // A design that does not suit this many factors is not offered. If none does, say why.
      if (n === 0) throw error;
      return [];
    }
  });
  const options =
    variants[
      Number(
        await must(
          app.request({
            title: 'Design',
            choices,
            help: 'Ctrl+C stops an experiment, and running it again resumes it.',
          }),
        ),
      )
    ]!;
  const response = await must(app.request({ title: 'Response', choices: choicesOf(RESPONSES) }));
  const show = studyScreen(app, 'Experiment');
  const experiment = await app.results!.run('Experimenting', app.data, 'experiment', { ...options, response });
  show((width) => experimentLines(experiment, width));
}

export const STUDYING: readonly Command[] = [
  {
    name: 'sweep',
    keys: ['F9'],
    hint: 4,
    help: 'Vary the cell over a range, and see where the plan changes',
    disabled: (here) => {
      const target = here.cell?.target;
      const numeric =
        target && target.id === undefined && columnFor(target.table, target.column, target.key).type === 'number';
      return (
        needsPlan(here) ||
        (here.app.mode !== 'Update' && 'That belongs to Update mode. Press Ctrl+U.') ||
        (!numeric && 'Move to a number first.')
      );
    },
    run: runSweep,
  },
  {
    name: 'compare',
    keys: [],
    letters: ['C'],
    help: 'Put the scenarios side by side, against the one in view',
    disabled: needsNoDraft,
    run: ({ app }) => runComparison(app),
  },
  {
    name: 'experiment',
    keys: [],
    letters: ['E'],
    help: 'Run a designed experiment on the factors',
    disabled: needsNoDraft,
    run: ({ app }) => runExperiment(app),
  },
];
