import yargs, { type Argv, type FallbackCompletionFunction } from 'yargs';
import { DataError } from '../model/errors.js';
import { defineExperiment } from './define-experiment.js';
import { defineLeadTimes } from './define-lead-times.js';
import { defineRoll } from './define-roll.js';
import { defineOpen } from './define-open.js';
import { defineSplit } from './define-split.js';
import { defineStudies } from './define-studies.js';
import { defineTemplate } from './define-template.js';
import { lazily } from './lazily.js';
import { JSON_FLAG, MODEL, PLAN, SHEETS, SEARCH, text, VIEW } from './options.js';

export function parser(words: readonly string[], version: string): Argv {
  const cli = yargs([...words])
    .scriptName('steeltime')
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'duplicate-arguments-array': true })
    .usage(
      'Plan production and supply for the most profit, and see what each limit costs.\nPLAN is one SQLite file. MODEL is a PLAN, or a folder of CSV files or a workbook.',
    )
    .command(
      'new <plan>',
      'Make a plan',
      (command) =>
        command
          .positional('plan', PLAN)
          .options({ example: text('Start from an example, such as steel-plant') })
          .example('$0 new mill.db --example rolling-mill', ''),
      lazily(() => import('./commands/new.js')),
    )
    .command(
      'import <plan> <source>',
      'Load a folder, workbook or table into a plan',
      (command) =>
        command
          .positional('plan', PLAN)
          .positional('source', {
            ...PLAN,
            describe: "A workbook or a folder, of your own sheets or steeltime's tables, or one table",
          })
          .options({
            replace: { type: 'boolean', describe: "Replace the plan's data", conflicts: 'merge' },
            merge: { type: 'boolean', describe: 'Update rows by key, and add new ones' },
            'dry-run': { type: 'boolean', describe: 'Show what would change, and change nothing' },
            'save-reading': text('Write how your own sheets are read to this file, to edit it'),
            table: text("The table in a single file, where the file's name does not say"),
            ...SHEETS,
          })
          .example('$0 import plan.db plant.xlsx', '')
          .example('$0 import plan.db material_periods.csv --merge --dry-run', ''),
      lazily(() => import('./commands/import.js')),
    )
    .command(
      'export <model> <target>',
      'Write the data, or the generated problem',
      (command) =>
        command
          .positional('model', MODEL)
          .positional('target', { ...PLAN, describe: 'A folder or .xlsx for the data; .mps or .lp for the problem' })
          .options({ ...VIEW, ...SHEETS })
          .example('$0 export plan.db plant.xlsx', '')
          .example('$0 export plan.db problem.mps', ''),
      lazily(() => import('./commands/export.js')),
    )
    .command(
      'check <model>',
      'List every error and warning in the data',
      (command) =>
        command
          .positional('model', MODEL)
          .options({ ...JSON_FLAG, ...SHEETS })
          .example('$0 check plant.xlsx', ''),
      lazily(() => import('./commands/check.js')),
    )
    .command(
      'set <plan> <table> <cells..>',
      'Set cells of one row, adding it if needed',
      (command) =>
        command
          .positional('plan', PLAN)
          .positional('table', { ...PLAN, describe: 'A table, such as facility_periods' })
          .positional('cells', {
            ...PLAN,
            array: true,
            describe: 'name=value for the keys and the cells. An empty value clears a cell',
          })
          .example('$0 set mill.db facility_periods facility=Mill period="Week 3" cap_max=33', '')
          .example('$0 set mill.db settings name=interest_rate value=1.5%', ''),
      lazily(() => import('./commands/set.js')),
    )
    .command(
      'solve <model>',
      'Find the best plan',
      (command) =>
        command
          .positional('model', MODEL)
          .options({
            ...JSON_FLAG,
            cold: { type: 'boolean', describe: 'Do not start from the stored solution' },
            ...VIEW,
            ...SEARCH,
            ...SHEETS,
          })
          .example('$0 solve mill.db', '')
          .example('$0 solve plant.xlsx --release capacity --json', ''),
      lazily(() => import('./commands/solve.js')),
    )
    .command(
      'report <model> [name]',
      'Print a report, or write them all to .xlsx or .html',
      (command) =>
        command
          .positional('model', MODEL)
          .positional('name', {
            type: 'string',
            describe: 'Such as plan, profit, facilities or bottlenecks. Without one: the summary, and a list of them',
          })
          .options({
            period: text('Show one period, or "total" for the sums'),
            discounted: { type: 'boolean', describe: 'Discount money to the start of the horizon' },
            by: { choices: ['action', 'material', 'facility'] as const, describe: 'How to set out the printed plan' },
            all: { type: 'boolean', describe: "Print a network's idle rows, and bottlenecks period by period" },
            format: {
              choices: ['table', 'csv', 'json'] as const,
              describe: 'table unless --output ends in .csv or .json',
            },
            output: text('Write to this file'),
            ...VIEW,
            ...SEARCH,
            ...SHEETS,
          })
          .example('$0 report mill.db plan --by material', '')
          .example('$0 report mill.db facilities --period "Week 3"', '')
          .example('$0 report mill.db --output plan.html', ''),
      lazily(() => import('./commands/report.js')),
    )
    .command(
      'explain <model> <kind> [keys..]',
      'Say why a decision or price is what it is',
      (command) =>
        command
          .positional('model', MODEL)
          .positional('kind', {
            ...PLAN,
            describe:
              'material, facility, activity, purchase, sale, stock, conversion, storage, shipment, lane, mode, site, order, ingredient, element, units, shelf_life or rule',
          })
          .positional('keys', { type: 'string', array: true, describe: 'name=value for each key' })
          .options({ ...JSON_FLAG, ...VIEW, ...SEARCH, ...SHEETS })
          .example('$0 explain mill.db facility facility=Mill period="Week 3"', ''),
      lazily(() => import('./commands/explain.js')),
    )
    .command(
      'history <plan>',
      'List the runs of a plan',
      (command) => command.positional('plan', PLAN).options(JSON_FLAG).example('$0 history mill.db', ''),
      lazily(() => import('./commands/history.js')),
    );
  return [defineTemplate, defineStudies, defineRoll, defineSplit, defineExperiment, defineLeadTimes, defineOpen]
    .reduce((all: Argv, define) => define(all), cli)
    .completion('completion', 'Print a script for tab completion in bash or zsh', complete)
    .example('$0 new mill.db --example rolling-mill', 'Make a plan from an example')
    .example('$0 solve mill.db', 'Solve it')
    .example('$0 report mill.db bottlenecks', 'See which limits cost most')
    .epilogue(
      'Exit codes: 0 done, 1 file or system failure, 2 bad usage or data, 3 infeasible or unbounded, 4 stopped at a limit.',
    )
    .check(refuseRepeats)
    .version(version)
    .alias('help', 'h')
    .strict()
    .exitProcess(false)
    .wrap(Math.min(process.stdout.columns || 100, 110))
    .fail((message, error) => {
      throw message ? new DataError(`${message}\nSee "steeltime --help".`) : error;
    });
}

/** yargs would offer its own name for the default command too. */
const complete: FallbackCompletionFunction = (_typed, _args, defaults, done) =>
  defaults((_error, words = []) => done(words.filter((word) => !word.startsWith('$0'))));

const LISTS = ['_', 'answer', 'cells', 'keys', 'scenarios', 'show'];

function refuseRepeats(args: Record<string, unknown>): true {
  const repeated = Object.keys(args).find((name) => Array.isArray(args[name]) && !LISTS.includes(name));
  if (repeated) throw new Error(`--${repeated} is given more than once.`);
  return true;
}
