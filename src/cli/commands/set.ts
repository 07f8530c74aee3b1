import {
  columnsOf,
  isThing,
  isTimed,
  keysOf,
  mayBeBlank,
  TABLE_NAMES,
  valuesOf,
  type TableName,
} from '../../model/catalogue/catalogue.js';
import { THINGS } from '../../model/catalogue/column.js';
import { rowsOf, type Cells, type Data } from '../../model/data/data.js';
import { seriesOf } from '../../model/data/series.js';
import { checkRules } from '../../model/checks/check-rules.js';
import { findRow } from '../../model/data/keys.js';
import { declaredNames, foldWord, likely, requireName, thingWord } from '../../model/data/names.js';
import { parseCells } from '../../model/edits/parse-cells.js';
import { respell, setCells } from '../../model/edits/set-cells.js';
import { DataError } from '../../model/errors.js';
import { diffData } from '../../storage/files/diff-data.js';
import { openPlan } from '../../library/open-plan.js';
import { changeText } from '../../output/text/change-text.js';
import { formatCell, listOf } from '../../model/format.js';
import { parsePairs } from '../arguments.js';
import { findingLines, print, tell } from '../output.js';

export async function run(args: { plan: string; table: string; cells: string[] }): Promise<number> {
  const table = requireName('table', args.table, TABLE_NAMES, foldWord);
  const { value, ...typed } = parsePairs(args.cells);
  const plan = await openPlan(args.plan);
  try {
    let before = plan.data;
    const keys = parseCells(table, typed);
    // What `value` may hold depends on the rest of its row.
    const cells = {
      ...keys,
      ...(value !== undefined &&
        parseCells(table, { value }, { ...findRow(before, table, respell(before, table, keys)), ...keys })),
    };
    const missing = keysOf(table).filter((name) => cells[name] === undefined && !mayBeBlank(columnsOf(table)[name]!));
    if (missing.length > 0)
      throw new DataError(
        `Name the ${isThing(table) ? 'row to add or change' : 'row'} with ${listOf(missing.map((name) => `${name}=…`))}`,
      );
    // Another process may have saved since the plan was opened, and its changes are not this command's.
    plan.edit((latest) => setCells((before = latest), table, cells));
    const changes = diffData(before, plan.data);
    print(changes.length > 0 ? changes.slice(0, 20).map(changeText) : ['Nothing differs.']);
    tell([
      ...overridden(plan.data, table, respell(plan.data, table, cells)),
      ...lookAlike(before, plan.data, table),
      ...findingLines(
        checkRules(plan.data).filter((each) => each.table === table && each.column !== null),
        5,
      ),
    ]);
    return 0;
  } finally {
    plan.close();
  }
}

/** A slip in a thing's own name adds a thing, where one was meant to be changed. */
function lookAlike(before: Data, after: Data, table: TableName): string[] {
  if (!isThing(table) || before[table].length === 0 || after[table].length === before[table].length) return [];
  const row = rowsOf(after, table).at(-1)!;
  const name = row[THINGS[table]] as string;
  // Week 5 after Week 4 is no slip.
  const other = /\d/.test(name) ? undefined : likely(name, declaredNames(before, table, row.facility));
  return other === undefined ? [] : [`note: "${name}" is a new ${thingWord(table)}, beside "${other}".`];
}

/** A value for every period does not reach the periods that have their own, and fills any that is cleared. */
function overridden(data: Data, table: TableName, cells: Cells): string[] {
  if (!isTimed(table)) return [];
  const { base, own = [] } = seriesOf(data, table).find(cells) ?? {};
  if (cells.period !== undefined)
    return valuesOf(table)
      .filter((column) => column in cells && cells[column] === undefined && base?.[column] !== undefined)
      .map((column) => `note: ${cells.period} takes the ${column} for every period, ${formatCell(base![column])}.`);
  return valuesOf(table).flatMap((column) => {
    const periods =
      column in cells ? own.flatMap((row) => (row?.[column] === undefined ? [] : [row.period as string])) : [];
    return periods.length > 0
      ? `note: ${listOf(periods)} still ${periods.length === 1 ? 'has its' : 'have their'} own ${column}.`
      : [];
  });
}
