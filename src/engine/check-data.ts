import { isTable } from '../model/catalogue/catalogue.js';
import { checkRules } from '../model/checks/check-rules.js';
import { checkFactors, checkScenario } from '../model/checks/check-scenarios.js';
import { checkStructure } from '../model/checks/check-structure.js';
import { errorsIn, type Finding } from '../model/checks/finding.js';
import { checkSlips } from '../model/checks/slips/check-slips.js';
import { rowsOf, withRows, type Data } from '../model/data/data.js';
import { groupBy } from '../model/data/group-by.js';
import { checkSize } from './size/check-size.js';
import { reachOf } from './formulation/families.js';

/** Every error and warning in a model, errors first. */
export function checkData(data: Data): Finding[] {
  const structure = checkStructure(data);
  if (structure.length > 0) return [...structure, ...checkRest(data, structure)];
  // What can still be exported for another solver is a sound model.
  if (checkSize(data, 'export').length > 0) return checkSize(data, 'solve');
  const findings = [
    ...checkRules(data),
    ...data.scenarios.flatMap((row) => checkScenario(data, row.scenario!)),
    ...checkFactors(data),
  ];
  // Without periods, or with rows that stand at no site, warnings would only echo those errors.
  if (data.periods.length > 0 && !findings.some((each) => each.column === 'site'))
    findings.push(...checkSlips(data, reachOf(data)));
  return [...errorsIn(findings), ...findings.filter((each) => each.severity === 'warning')];
}

/** The errors in the rows that `faults` do not name. Warnings would only echo the faults. */
export function checkRest(data: Data, faults: readonly Finding[]): Finding[] {
  let sound = data;
  const faulty = groupBy(errorsIn(faults), (fault) => fault.table);
  for (const [table, found] of faulty) {
    const ids = new Set(found.map((fault) => fault.row));
    if (isTable(table))
      sound = withRows(
        sound,
        table,
        rowsOf(data, table).filter((row) => !ids.has(row.id)),
      );
  }
  return errorsIn(checkRules(sound)).filter((each) => each.column !== null || !faulty.has(each.table));
}
