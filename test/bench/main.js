// npm run bench [-- PART… MODEL…]. It prints Markdown tables; docs/performance.md explains them.
import { cpus, totalmem } from 'node:os';
import process from 'node:process';
import { experiment, help, workbook } from './commands.js';
import { depots } from './depots.js';
import { infeasible } from './infeasible.js';
import { leadTimes } from './lead-times.js';
import { lots } from './lots.js';
import { MODELS } from './models.js';
import { ownSheets } from './own-sheets.js';
import { effort, print, printTargets, QUICK } from './report.js';
import { edit, keys } from './screens.js';
import { sizes, solves } from './solves.js';

const words = process.argv.slice(2);
const among = (names, unless = names) =>
  names.some((name) => words.includes(name)) ? names.filter((name) => words.includes(name)) : unless;
const quick = words.includes('quick');
const models = among(Object.keys(MODELS));
// Three of the networks have one shape, so a quick run edits only one of them.
const edited = among(Object.keys(MODELS), quick ? ['wide', 'beverages', 'plant'] : undefined);
const PARTS = {
  solve: () => solves(models),
  edit: () => edit(edited),
  infeasible,
  workbook,
  sizes,
  keys,
  help,
  experiment,
  depots,
  lots,
  'own-sheets': ownSheets,
  'lead-times': leadTimes,
};

if (words.some((word) => word !== 'quick' && !Object.hasOwn(PARTS, word) && !Object.hasOwn(MODELS, word))) {
  process.stderr.write(
    `Name quick, some parts (${Object.keys(PARTS).join(', ')}) or some models (${Object.keys(MODELS).join(', ')}).\n`,
  );
  process.exit(2);
}
if (quick) Object.assign(effort, QUICK);
print(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`);
for (const name of among(Object.keys(PARTS), quick ? ['solve', 'edit', 'infeasible', 'workbook'] : undefined))
  await PARTS[name]();
printTargets();
