import type { Data, Key } from '../../model/data/data.js';
import { describeKey } from '../../model/data/keys.js';
import { checkLags } from '../../model/checks/check-lags.js';
import { finding, type Finding } from '../../model/checks/finding.js';
import { limitColumn, unreadLimits } from '../../model/checks/slips/blends.js';
import { checkLaneData } from './check-lane-data.js';
import { checkGroups, checkMinimums } from './check-minimums.js';
import { checkReach } from './check-reach.js';
import { checkSupply } from './check-supply.js';
import { checkWorkload, isUneven } from './check-workload.js';
import { lagsText, LATE_REMEDY, lateSources, withoutLags } from './late-sources.js';
import { Relaxation } from './relaxation.js';
import { typedRow } from '../../model/checks/typed-row.js';

/**
 * The conflicts that arithmetic can show without a solver, in data that has no other errors. Each error proves
 * that there is no plan. Finding none does not prove that there is one.
 */
export function checkFeasibility(data: Data): Finding[] {
  return [
    ...namingLags(data, conflictsIn(new Relaxation(data))),
    ...checkGroups(data),
    ...checkLaneData(data),
    ...checkLags(data),
    ...unblendedLimits(data),
  ];
}

/** A plant without blends may keep compositions as a record, so only `check` speaks of them, and only once. */
function unblendedLimits(data: Data): Finding[] {
  const [first] = data.ingredients.length > 0 ? [] : unreadLimits(data);
  if (!first) return [];
  const column = limitColumn(first);
  return [
    finding('warning', 'compositions', typedRow(first, column, 0), column, {
      message: 'No blend reads the limits in compositions, so they do not steer the plan.',
      remedy: 'If the plan is to meet them, list what each product is mixed from in ingredients.',
    }),
  ];
}

function conflictsIn(model: Relaxation): Finding[] {
  // A material is reported once, for its simplest fault.
  const unreached = new Set<string>();
  const simple = [...checkReach(model, unreached), ...checkMinimums(model)];
  const shortages = checkSupply(model, unreached);
  if (simple.length > 0 || model.floors.size === 0) return [...simple, ...shortages.map(({ found }) => found)];
  if (shortages.length === 0) return checkWorkload(model).map(({ found }) => found);
  // Where products take a shared line at different rates, only a count of its hours gives the true shortage.
  const overloads = checkWorkload(model, (resource) => isUneven(model, resource));
  const told = new Set(overloads.flatMap(({ limits }) => limits));
  const untold = shortages.filter(({ limits }) => !limits.some((limit) => told.has(limit)));
  return [...untold, ...overloads].map(({ found }) => found);
}

/** Adds the lags to each conflict that would not be there without them. */
function namingLags(data: Data, errors: readonly Finding[]): readonly Finding[] {
  const instant = errors.length > 0 && withoutLags(data);
  if (!instant) return errors;
  const idOf = ({ table, key }: Finding): string => table + describeKey(key);
  const anyway = new Set(conflictsIn(instant).map(idOf));
  return errors.map((error) => {
    const t = data.periods.findIndex((row) => row.period === error.key.period);
    const late = anyway.has(idOf(error))
      ? []
      : placesNeeding(instant, error, t).flatMap((place) => lateSources(data, place, t));
    if (late.length === 0) return error;
    return {
      ...error,
      message: `${error.message} What would supply it arrives too late: ${lagsText([...new Map(late.map((each) => [lagsText([each]), each])).values()])}.`,
      remedy: `${LATE_REMEDY} ${error.remedy}`,
    };
  });
}

/** The materials and sites that the need in an error's cell draws on. */
function placesNeeding(model: Relaxation, { table, key, column }: Finding, t: number): Key[] {
  return [...model.floors].flatMap(([j, floor]) => {
    if (floor.item.period !== t) return [];
    const cell = model.cellOf(floor);
    if (cell.table !== table || cell.column !== column || describeKey(cell.key) !== describeKey(key)) return [];
    return model.ends[j]!.flatMap(([i, a]) => (a > 0 ? [model.lp.constraints[i]!.subject.key] : []));
  });
}
