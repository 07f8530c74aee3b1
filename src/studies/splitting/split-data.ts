import { makeData, type Data } from '../../model/data/data.js';
import type { Division } from './division.js';
import { splitFactors, splitScenario } from './split-changes.js';
import { splitTables, type SplitData } from './split-tables.js';

/** The data of a plan in which one period is several shorter ones, scenarios and factors included. */
export function splitData(old: Data, division: Division): SplitData {
  const { data, inexact } = splitTables(old, division);
  const changes = old.scenarios.flatMap(({ scenario }) => splitScenario(old, data, division, scenario!));
  return {
    data: makeData({ ...data, scenario_changes: changes, factors: splitFactors(old, data, division) }),
    inexact,
  };
}
