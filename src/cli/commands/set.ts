import {
  columnsOf,
  isThing,
  isTimed,
  keysOf,
  mayBeBlank,
  TABLE_NAMES,
  valuesOf,
  type TableName,
} from '../../catalogue/catalogue.js';
import type { Cells, Data } from '../../data/data.js';
import { seriesOf } from '../../data/series.js';
import { checkRules } from '../../checks/check-rules.js';
import { findRow } from '../../data/keys.js';
import { foldWord, requireName } from '../../data/names.js';
import { parseCells } from '../../edits/parse-cells.js';
import { DataError } from '../../errors.js';
import { diffData } from '../../files/diff-data.js';
import { openPlan } from '../../plan/open-plan.js';
import { changeText } from '../../text/change-text.js';
import { listOf } from '../../text/format.js';
import { parsePairs } from '../arguments.js';
import { findingLines, print, tell } from '../output.js';

export async function run(args: { plan: string; table: string; cells: string[] }): Promise<number> {
  const table = requireName('table', args.table, TABLE_NAMES, foldWord);
  const { value, ...typed } = parsePairs(args.cells);
  const plan = await openPlan(args.plan);
  try {
    const before = plan.data;
    const keys = parseCells(table, typed);
    // What `value` may hold depends on the rest of its row.
    const cells = {
      ...keys,
      ...(value !== undefined && parseCells(table, { value }, { ...findRow(before, table, keys), ...keys })),
    };
    const missing = keysOf(table).filter((name) => cells[name] === undefined && !mayBeBlank(columnsOf(table)[name]!));
    if (missing.length > 0)
      throw new DataError(
        `Name the ${isThing(table) ? 'row to add or change' : 'row'} with ${listOf(missing.map((name) => `${name}=…`))}`,
      );
    plan.set(table, cells);
    const changes = diffData(before, plan.data);
    print(changes.length > 0 ? changes.slice(0, 20).map(changeText) : ['Nothing differs.']);
    tell([
      ...overridden(plan.data, table, cells),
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

/** A value for every period does not reach the periods that have their own, which is easy to miss. */
function overridden(data: Data, table: TableName, cells: Cells): string[] {
  if (!isTimed(table) || cells.period !== undefined) return [];
  const own = seriesOf(data, table).find(cells)?.own ?? [];
  return valuesOf(table).flatMap((column) => {
    const periods =
      column in cells ? own.flatMap((row) => (row?.[column] === undefined ? [] : [row.period as string])) : [];
    return periods.length > 0
      ? `note: ${listOf(periods)} still ${periods.length === 1 ? 'has its' : 'have their'} own ${column}.`
      : [];
  });
}
