import { checkRules } from '../../model/checks/check-rules.js';
import { checkScenario } from '../../model/checks/check-scenarios.js';
import { refuseErrors } from '../../model/checks/finding.js';
import type { Data } from '../../model/data/data.js';
import { requireName } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { applyScenario } from '../../model/scenarios/apply-changes.js';
import { scenariosInView, weightedScenarios } from '../../model/scenarios/weighted-scenarios.js';
import { combineScenarios } from '../formulation/combine-scenarios.js';
import { RELEASES } from '../formulation/families.js';
import { formulate } from '../formulation/formulate.js';
import type { Generated } from '../formulation/lp.js';
import { checkSize, type Purpose } from '../size/check-size.js';
import type { View } from './outcome.js';
import { refuseExtremes } from './refuse-extremes.js';

/** A view with its names checked and in their declared spelling. */
export function settleView(data: Data, { scenario, stochastic, release = [] }: View): View {
  if (scenario !== undefined && stochastic) throw new DataError('Choose one scenario or a stochastic solve, not both.');
  const asked = release.map((name) => requireName('family of limits', name, RELEASES));
  return {
    scenario:
      scenario === undefined
        ? undefined
        : requireName(
            'scenario',
            scenario,
            data.scenarios.map((row) => row.scenario!),
          ),
    stochastic: stochastic === true,
    release: RELEASES.filter((name) => asked.includes(name)),
  };
}

/** Checks data of sound structure, and builds the problem of a settled view. */
export function generate(data: Data, view: View, purpose: Purpose = 'solve'): Generated {
  const { scenario, stochastic, release = [] } = view;
  refuseErrors(checkSize(data, purpose, view));
  const used = scenariosInView(data, view);
  refuseErrors([...checkRules(data), ...used.flatMap((row) => checkScenario(data, row.scenario!))]);
  const lp = stochastic
    ? combineScenarios(
        data,
        weightedScenarios(data).map(({ name, weight, data: seen }) => ({
          scenario: name,
          weight,
          lp: formulate(seen, release),
        })),
      )
    : formulate(scenario === undefined ? data : applyScenario(data, scenario), release);
  refuseExtremes(lp);
  return lp;
}
