import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as sheetJs from '@e965/xlsx';
import { openModel } from '../../../src/library/open-plan.js';
import { leftOutTexts } from '../../../src/output/text/reading-text.js';
import { scratch } from '../../support/run.js';

/** A cell as Excel would store what is typed: a number, a percentage, an ISO date, or with ' before it, text. */
function typed(text) {
  if (text === '') return null;
  if (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(text)) return Number(text);
  if (/^[\d.]+%$/.test(text)) return { t: 'n', v: parseFloat(text) / 100, z: '0.0%' };
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return { t: 'n', v: Date.parse(text) / 86_400_000 + 25_569, z: 'dd/mm/yyyy' };
  return text.replace(/^'/, '');
}

const rowsIn = (text) =>
  text
    .replace(/^\n|\n\s*$/g, '')
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()));

/** A workbook of sheets whose cells are parted by |. All figures in these tests are made up. */
export function workbookOf(sheets, name = 'plant.xlsx', folder = scratch()) {
  const book = sheetJs.utils.book_new();
  for (const [title, text] of Object.entries(sheets))
    sheetJs.utils.book_append_sheet(book, sheetJs.utils.aoa_to_sheet(rowsIn(text).map((row) => row.map(typed))), title);
  const path = join(folder, name);
  writeFileSync(path, sheetJs.write(book, { type: 'buffer', bookType: name.split('.').at(-1) }));
  return path;
}

/** The same as a folder of text files. */
export function exportOf(sheets, separator = ',') {
  const folder = scratch();
  for (const [name, text] of Object.entries(sheets))
    writeFileSync(
      join(folder, `${name}.csv`),
      rowsIn(text)
        .map((row) => row.join(separator))
        .join('\n'),
    );
  return folder;
}

/** What a source becomes, or the ids of its open questions, or its errors. */
export async function read(source, answers?) {
  let account;
  const path = typeof source === 'string' ? source : workbookOf(source);
  const onReading = (each) => (account = each);
  const told = () => ({ account, leftOut: leftOutTexts(account).join('\n'), assumed: account.assumptions.join('\n') });
  try {
    const plan = await openModel(path, { answers, onReading });
    return { ...told(), data: plan.data, findings: plan.findings(), asks: [] };
  } catch (error) {
    if (!account) throw error;
    return { ...told(), findings: error.findings, asks: account.questions.map(({ id }) => id) };
  }
}

/** The given columns of a table's rows, as "a b c", leaving out the rows in which the last is blank. */
export const cells = (data, table, ...columns) =>
  data[table]
    .filter((row) => row[columns.at(-1)] !== undefined)
    .map((row) =>
      columns
        .flatMap((column) =>
          typeof row[column] === 'number' ? Number(row[column].toPrecision(6)) : (row[column] ?? []),
        )
        .join(' '),
    );

export const demands = (data) =>
  cells(data, 'material_periods', 'material', 'site', 'period', 'demand').filter((text) => !text.endsWith(' 0'));
export const inputs = (data) =>
  cells(
    { flows: data.activity_flows.filter((row) => row.direction === 'in') },
    'flows',
    'activity',
    'material',
    'quantity',
  );
export const rates = (data) => cells(data, 'activity_periods', 'facility', 'activity', 'rate');
export const hours = (data) => cells(data, 'facility_periods', 'facility', 'period', 'cap_max');

/** The smallest plant with something of each kind. */
export const PLANT = {
  Items: `
    Item  | Description | Price | Cost
    CHAIR | Oak chair   | 50    |
    TABLE | Oak table   | 120   |
    WOOD  | Oak plank   |       | 4`,
  BOM: `
    Parent | Component | Qty
    CHAIR  | WOOD      | 2
    TABLE  | WOOD      | 7`,
  Rates: `
    Item  | Line | Units/hr
    CHAIR | Saw  | 5
    TABLE | Saw  | 2`,
  Hours: `
    Line | Hours
    Saw  | 100`,
  Forecast: `
    Item  | Jan 2027 | Feb 2027 | Mar 2027
    CHAIR | 100      | 200      | 300
    TABLE | 10       | 20       | 30`,
};
