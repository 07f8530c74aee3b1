import { columnsOf, isThing, TABLE_NAMES } from '../../model/catalogue/catalogue.js';
import { rowsOf } from '../../model/data/data.js';
import { describeKey, keyOf } from '../../model/data/keys.js';
import { thingWord } from '../../model/data/names.js';
import { applyScenario } from '../../model/scenarios/apply-changes.js';
import type { App } from '../state/app.js';
import { must, needsPlan, type Command } from './command.js';
import { writeCell } from './write-cell.js';

async function closeOrRestore(app: App): Promise<void> {
  const { scenario } = app.options;
  const seen = scenario === undefined ? app.data : applyScenario(app.data, scenario);
  const things = TABLE_NAMES.filter(isThing)
    .filter((table) => 'status' in columnsOf(table))
    .flatMap((table) => rowsOf(seen, table).map((row) => ({ table, key: keyOf(table, row), status: row.status })))
    .sort((a, b) => Number(b.status === 'closed') - Number(a.status === 'closed'));
  if (things.length === 0) return app.say('There is nothing to close yet.');
  const choices = things.map(({ table, key, status }, n) => ({
    value: String(n),
    label: describeKey(key),
    note: `${status === 'closed' ? 'restore' : 'close'} this ${status === 'optional' ? 'optional ' : ''}${thingWord(table)}`,
  }));
  const help = 'What is closed is left out of the plan, and keeps its data. What is restored is open.';
  const { table, key, status } = things[Number(await must(app.request({ title: 'Close or restore', choices, help })))]!;
  // From the plan's own screens it is a what-if, so it goes into a draft.
  if (app.mode === 'Optimal') app.mode = 'Update';
  app.edit(`${status === 'closed' ? 'restore' : 'close'} ${describeKey(key)}`, (data) =>
    writeCell(app, data, { table, key, column: 'status' }, status === 'closed' ? 'open' : 'closed'),
  );
}

export const CLOSING: Command = {
  name: 'close or restore',
  keys: [],
  help: 'Leave a site, facility, mode or material out of the plan, or bring it back',
  disabled: needsPlan,
  run: ({ app }) => closeOrRestore(app),
};
