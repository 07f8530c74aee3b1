import type { Argv } from 'yargs';
import { lazily } from './lazily.js';
import { PLAN } from './options.js';

export const defineTemplate = (cli: Argv): Argv =>
  cli.command(
    'template <workbook>',
    'Write a blank workbook of everyday sheets to fill in',
    (command) =>
      command
        .positional('workbook', { ...PLAN, describe: 'The .xlsx file to write' })
        .options({ filled: { type: 'boolean', describe: 'Fill it with a made-up bakery' } })
        .example('$0 template plant.xlsx', '')
        .example('$0 template bakery.xlsx --filled', ''),
    lazily(() => import('./commands/template.js')),
  );
