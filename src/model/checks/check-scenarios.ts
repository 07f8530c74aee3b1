import { columnFor, subjectKeysOf, type TableName } from '../catalogue/catalogue.js';
import { rowsOf, type Data, type Row } from '../data/data.js';
import { joinKey } from '../data/keys.js';
import { suggest } from '../data/names.js';
import { applyChange, changeOf, selectCells } from '../scenarios/apply-changes.js';
import { checkRules } from './check-rules.js';
import { checkStructure } from './check-structure.js';
import { errorsIn, finding, type Finding } from './finding.js';

const isNumeric = (row: Row): boolean => columnFor(changeOf(row).table, row.column as string, row).type === 'number';

/** Activities, tiers and elements are picked by plain text, so a slip in one shows only as a miss. */
function missRemedy(data: Data, row: Row, remedy: string): string {
  const guesses = ['activity', 'tier', 'element', 'order', 'supplier'].map((column) => {
    const names = rowsOf(data, column === 'activity' ? 'activities' : changeOf(row).table).flatMap(
      (each) => (each[column] as string | undefined) ?? [],
    );
    const typed = row[column] as string | undefined;
    return typed === undefined || names.includes(typed) ? '' : suggest(typed, [...new Set(names)]);
  });
  return [...guesses.filter(Boolean), remedy].join(' ');
}

/** Without the period, as a change splits a row for every period into one for each. */
const faultId = ({ table, key, message }: Finding): string =>
  table + joinKey(key, subjectKeysOf(table as TableName)) + message;

const baseFaults = new WeakMap<Data, Set<string>>();

/** The errors in one scenario's changes, and in the data that they lead to. */
export function checkScenario(data: Data, scenario: string): Finding[] {
  const findings: Finding[] = [];
  let changed = data;
  for (const row of data.scenario_changes.filter((each) => each.scenario === scenario)) {
    const change = changeOf(row);
    const fault = (column: string, message: string, remedy: string): unknown =>
      findings.push(finding('error', 'scenario_changes', row, column, { message, remedy }));
    const next = applyChange(changed, change);
    if (change.table === 'settings' && row.name === undefined)
      fault('name', 'name is blank, so the change would reach every setting.', 'Name one, such as interest_rate.');
    else if (change.operation !== 'set' && !isNumeric(row))
      fault('operation', `${change.column} is not a number, so it can only be set.`, 'Use the operation set.');
    else if (change.operation !== 'set' && change.value === undefined)
      fault('value', `There is no value to ${change.operation}.`, 'Fill value.');
    else if (!next)
      fault(
        'table',
        `The change matches no row of ${change.table}.`,
        missRemedy(changed, row, 'Correct its keys. To add a row, use set and give every key.'),
      );
    else changed = next;
  }
  if (changed === data) return findings;
  const known = baseFaults.get(data) ?? new Set(errorsIn(checkRules(data)).map(faultId));
  baseFaults.set(data, known);
  const caused = errorsIn([
    ...checkStructure(changed, data),
    ...checkRules(changed).filter((each) => !known.has(faultId(each))),
  ]);
  // The rows are the scenario's own, so their ids mean nothing in the plan.
  return [
    ...findings,
    ...caused.map(({ row, ...each }) => ({ ...each, scenario, message: `In scenario ${scenario}: ${each.message}` })),
  ];
}

export function checkFactors(data: Data): Finding[] {
  return data.factors.flatMap((row) => {
    const change = changeOf(row);
    if (!isNumeric(row))
      return finding('error', 'factors', row, 'column', {
        message: `${change.column} is not a number, so it cannot be multiplied.`,
        remedy: 'Name a column of numbers.',
      });
    if (selectCells(data, change).length > 0) return [];
    return finding('error', 'factors', row, 'table', {
      message: `The factor matches no filled ${change.column} in ${change.table}.`,
      remedy: missRemedy(data, row, 'Correct its keys, or fill those cells.'),
    });
  });
}
