import type { CommandKey, Letter } from '../input/input.js';
import type { GridCell, GridRow } from '../sheet.js';
import type { App } from '../state/app.js';

/** Where the cursor is when a key is pressed. */
export interface Here {
  readonly app: App;
  readonly row: GridRow | undefined;
  readonly cell: GridCell | undefined;
  readonly key: string;
}

/** One thing that the user can do. The table of these drives the keys, the footer, `?`, `:` and the keys page. */
export interface Command {
  readonly name: string;
  /** Keys that work on every screen. The type admits no letter or digit, since those are typed into cells. */
  readonly keys: readonly CommandKey[];
  /** Shorter keys for the screens on which nothing can be edited. */
  readonly letters?: readonly Letter[];
  readonly help: string;
  /** Why it cannot run here, if it cannot. */
  readonly disabled?: (here: Here) => string | undefined | false;
  /** Its place in the footer, lowest first, wherever it can run. */
  readonly hint?: number;
  /** Only a key makes sense of it, so `:` does not offer it. */
  readonly keyOnly?: boolean;
  readonly run: (here: Here) => unknown;
}

export const needsPlan = ({ app }: Here): string | false => !app.results && 'Open a plan first.';

export const needsEditing = (here: Here): string | false =>
  needsPlan(here) ||
  (here.app.mode === 'Optimal' && 'Optimal mode only shows. Press U to try a change, or D to edit the data.');

/** Whether letters and digits are text here. That holds for a whole screen, so a slip of the cursor runs no command. */
export const takesTyping = (here: Here): boolean =>
  !needsEditing(here) &&
  (here.cell?.target !== undefined || ['table', 'page', 'period', 'settings'].includes(here.app.page.route.screen));

/** The keys that run a command on this screen, the shortest first. */
export const keysHere = ({ keys, letters = [] }: Command, here: Here): readonly string[] =>
  takesTyping(here) ? keys : [...letters, ...keys];

export const needsNoDraft = (here: Here): string | false =>
  needsPlan(here) ||
  (here.app.workbench.draft.length > 0 &&
    'That works on the saved data. First keep the draft (Ctrl+S) or discard it (F8).');

export function needsSolution(here: Here): string | false {
  const { results, ask, mode } = here.app;
  if (!results) return needsPlan(here);
  if (!results.isCurrent(ask))
    return mode === 'Data' ? 'There is no current plan. Press Ctrl+O to solve.' : 'The plan is still being solved.';
  return !results.latest!.result?.plan && 'There is no plan for this data.';
}

/** Thrown by `must`, to end a chain of prompts quietly. */
export class Abandoned extends Error {}

/** The answer to a prompt. Esc abandons the whole command. */
export async function must<T>(asking: Promise<T | undefined>): Promise<T> {
  const answer = await asking;
  if (answer === undefined) throw new Abandoned();
  return answer;
}
