import { basename } from 'node:path';

import { fileFinding, type Grid } from '../files/grid.js';
import { accountOf, type Account } from './account.js';
import { buildTables } from './build/build-tables.js';
import { Tables } from './build/tables.js';
import type { Inquiry } from './inquiry.js';
import { findBlocks } from './layout/find-blocks.js';
import { splitByLabel } from './layout/split-by-label.js';
import { entryLike } from './reading.js';
import { recognize } from './recognize/recognize.js';

export interface SheetsRead {
  readonly account: Account;
  /** Fit for use only when the account has no question and no error. */
  readonly tables: Tables;
  /** The grids that hold a sheet that was read. */
  readonly used: readonly Grid[];
}

/** Reads a planner's own sheets by a reading, and recognizes whatever that does not say. */
export function readSheets(
  source: string,
  grids: readonly Grid[],
  inquiry: Inquiry,
  onStep?: (step: string) => void,
): SheetsRead {
  const { reading } = inquiry;
  onStep?.('Recognizing the sheets');
  for (const grid of grids) if (grid.lines.length === 0) inquiry.leave(`${grid.name}: it is empty.`);
  const sheets = recognize(
    findBlocks(grids, (name) => entryLike(reading.sheets, name)?.header).flatMap(splitByLabel),
    inquiry,
  );
  const wanted = sheets.filter(
    ({ kinds, block }) => block.rows.length > 0 && (kinds.includes('forecast') || kinds.includes('orders')),
  );
  onStep?.('Making the tables');
  // What a sheet or column is comes first. Other questions might only follow from not knowing that.
  const settled = ![...inquiry.questions.keys()].some((id) => /^(sheet|field):/.test(id));
  if (wanted.length === 0 && settled)
    inquiry.findings.push(
      fileFinding(
        'error',
        { table: '', file: basename(source) },
        {
          message: 'No sheet holds a forecast or orders, so there is nothing to plan.',
          remedy: `Add one. If one does, say so with --answer "sheet:NAME=forecast", or on the screen that "steeltime ${basename(source)}" opens.`,
        },
      ),
    );
  const tables = wanted.length > 0 && settled ? buildTables(sheets, inquiry) : new Tables();
  const files = new Set(sheets.flatMap(({ kinds, block }) => (kinds.length > 0 ? block.file : [])));
  return { account: accountOf(sheets, inquiry), tables, used: grids.filter(({ file }) => files.has(file)) };
}
