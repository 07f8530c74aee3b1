import type { Argv } from 'yargs';
import { lazily } from './lazily.js';
import { JSON_FLAG, MODEL, READ, text } from './options.js';

export const defineLeadTimes = (cli: Argv): Argv =>
  cli.command(
    'lead-times <model> [history]',
    'Compare past lead times with the model',
    (command) =>
      command
        .positional('model', MODEL)
        .positional('history', {
          type: 'string',
          describe:
            'A file with a row for each shipment: from_site, to_site, perhaps mode, material and quantity, and two or more of the dates ready, shipped, received and issued. The word "example" gives a made-up one for paper-routes',
        })
        .options({
          by: text('Group by any of route, from_site, to_site, mode, material and month. By default route,mode'),
          dates: { choices: ['dmy', 'mdy', 'ymd'] as const, describe: 'The order in dates such as 03/04/27' },
          column: { ...text('Name a heading, as in "shipped=Left the gate"'), array: true, nargs: 1 },
          output: text('Write a page (.html) or a workbook (.xlsx) with charts'),
          apply: { type: 'boolean', describe: 'Write the mean days into the plan' },
          undo: {
            type: 'boolean',
            describe: 'Take back the latest --apply',
            conflicts: ['history', 'apply', 'by', 'output', 'json'],
          },
          ...JSON_FLAG,
          ...READ,
        })
        .example('$0 lead-times plan.db shipments.xlsx --by route,month --output lead-times.html', '')
        .example('$0 lead-times plan.db shipments.csv --apply', ''),
    lazily(() => import('./commands/lead-times.js')),
  );
