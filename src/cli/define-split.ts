import type { Argv } from 'yargs';
import { lazily } from './lazily.js';
import { JSON_FLAG, MODEL, READ, SEARCH, text } from './options.js';

export const defineSplit = (cli: Argv): Argv =>
  cli.command(
    'split <plan> <period>',
    'Write a plan in which one period is several shorter ones',
    (command) =>
      command
        .positional('plan', MODEL)
        .positional('period', { type: 'string', demandOption: true, describe: 'The period to split' })
        .options({
          into: { type: 'number', requiresArg: true, demandOption: true, describe: 'How many equal parts' },
          to: { ...text('The new plan file. It is never overwritten'), demandOption: true },
          names: text('The names of the parts, with commas between'),
          solve: { type: 'boolean', default: true, describe: 'Solve both plans and compare. --no-solve only writes' },
          ...JSON_FLAG,
          ...SEARCH,
          ...READ,
        })
        .example('$0 split plant.db Jan --into 4 --to weeks.db', ''),
    lazily(() => import('./commands/split.js')),
  );
