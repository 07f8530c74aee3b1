import type { Argv } from 'yargs';
import { lazily } from './lazily.js';
import { text } from './options.js';

export const defineOpen = (cli: Argv): Argv =>
  cli.command(
    '$0 [plan]',
    'Open a plan in the terminal application',
    (command) =>
      command
        // A second word means that the first is a mistyped command, which is the better thing to say.
        .strict(false)
        .strictOptions()
        .positional('plan', {
          type: 'string',
          describe:
            'A plan file, or a workbook or folder to make one from. Without one, choose an example or a plan in this folder',
        })
        .options({ example: text('Open NAME.db, making it from that example if it is missing') }),
    lazily(() => import('./commands/open.js')),
  );
