import { DataError } from '../model/errors.js';
import { Abandoned, keysHere, needsEditing, takesTyping, type Here } from './commands/command.js';
import { commandNamed, COMMANDS, entersWhy, runCommand } from './commands/commands.js';
import { editCell } from './commands/editing.js';
import { paste } from './commands/paste.js';
import { isBlock, isTyping, type Input } from './input/input.js';
import { currentSheet, showsPlan } from './screens/screen.js';
import type { App } from './state/app.js';
import { reasonOf } from './state/prompt.js';
import { answerLines, whyRoom } from './view/panel.js';

type Single = Exclude<Input, { readonly burst: string }>;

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

/** Tells an unmarked paste from fast typing. A question takes it as typing, so a pasted list answers line by line. */
export function unpack(app: App, input: Input): Single[] {
  if (!('burst' in input)) return [input];
  const { burst, keys } = input;
  // Where letters run commands, a slow line can bunch a few of them up with Enter.
  const pasted = app.prompt
    ? app.prompt.awaitsCell
    : takesTyping(hereIn(app)) ||
      burst
        .trim()
        .split(/[\t\r\n]+/)
        .every((cell) => /^\d|.../.test(cell)) ||
      /\S\t+\S.*[\r\n]/.test(burst);
  return pasted ? [{ pasted: burst }] : keys.map((key) => ({ key }));
}

/** Runs a command, and tells why if it fails. */
export async function attempt(app: App, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Abandoned)) app.say(reasonOf(error), 'bad');
  }
  app.changed();
}

/** Acts on a key or a paste. A command that waits, for an answer or for the solver, goes on by itself. */
export function handle(app: App, input: Single): void {
  void attempt(app, () => dispatch(app, input));
}

function dispatch(app: App, input: Single): unknown {
  const { prompt, why } = app;
  app.message = undefined;
  if ('broken' in input) throw new DataError('The paste did not arrive whole, so nothing was pasted. Try again.');
  if (prompt && 'key' in input) return prompt.press(input.key);
  app.why = undefined;
  if ('pasted' in input) {
    if (prompt && !(prompt.awaitsCell && isBlock(input.pasted))) return prompt.paste(input.pasted);
    prompt?.press('Esc');
    const reason = needsEditing(hereIn(app));
    if (reason) throw new DataError(reason);
    return paste(app, input.pasted);
  }
  const here = hereIn(app, input.key);
  if (/^\d$/.test(input.key) && app.page.sheet.byPeriod) return runCommand(commandNamed('one period'), here);
  if (isTyping(input.key) && (takesTyping(here) || /[\d.+*-]/.test(input.key)))
    return runCommand({ ...commandNamed('edit'), run: () => editCell(here, input.key) }, here);
  const command = COMMANDS.find((each) => keysHere(each, here).includes(input.key));
  if (why && input.key === 'Esc') return undefined;
  if (why && (command?.name === 'why' || (command?.name === 'open' && entersWhy(here)))) {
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
  return command ? runCommand(command, here) : app.say(`${input.key} does nothing here. ? lists the keys.`);
}
