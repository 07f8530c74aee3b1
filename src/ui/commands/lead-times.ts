import { withRows, type Data } from '../../model/data/data.js';
import { settingsOf } from '../../model/data/settings.js';
import { DataError } from '../../model/errors.js';
import { plural } from '../../model/format.js';
import { leadTimeCaveats, leadTimeLines } from '../../output/lead-times/lead-time-text.js';
import { changeText } from '../../output/text/change-text.js';
import { wrap } from '../../output/text/wrap.js';
import { diffData } from '../../storage/files/diff-data.js';
import type { HistoryOptions } from '../../studies/lead-times/read-history.js';
import type { Route } from '../route.js';
import type { App } from '../state/app.js';
import type { MeasuredLeadTimes } from '../worker/measure-lead-times.js';
import { askText } from './ask.js';
import { must, needsPlan, type Command, type Here } from './command.js';
import { askTarget, showList, stemOf } from './filing.js';

/** The study behind each screen that shows one, with the data that it was made of. */
const studies = new WeakMap<Route, MeasuredLeadTimes & { readonly data: Data }>();

const GROUPINGS = {
  '': 'Route, and mode where it is given',
  mode: 'Mode',
  material: 'Material',
  month: 'Month',
  'route,month': 'Route and month',
};

/** Where the command line would ask for a flag, this asks a question. */
async function settle(app: App, { message }: DataError, options: HistoryOptions): Promise<HistoryOptions | undefined> {
  const reason = message.replace(/ (Add --dates|Rename the heading).*/, '');
  if (message.includes('--dates')) {
    const orders = { dmy: 'The day, as in 25/03', mdy: 'The month, as in 03/25' };
    return { ...options, dates: await must(app.choose('Which comes first in its dates?', orders, reason)) };
  }
  const column = /--column "(\w+)=/.exec(message)?.[1];
  if (column === undefined) return undefined;
  const heading = await askText(app, { title: `The heading that holds ${column}`, help: reason });
  return { ...options, columns: { ...options.columns, [column]: heading } };
}

async function measure(app: App): Promise<void> {
  const path = await askText(app, {
    title: 'File of past shipments',
    help: 'A row for each: from, to, and dates such as shipped and received. The word "example" gives a made-up one for paper-routes.',
  });
  const by = (await must(app.choose('Group by', GROUPINGS))).split(',').filter(Boolean);
  let options: HistoryOptions | undefined = {};
  for (;;) {
    const { data } = app;
    try {
      const measured = await app.results!.run('Measuring lead times', data, 'leadTimes', path, by, options);
      const { study } = measured;
      const route: Route = {
        screen: 'text',
        title: 'Lead times',
        isCurrent: () => app.data === data,
        lines: (width) => [
          ...[...study.notes, ...leadTimeCaveats(study)].flatMap((text) => wrap(text, width)),
          ...leadTimeLines(study, width),
        ],
      };
      studies.set(route, { ...measured, data });
      app.go(route);
      return app.say(':apply lead times puts these days in the plan, and :write lead times saves the charts.');
    } catch (error) {
      options = error instanceof DataError ? await settle(app, error, options) : undefined;
      if (!options) throw error;
    }
  }
}

function apply(app: App): void {
  const { data, lanes, terminals, count, notes } = studies.get(app.page.route)!;
  if (count === 0) return app.say(['The plan is unchanged.', ...notes.slice(0, 1)].join(' '));
  app.edit(`${plural(count, 'measured lead time')}`, (latest) => {
    if (latest !== data) throw new DataError('The data has changed since. Measure the lead times again.');
    return withRows(withRows(data, 'lanes', lanes), 'terminals', terminals);
  });
  showList(app, 'Lead times applied', [
    'Ctrl+Z undoes all of this.',
    ...notes,
    ...diffData(data, app.data).map(changeText),
  ]);
}

async function write(app: App): Promise<void> {
  const { study, source, data } = studies.get(app.page.route)!;
  const help = 'End the name in .html for a page, or .xlsx for a workbook.';
  const target = await askTarget(app, 'Write the lead times to', `${stemOf(app)}-lead-times.html`, help);
  await app.results!.run('Writing', app.data, 'writeLeadTimes', study, source, target, settingsOf(data).title);
  app.say(`Wrote ${target}.`, 'good');
}

const needsStudy = ({ app }: Here): string | false => !studies.has(app.page.route) && 'Run :lead times first.';

export const LEAD_TIMES: readonly Command[] = [
  {
    name: 'lead times',
    keys: [],
    help: 'Compare the days that past shipments took with the model',
    disabled: needsPlan,
    run: ({ app }) => measure(app),
  },
  {
    name: 'apply lead times',
    keys: [],
    help: 'Put the measured days in the plan, as one edit',
    disabled: needsStudy,
    run: ({ app }) => apply(app),
  },
  {
    name: 'write lead times',
    keys: [],
    help: 'Write the measured days and their charts to a page or a workbook',
    disabled: needsStudy,
    run: ({ app }) => write(app),
  },
];
