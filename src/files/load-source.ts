import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { columnFor, columnsOf, isTable, type TableName } from '../catalogue/catalogue.js';
import { checkStructure } from '../checks/check-structure.js';
import { finding, type Finding } from '../checks/finding.js';
import { makeData, type Data, type Value } from '../data/data.js';
import { fileError } from '../errors.js';
import { unguard } from './csv.js';
import { parseCell } from './parse-cell.js';
import type { DecimalStyle } from './parse-number.js';

export interface LoadOptions {
  readonly base?: Data;
  readonly mode?: 'replace' | 'merge';
  readonly decimal?: DecimalStyle;
  readonly encoding?: string;
  readonly table?: string;
}

export interface Loaded {
  readonly data: Data;
  readonly findings: Finding[];
  locate(finding: Finding): Finding;
}

function records(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r?\n|$)/g)) {
    rows.at(-1)!.push(unguard(quoted?.replaceAll('""', '"') ?? plain!));
    if (end !== ',') rows.push([]);
  }
  return rows.filter((row) => row.some(Boolean));
}

/** Reads a folder of clean CSV files. */
export async function loadSource(path: string, options: LoadOptions = {}): Promise<Loaded> {
  const tables: Partial<Record<TableName, Record<string, Value | undefined>[]>> = {};
  const findings: Finding[] = [];
  try {
    for (const file of readdirSync(path)) {
      const table = file.replace(/\.csv$/, '');
      if (!isTable(table)) continue;
      const [header = [], ...lines] = records(readFileSync(join(path, file), 'utf8'));
      tables[table] = lines.map((cells, i) => {
        const row: Record<string, Value | undefined> = Object.fromEntries(
          header.map((h, c) => [h, cells[c] || undefined]),
        );
        for (const name of header.filter((each) => each in columnsOf(table))) {
          const parsed = parseCell(columnFor(table, name, row), String(row[name] ?? ''), options.decimal ?? 'point');
          if ('value' in parsed) row[name] = parsed.value;
          else findings.push(finding('error', table, { ...row, id: i + 1 }, name, parsed));
        }
        return row;
      });
    }
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
  const data = makeData(tables);
  const locate = (each: Finding): Finding =>
    each.row === undefined ? each : { ...each, file: `${each.table}.csv`, line: each.row + 1 };
  return { data, findings: [...findings, ...checkStructure(data)].map(locate), locate };
}
