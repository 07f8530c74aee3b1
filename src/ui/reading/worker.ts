import { existsSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { checkData } from '../../engine/check-data.js';
import { openSource } from '../../library/open-source.js';
import { checkedSheets } from '../../library/own-sheets.js';
import { EMPTY_DATA } from '../../model/data/data.js';
import { DataError, messageOf } from '../../model/errors.js';
import { countChanges, changeLines } from '../../output/text/change-text.js';
import { diffData } from '../../storage/files/diff-data.js';
import type { Account } from '../../storage/sheets/account.js';
import { withoutEchoes } from '../../storage/sheets/kept/locate.js';
import { overlaid } from '../../storage/sheets/reading.js';
import { SheetSource } from '../../storage/sheets/sheet-source.js';
import type { Reply, Request, Start } from './reader.js';

const MOST_CHANGES = 200;
const NO_FILES = { grids: [], folder: false, unread: [], passedOver: [], findings: [] };

const start = workerData as Start;
const post = (reply: Reply): void => parentPort!.postMessage(reply);
const onStep = (step: string): void => post({ step });
/** The reading can be reviewed after its file has gone, as the plan keeps the sheets that were read. */
const fromPlan = start.kept?.source === start.path && !existsSync(start.path);
let opening: ReturnType<typeof openSource> | undefined;
let account: Account | undefined;

async function answer({ said, load }: Request): Promise<Reply> {
  const opened = fromPlan
    ? { sheets: new SheetSource(start.path, NO_FILES, start, onStep) }
    : await (opening ??= openSource(start.path, { ...start, onStep }));
  if ('tables' in opened) return { tables: true };
  const source = opened.sheets;
  if (!load || !account || fromPlan)
    account = source.account(fromPlan ? overlaid({ answers: { 'missing sheet:*': 'keep' } }, said) : said);
  if (!load) return { account };
  const loaded = checkedSheets(source, account, 'Nothing was imported.');
  onStep('Checking the data');
  const changes = diffData(start.base ?? EMPTY_DATA, loaded.data);
  return {
    outcome: {
      data: loaded.data,
      kept: loaded.keep(),
      findings: withoutEchoes([...loaded.findings, ...checkData(loaded.data).map(loaded.locate)]),
      changes: changeLines(changes, MOST_CHANGES),
      summary: countChanges(changes),
    },
  };
}

parentPort!.on('message', (request: Request) => {
  answer(request).then(post, (error: unknown) =>
    post({ error: messageOf(error), findings: error instanceof DataError ? error.findings : [] }),
  );
});
