import { DataError } from '../model/errors.js';
import { Abandoned, needsEditing, type Here } from './commands/command.js';
import { COMMANDS, runCommand } from './commands/commands.js';
import { editCell } from './commands/editing.js';
import { paste } from './commands/paste.js';
import { currentSheet, showsPlan } from './screens/screen.js';
import type { App } from './state/app.js';
import { reasonOf } from './state/prompt.js';
import { answerLines, whyRoom } from './view/panel.js';

export type Input = { readonly key: string } | { readonly pasted: string };

export const hereIn = (app: App, key = ''): Here => ({ app, row: app.page.current, cell: app.page.cell, key });

/** Brings the solve and the top screen up to date with the state. */
export function settle(app: App): void {
  const { scenario } = app.options;
  if (scenario !== undefined && !app.data.scenarios.some((row) => row.scenario === scenario))
    app.options = { ...app.options, scenario: undefined };
  if (app.mode !== 'Data' || showsPlan(app, app.page.route)) app.results?.solve(app.ask);
  app.page.show(currentSheet(app));
  if (app.mode === 'Update') app.results?.warmUp();
}

/** Acts on a key or a paste. A command that waits, for an answer or for the solver, goes on by itself. */
export function handle(app: App, input: Input): void {
  const attempt = async (): Promise<void> => {
    try {
      await dispatch(app, input);
    } catch (error) {
      if (!(error instanceof Abandoned)) app.say(reasonOf(error), 'bad');
    }
    app.changed();
  };
  void attempt();
}

function dispatch(app: App, input: Input): unknown {
  const { prompt, why } = app;
  app.message = undefined;
  if (prompt) return 'key' in input ? prompt.press(input.key) : prompt.type(input.pasted.replace(/\s+/g, ' ').trim());
  app.why = undefined;
  if (!('key' in input)) {
    const reason = needsEditing(hereIn(app));
    if (reason) throw new DataError(reason);
    return paste(app, input.pasted);
  }
  const here = hereIn(app, input.key);
  if (why && input.key === 'Esc') return undefined;
  if (why && input.key === 'w') {
    const cut = answerLines(why, app.width - 2).length > whyRoom(app);
    return (
      cut &&
      app.go({
        screen: 'text',
        title: 'Why',
        lines: (width) => answerLines(why, width).map((line) => line.map(({ text }) => text).join('')),
      })
    );
  }
  if (/^[\d.+*-]$/.test(input.key)) {
    const edit = COMMANDS.find(({ name }) => name === 'edit')!;
    return runCommand({ ...edit, run: () => editCell(here, input.key) }, here);
  }
  const command = COMMANDS.find(({ keys }) => keys.includes(input.key));
  if (!command)
    return app.say(
      `${input.key} does nothing here. ${here.cell?.target ? 'Enter edits the cell, and ' : ''}? lists the keys.`,
    );
  return runCommand(command, here);
}
