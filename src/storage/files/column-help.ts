import { CATALOGUE, columnsOf, keysOf, mayBeBlank, TABLE_NAMES } from '../../model/catalogue/catalogue.js';
import type { Column } from '../../model/catalogue/column.js';
import { SETTINGS } from '../../model/catalogue/settings.js';
import { formatCell } from '../../model/format.js';

export const INTRODUCTION = [
  'Only periods and materials are required. Leave out any table, and any column that is not a key.',
  'A blank period means every period. Write inf for no limit.',
  'To keep remarks of your own, begin the name of their column, sheet or file with #.',
];

/** What a column means, what it takes and what a blank stands for. */
export function columnHelp(column: Column): string {
  const parts = [column.help];
  if (column.type === 'flag') parts.push('Yes or no. Blank is no.');
  if (column.type === 'reference') parts.push(`A name from ${column.to}.`);
  if (column.type === 'choice' && column.choices.length <= 6) parts.push(`One of: ${column.choices.join(', ')}.`);
  if (column.type === 'number' && /[a-z]/.test(column.unit)) parts.push(`Unit: ${unitWords(column.unit)}.`);
  if ('default' in column && column.default !== undefined)
    parts.push(`Blank is ${column.default === Infinity ? 'no limit' : formatCell(column.default)}.`);
  return parts.join(' ');
}

const unitWords = (unit: string): string =>
  unit
    .replace('{money}', 'money')
    .replace(/\{(\w+)\}/g, (_, thing: string) => (thing.endsWith('facility') ? 'capacity unit' : `${thing} unit`))
    .replaceAll('/', ' per ');

/** Every table with its help, and a name and help for each of its columns. */
export function tableHelp(): { table: string; help: string; columns: [string, string][] }[] {
  return TABLE_NAMES.map((table) => {
    const columns = Object.entries(columnsOf(table)).map(([name, column]): [string, string] => [
      name,
      (keysOf(table).includes(name) && !mayBeBlank(column) ? 'Required. ' : '') + columnHelp(column),
    ]);
    if (table === 'settings')
      for (const [name, column] of Object.entries(SETTINGS)) columns.push([`name = ${name}`, columnHelp(column)]);
    return { table, help: CATALOGUE[table].help, columns };
  });
}
