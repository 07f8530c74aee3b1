// npm run bench [-- PART…]. It prints Markdown tables; docs/performance.md explains them.
import { cpus, totalmem } from 'node:os';
import process from 'node:process';
import { experiment, help } from './commands.js';
import { depots } from './depots.js';
import { leadTimes } from './lead-times.js';
import { print, printTargets } from './report.js';
import { edit, keys } from './screens.js';
import { solves } from './solves.js';

const PARTS = {
  sizes: () => solves([1, 3, 10]),
  solve: () => solves([1]),
  edit,
  keys,
  help,
  experiment,
  depots,
  'lead-times': leadTimes,
};

const asked = process.argv.slice(2);
if (asked.some((name) => !Object.hasOwn(PARTS, name))) {
  process.stderr.write(`The parts are ${Object.keys(PARTS).join(', ')}.\n`);
  process.exit(2);
}
print(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`);
// "solve" is the first scale of "sizes".
for (const name of asked.length > 0 ? asked : Object.keys(PARTS).filter((each) => each !== 'solve'))
  await PARTS[name]();
printTargets();
