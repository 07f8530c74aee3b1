import type { Data } from '../../model/data/data.js';
import type { Finding } from '../../model/checks/finding.js';
import { checkLaneData } from './check-lane-data.js';
import { checkGroups, checkMinimums } from './check-minimums.js';
import { checkReach } from './check-reach.js';
import { checkSupply } from './check-supply.js';
import { checkWorkload } from './check-workload.js';
import { Relaxation } from './relaxation.js';

/**
 * The conflicts that arithmetic can show without a solver, in data that has no other errors. Each error proves
 * that there is no plan. Finding none does not prove that there is one.
 */
export function checkFeasibility(data: Data): Finding[] {
  const model = new Relaxation(data);
  // A material is reported once, for its simplest fault.
  const failed = new Set<string>();
  const errors = [...checkReach(model, failed), ...checkMinimums(model), ...checkSupply(model, failed)];
  if (errors.length === 0 && model.floors.size > 0) errors.push(...checkWorkload(model));
  return [...errors, ...checkGroups(data), ...checkLaneData(data)];
}
