import { changesStudies, draftToScenario } from '../../model/edits/draft-to-scenario.js';
import { plural } from '../../model/format.js';
import type { App } from '../state/app.js';
import { requireText } from './ask.js';
import { must, needsPlan, type Command, type Here } from './command.js';

const needsDraft = (here: Here): string | false =>
  here.app.workbench.draft.length === 0 && 'There is no draft to keep or drop. Data mode saves every edit at once.';
const sizeOf = ({ workbench }: App): string => plural(workbench.draft.length, 'change');

function keep(app: App): void {
  const label = `the draft of ${sizeOf(app)}`;
  app.workbench.keep(label);
  app.say(`Saved: ${label}`, 'good');
}

/** Asks what to do with a draft before something that would lose it. Esc abandons the command. */
export async function settleDraft(app: App): Promise<void> {
  if (app.workbench.draft.length === 0) return;
  const answer = await must(
    app.choose(
      `The draft has ${sizeOf(app)}`,
      { keep: 'Keep: save it in the plan', discard: 'Discard it' },
      'Esc goes back to it.',
    ),
  );
  if (answer === 'keep') keep(app);
  else app.workbench.discard();
}

export const DRAFTING: readonly Command[] = [
  {
    name: 'keep',
    keys: ['Ctrl+S'],
    letters: ['K'],
    hint: 2,
    help: 'Save the draft in the plan',
    disabled: needsDraft,
    run: ({ app }) => keep(app),
  },
  {
    name: 'discard',
    keys: ['F8'],
    letters: ['X'],
    hint: 2,
    help: 'Drop the draft',
    disabled: needsDraft,
    run: async ({ app }) => {
      if ((await app.choose(`Discard ${sizeOf(app)}?`, { yes: 'Yes, discard', no: 'No' })) !== 'yes') return;
      app.workbench.discard();
      app.say('The draft is discarded.');
    },
  },
  {
    name: 'save as scenario',
    keys: ['F12'],
    letters: ['N'],
    hint: 3,
    help: 'Save the draft as a new scenario, and leave the base as it was',
    disabled: (here) =>
      needsDraft(here) ||
      (changesStudies(here.app.workbench.plan.data, here.app.data) &&
        'This draft already changes a scenario or a factor. Press Ctrl+S to keep it.'),
    run: ({ app }) =>
      app.request({
        title: 'Name of the scenario',
        accept: (name) => {
          requireText(name);
          app.workbench.keep(`add the scenario ${name}`, draftToScenario(app.workbench.plan.data, app.data, name));
          app.say(`Saved as the scenario ${name}. F7 views it, and :compare compares.`, 'good');
        },
      }),
  },
  {
    name: 'impact',
    keys: ['Ctrl+E'],
    letters: ['i'],
    hint: 3,
    help: 'Show all that the last change did',
    disabled: (here) =>
      needsPlan(here) ||
      (here.app.mode !== 'Update' && 'That belongs to Update mode. Press Ctrl+U.') ||
      (here.app.page.route.screen === 'impact' && 'This is it.'),
    run: ({ app }) => app.go({ screen: 'impact' }),
  },
];
