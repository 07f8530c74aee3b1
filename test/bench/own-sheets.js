import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import * as sheetJs from '@e965/xlsx';
import { openPlan } from '../../dist/src/index.js';
import { BIN, scratch, timed } from './measure.js';
import { target } from './report.js';

const [ITEMS, MADE, COMPONENTS, WEEKS, LINES] = [5000, 2500, 20, 52, 40];

/** Made-up figures. Every item has a forecast, as spare parts do. */
function workbook(extra) {
  const code = (n) => `IT-${10_000 + n}`;
  const all = Array.from({ length: ITEMS }, (_, n) => n);
  const made = all.slice(0, MADE);
  const weeks = Array.from({ length: WEEKS }, (_, t) =>
    new Date(Date.UTC(2027, 0, 4 + 7 * t)).toISOString().slice(0, 10),
  );
  const sheets = {
    Items: [
      ['SKU', 'Description', 'Price', 'Cost', 'Holding cost per week', 'Lead time (days)'],
      ...all.map((n) => [
        code(n),
        `Item ${n}`,
        n < MADE ? 200 + (n % 50) : 9,
        n < MADE ? null : 1 + (n % 7) / 2,
        0.02,
        n < MADE ? null : n % 15,
      ]),
    ],
    BOM: [
      ['Parent', 'Component', 'Qty per'],
      ...made.flatMap((n) =>
        Array.from({ length: COMPONENTS }, (_, c) => [
          code(n),
          code(MADE + ((7 * n + 113 * c) % MADE)),
          1 + (c % 3) / 2,
        ]),
      ),
    ],
    Rates: [['SKU', 'Line', 'Units/hr'], ...made.map((n) => [code(n), `Line ${n % LINES}`, 40 + (n % 30)])],
    Hours: [['Line', ...weeks], ...all.slice(0, LINES).map((n) => [`Line ${n}`, ...weeks.map(() => 120)])],
    Forecast: [
      ['SKU', ...weeks],
      ...all.map((n) => [code(n), ...weeks.map((_, t) => 10 + extra + ((31 * n + 17 * t) % 90))]),
    ],
    Stock: [['SKU', 'On hand'], ...all.map((n) => [code(n), n % 400])],
  };
  const book = sheetJs.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    sheetJs.utils.book_append_sheet(book, sheetJs.utils.aoa_to_sheet(rows), name);
  return sheetJs.write(book, { type: 'buffer', bookType: 'xlsx', compression: true, bookSST: true });
}

/** 5,000 items, 50,000 lines of bills of materials and 52 weeks: the first import, and next month's with every forecast changed. */
export async function ownSheets() {
  const [source, plan] = [scratch('plant.xlsx'), scratch('plant.db')];
  for (const [extra, what] of ['Importing 5,000 items from own sheets', 'Merging them again'].entries()) {
    writeFileSync(source, workbook(extra));
    const words = [
      '--require',
      join(import.meta.dirname, 'peak-memory.cjs'),
      BIN,
      'import',
      plan,
      source,
      ...(extra ? ['--merge'] : []),
    ];
    const { seconds, stderr } = timed(process.execPath, words);
    const opened = await openPlan(plan);
    const { activity_flows: flows, material_periods: trade } = opened.data;
    opened.close();
    if (flows.length !== MADE * (COMPONENTS + 1) || trade.length !== ITEMS * (WEEKS + 1))
      throw new Error('Rows are missing from the import.');
    target(what, seconds, 1, 'the limit', 30);
    target(`${what}, memory`, Number(/peak (\d+)$/.exec(stderr)[1]) / 1000, 1, 'the limit', 1000, {
      show: (size) => `${Math.round(size)} MB`,
    });
  }
}
