import type { Column, NumberColumn } from '../catalogue/column.js';
import { LIMITS } from '../limits.js';
import type { Value } from './data.js';
import { suggestOrList } from './names.js';

export interface Complaint {
  readonly message: string;
  readonly remedy: string;
}

/** Why a column cannot hold this value, or undefined when it can. */
export function valueProblem(name: string, column: Column, value: Value): Complaint | undefined {
  switch (column.type) {
    case 'number':
      return numberProblem(name, column, value);
    case 'flag':
      return typeof value === 'boolean'
        ? undefined
        : { message: `${name} is "${value}", not yes or no.`, remedy: 'Enter yes or no.' };
    case 'choice': {
      if (column.choices.includes(value as string)) return undefined;
      const remedy =
        column.choices.length > 6
          ? suggestOrList(String(value), column.choices)
          : `Enter one of: ${column.choices.join(', ')}.`;
      return { message: `${name} cannot be "${value}".`, remedy };
    }
    default:
      // SQLite would not give back a NUL or half a character.
      if (typeof value === 'string' && value.trim() !== '' && !/[\0\p{Cs}]/u.test(value)) return undefined;
      return { message: `${name} is not readable text.`, remedy: 'Type it again.' };
  }
}

function numberProblem(name: string, column: NumberColumn, value: Value): Complaint | undefined {
  const problem = (fault: string, remedy: string): Complaint => ({ message: `${name} ${fault}.`, remedy });
  if (typeof value !== 'number' || Number.isNaN(value))
    return problem(`is "${value}", which is not a number`, 'Enter a number, or leave it blank.');
  if (value === Infinity && column.infinite) return undefined;
  if (!Number.isFinite(value)) return problem('cannot be unlimited', 'Enter a number.');
  if (Math.abs(value) >= LIMITS.magnitude)
    return problem(
      `is ${value}, too large to compute with`,
      column.infinite ? 'Enter inf for no limit.' : 'Use a larger unit.',
    );
  if (column.above !== undefined && value <= column.above)
    return problem(`is ${value}, but must be above ${column.above}`, `Enter a number above ${column.above}.`);
  if (column.atLeast !== undefined && value < column.atLeast)
    return problem(`is ${value}, but cannot be below ${column.atLeast}`, `Enter ${column.atLeast} or more.`);
  if (column.atMost !== undefined && value > column.atMost)
    return problem(`is ${value}, but cannot be above ${column.atMost}`, `Enter ${column.atMost} or less; 95% is 0.95.`);
  if (column.whole && !Number.isInteger(value)) return problem(`is ${value}, but must be a whole number`, 'Round it.');
  return undefined;
}
