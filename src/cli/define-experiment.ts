import type { Argv } from 'yargs';
import { DESIGNS } from '../studies/experiments/options.js';
import { lazily } from './lazily.js';
import { amount, JSON_FLAG, MODEL, PLAN, SHEETS, SEARCH, text, VIEW } from './options.js';

const distance = amount('axial', 'For ccd: how far out the axial points lie, in half-ranges, or "rotatable"', 1);

export const defineExperiment = (cli: Argv): Argv =>
  cli
    .command(
      'experiment <model>',
      'Find which costs matter, and which sites stay open as they move',
      (command) =>
        command
          .positional('model', MODEL)
          .options({
            design: { choices: DESIGNS, describe: 'Picked from the number of factors when left out' },
            factors: text('Vary only these factors, with commas between them'),
            response: text('objective, open (how many are open), or a statement line such as freight'),
            order: amount('order', 'Of the fit: 1, or 2 for curvature', 1),
            foldover: { type: 'boolean', describe: "Add each run's mirror image, to free effects from interactions" },
            resolution: amount('resolution', 'For fractional: at least 3, 4 or 5', 3),
            axial: {
              ...distance,
              coerce: (typed: string) => (typed === 'rotatable' ? typed : distance.coerce(typed)),
            },
            'dry-run': { type: 'boolean', describe: 'Say how many runs it takes, and solve nothing' },
            cold: { type: 'boolean', describe: 'Solve every run afresh, even those that are stored' },
            workers: amount('workers', 'How many runs solve at once'),
            output: text('Also write the result to this .html or .xlsx file'),
            ...JSON_FLAG,
            ...VIEW,
            ...SEARCH,
            ...SHEETS,
          })
          .example('$0 experiment depots.db', '')
          .example('$0 experiment depots.db --design ccd --output costs.html', ''),
      lazily(() => import('./commands/experiment.js')),
    )
    .command(
      'add-factors <plan> <table> <column> [keys..]',
      'Make factors for an experiment, in bulk',
      (command) =>
        command
          .positional('plan', PLAN)
          .positional('table', { ...PLAN, describe: 'A table, such as site_periods' })
          .positional('column', { ...PLAN, describe: 'A column of numbers, such as fixed_cost' })
          .positional('keys', { type: 'string', array: true, describe: 'name=value for keys that pick the rows' })
          .options({
            spread: { ...text('How far each cell moves either way'), default: '10%' },
            by: {
              choices: ['each', 'group', 'all'] as const,
              default: 'each' as const,
              describe: 'A factor for each row, for each group of sites or facilities, or one for all',
            },
            type: text('Only sites, facilities or materials of this type'),
          })
          .example('$0 add-factors depots.db site_periods fixed_cost --type dc --spread 10%', ''),
      lazily(async () => ({ run: (await import('./commands/experiment.js')).runAddFactors })),
    );
