import type { Lp } from '../formulation/lp.js';
import { isChoiceRule, withoutChoices } from '../formulation/without-choices.js';
import type { Runtime } from '../solver/highs.js';
import { maximize } from '../solver/optimize.js';
import type { Control } from '../solver/solver.js';
import type { Diagnosis } from './diagnosis.js';
import { explainChoices } from './explain-choices.js';
import { explainInfeasible } from './explain-infeasible.js';
import { explainUnbounded } from './explain-unbounded.js';

export function diagnose(highs: Runtime, lp: Lp, status: 'infeasible' | 'unbounded', control: Control): Diagnosis {
  const linear = withoutChoices(lp);
  if (status === 'unbounded') return explainUnbounded(highs, lp, linear, control);
  const onlyChoices =
    lp.constraints.some(isChoiceRule) &&
    maximize(highs, { ...linear, cost: new Float64Array(linear.cost.length) }) === 0;
  return onlyChoices ? explainChoices(highs, lp, control) : explainInfeasible(highs, lp, linear, control);
}
