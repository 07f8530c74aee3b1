import { isIncome } from '../../engine/formulation/family.js';
import { lineName } from '../../engine/solution/statement.js';
import { settleView } from '../../engine/solving/generate.js';
import type { View } from '../../engine/solving/outcome.js';
import type { Plan } from '../../library/plan.js';
import { checkRules } from '../../model/checks/check-rules.js';
import { checkScenario } from '../../model/checks/check-scenarios.js';
import { refuseErrors } from '../../model/checks/finding.js';
import type { Data } from '../../model/data/data.js';
import { settingsOf } from '../../model/data/settings.js';
import { capitalize } from '../../model/format.js';
import { applyScenario } from '../../model/scenarios/apply-changes.js';
import { equalWeightNotes, scenariosInView, weightedScenarios } from '../../model/scenarios/weighted-scenarios.js';
import type { Experiment, Response } from './experiment.js';
import { rangeOf, scalingsAt } from './factors.js';
import type { ExperimentOptions, ResponseName } from './options.js';
import { persistenceOf } from './persistence.js';
import { runDesign } from './run-design.js';
import { Runner } from './runner.js';
import { screen } from './screen.js';
import { settleExperiment } from './settle-experiment.js';
import { saveExperiment } from './store.js';
import { adviceOn, factorWarnings, failureWarnings, gapWarnings, signWarnings } from './warnings.js';

export type { Experiment } from './experiment.js';

/** Solves the runs of a design that are not stored yet, and fits them. Runs without a plan are a result, not an error. */
export async function runExperiment(plan: Plan, options: ExperimentOptions = {}): Promise<Experiment> {
  const data = plan.soundData();
  const view = settleView(data, options);
  const seen = checkedView(data, view);
  const setup = settleExperiment(data, options);
  const { factors, grouper, design } = setup;
  const runner = new Runner(plan, data, view, setup.response, options);
  const screened = grouper && (await screen(runner, factors, grouper, options.foldover));
  const result = screened ?? (await runDesign(runner, setup, (point) => scalingsAt(factors, point)));
  const { runs, base, fit, stopped } = result;
  const response = describeResponse(setup.response, seen, view, runner.earns);

  const experiment: Experiment = {
    design: setup.name,
    title: screened ? 'Screening' : design.title,
    resolution: (screened ?? design).resolution,
    view,
    response,
    factors: result.factors.map(rangeOf),
    runs,
    base: base ?? null,
    ...fit,
    ...persistenceOf(seen, runs, base),
    ...(screened && { stages: screened.stages, screening: screened.screening }),
    warnings: [
      ...equalWeightNotes(data, view.stochastic),
      ...(base?.objective === null ? ['The data as they stand have no plan. Solve the model to see why.'] : []),
      ...failureWarnings(runs),
      ...result.warnings,
      ...gapWarnings(runs, fit, response),
      ...signWarnings(seen, result.factors, fit, response),
      ...factorWarnings(data, seen, view, setup),
    ],
    advice: adviceOn(setup, fit),
    solved: runner.solved,
    reused: runner.reused,
    stopped,
  };
  if (!stopped) runner.store((db) => saveExperiment(db, data, experiment));
  if (!runner.storeFailure) return experiment;
  return {
    ...experiment,
    warnings: [...experiment.warnings, `${runner.storeFailure} The results are not all stored.`],
  };
}

/** The data as a view sees it. An error in it would otherwise come back as a failure of every run. */
function checkedView(data: Data, { scenario, stochastic }: View): Data {
  const used = scenariosInView(data, { scenario, stochastic });
  refuseErrors([...checkRules(data), ...used.flatMap((row) => checkScenario(data, row.scenario!))]);
  if (stochastic) weightedScenarios(data);
  return scenario === undefined ? data : applyScenario(data, scenario);
}

function describeResponse(name: ResponseName, data: Data, view: View, earns: boolean): Response {
  if (name === 'open') return { name, label: 'Number open', sign: 1 };
  const { interestRate, optimize } = settingsOf(data);
  const asCost = name === 'objective' && !earns;
  const noun = asCost
    ? 'total cost'
    : name === 'objective'
      ? 'profit'
      : isIncome(name)
        ? lineName(name).toLowerCase()
        : `${name} cost`;
  const words = [view.stochastic && 'expected', interestRate !== 0 && optimize, noun];
  return { name, label: capitalize(words.filter(Boolean).join(' ')), sign: asCost ? -1 : 1 };
}
