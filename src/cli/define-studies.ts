import type { Argv } from 'yargs';
import { lazily } from './lazily.js';
import { amount, JSON_FLAG, MODEL, PLAN, SHEETS, SEARCH, text, VIEW } from './options.js';

export const defineStudies = (cli: Argv): Argv =>
  cli
    .command(
      'compare <model> [scenarios..]',
      'Put scenarios side by side',
      (command) =>
        command
          .positional('model', MODEL)
          .positional('scenarios', { type: 'string', array: true, describe: 'All of them by default' })
          .options({
            against: text('Measure against this scenario, not the base'),
            discounted: { type: 'boolean', describe: 'Discount the statement lines' },
            ...JSON_FLAG,
            release: VIEW.release,
            ...SEARCH,
            ...SHEETS,
          })
          .example('$0 compare farm.db', '')
          .example('$0 compare plan.db "New furnace" --against "Reline only"', ''),
      lazily(() => import('./commands/compare.js')),
    )
    .command(
      'sweep <model> <table> <column> [keys..]',
      'Vary a cell, or a selection, over a range',
      (command) =>
        command
          .positional('model', MODEL)
          .positional('table', { ...PLAN, describe: 'A table, such as material_periods' })
          .positional('column', { ...PLAN, describe: 'The column to vary, such as buy_price' })
          .positional('keys', {
            type: 'string',
            array: true,
            describe: 'name=value to pick rows. A key left out matches any',
          })
          .options({
            from: { ...amount('from', 'The first value', -Infinity), demandOption: true },
            to: { ...amount('to', 'The last value', -Infinity), demandOption: true },
            steps: amount('steps', 'How many points, 11 by default', 2),
            operation: {
              choices: ['set', 'scale', 'add'] as const,
              describe: "Whether a point is the cells' value (the default), their multiplier, or added to them",
            },
            show: {
              type: 'string',
              array: true,
              nargs: 1,
              describe:
                'A decision to follow, as KIND,name=value,… Kinds: buy, sell, stock, lost, activity, convert, vendor, tier, ship',
            },
            ...JSON_FLAG,
            ...VIEW,
            ...SEARCH,
            ...SHEETS,
          })
          .example(
            '$0 sweep plant.db material_periods buy_price material="Steel scrap" --from 300 --to 600 --show "buy,material=Steel scrap"',
            '',
          )
          .example('$0 sweep plan.db lanes cost --operation scale --from 0.8 --to 1.2', ''),
      lazily(() => import('./commands/sweep.js')),
    );
