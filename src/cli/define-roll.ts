import type { Argv } from 'yargs';
import { lazily } from './lazily.js';
import { JSON_FLAG, MODEL, READ, SEARCH, text, VIEW } from './options.js';

export const defineRoll = (cli: Argv): Argv =>
  cli.command(
    'roll <plan>',
    "Write next period's plan, starting from this one's closing stock",
    (command) =>
      command
        .positional('plan', MODEL)
        .options({
          to: { ...text('The new plan file. It is never overwritten'), demandOption: true },
          add: text('The name of a new last period. Without it, the horizon shortens'),
          like: text('The period that the new one copies; by default the old last period'),
          ...JSON_FLAG,
          ...VIEW,
          ...SEARCH,
          ...READ,
        })
        .example('$0 roll jan.db --to feb.db --add Jul', '')
        .example('$0 roll jan.db --to feb.db --add Jan --like Jan', ''),
    lazily(() => import('./commands/roll.js')),
  );
