import { CATALOGUE, isDue, subjectKeysOf, type TableName } from '../../model/catalogue/catalogue.js';
import type { NumberColumn, OverTime } from '../../model/catalogue/column.js';
import { rowsOf, type Cells, type Data, type Row } from '../../model/data/data.js';
import { pickKey } from '../../model/data/keys.js';
import { seriesOf } from '../../model/data/series.js';
import { tidy, type Division } from './division.js';
import { MEANINGS } from './meanings.js';
import type { Timeline } from './timeline.js';

interface TimedColumn {
  readonly name: string;
  readonly column: NumberColumn;
  readonly overTime: OverTime;
}

/** The columns of a table that are not steady. */
const timedColumns = (table: TableName): TimedColumn[] =>
  Object.entries(CATALOGUE[table].values).flatMap(([name, column]) =>
    column.type === 'number' && column.overTime ? { name, column, overTime: column.overTime } : [],
  );

/** Hears of each column whose meaning the parts cannot keep exactly. */
export type Inexact = (overTime: OverTime, column: string) => void;

/** A table's rows for the new periods. The rows for every period stay as typed, and the parts override them. */
export function splitTable(data: Data, table: TableName, division: Division, inexact: Inexact): Cells[] {
  const columns = timedColumns(table);
  const replacements = new Map<Row, Cells[]>();
  for (const { key, base, own, at } of seriesOf(data, table).all) {
    const timelines = columns.map(({ name, column, overTime }) => {
      const blank = MEANINGS[overTime].fillsBlanks ? column.default : undefined;
      const values = at.map((row) => row && ((row[name] as number | undefined) ?? blank));
      return { name, overTime, timeline: { data, division, key, name, column, values } };
    });
    for (const { name, overTime, timeline } of timelines)
      if ((MEANINGS[overTime].concerns ?? isFilled)(timeline)) inexact(overTime, name);

    if (base) replacements.set(base, [base]);
    for (const to of division.periods) {
      if (to.inner && !base && isDue(table)) continue;
      const changed: Record<string, number> = {};
      for (const { name, overTime, timeline } of timelines) {
        const value = timeline.values[to.from];
        const carried = value === undefined ? value : MEANINGS[overTime].carry(value, to, timeline);
        if (carried !== value) changed[name] = tidy(carried!);
      }
      const typed = own[to.from];
      if (!typed && Object.keys(changed).length === 0) continue;
      // It stands where the row that it comes from stood, since row order is tier order.
      const rows = replacements.get(typed ?? base!) ?? [];
      rows.push({ ...(typed ?? pickKey(base!, subjectKeysOf(table))), period: to.name, ...changed });
      replacements.set(typed ?? base!, rows);
    }
  }
  return rowsOf(data, table).flatMap((row) => replacements.get(row) ?? []);
}

const isFilled = ({ values, division }: Timeline): boolean => Boolean(values[division.t]);
