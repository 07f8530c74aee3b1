import { checkStructure } from '../../model/checks/check-structure.js';
import { refuseErrors } from '../../model/checks/finding.js';
import type { Data } from '../../model/data/data.js';
import { FileError } from '../../model/errors.js';
import type { Plan } from '../../library/plan.js';

export interface Step {
  readonly label: string;
  readonly change: (data: Data) => Data;
  readonly before: Data;
  readonly after: Data;
}

interface History {
  readonly done: Step[];
  readonly undone: Step[];
}

const noHistory = (): History => ({ done: [], undone: [] });

/** The data being worked on. Edits are saved at once, or kept in a draft that lives only in memory. */
export class Workbench {
  private saved = noHistory();
  private drafted = noHistory();

  constructor(readonly plan: Plan) {}

  get data(): Data {
    return this.drafted.done.at(-1)?.after ?? this.plan.data;
  }

  get draft(): readonly Step[] {
    return this.drafted.done;
  }

  edit(label: string, change: Step['change'], asDraft: boolean): void {
    if (asDraft || this.draft.length > 0) {
      const before = this.data;
      const after = change(before);
      refuseErrors(checkStructure(after, before));
      if (after !== before) this.drafted = { done: [...this.draft, { label, change, before, after }], undone: [] };
      return;
    }
    const known = this.plan.data;
    let before = known;
    this.plan.edit((latest) => change((before = latest)));
    // Going back past another program's change would undo that too.
    const done = before === known ? this.saved.done : [];
    if (this.plan.data !== before)
      this.saved = { done: [...done, { label, change, before, after: this.plan.data }], undone: [] };
    this.drafted = noHistory();
  }

  /** Takes a step back or forward, in the draft or else in the saved data. Returns its label. */
  step(direction: 'undo' | 'redo', inDraft: boolean): string | undefined {
    const history = inDraft ? this.drafted : this.saved;
    const [from, to] = direction === 'undo' ? [history.done, history.undone] : [history.undone, history.done];
    const step = from.at(-1);
    if (!step) return undefined;
    if (!inDraft) {
      this.replace(this.plan.data, direction === 'undo' ? step.before : step.after);
      this.drafted = noHistory();
    }
    to.push(from.pop()!);
    return step.label;
  }

  /** Saves `data`, the draft by default, as one step, and ends the draft. */
  keep(label: string, data = this.data): void {
    const before = this.draft[0]?.before ?? this.plan.data;
    this.replace(before, data);
    this.saved = { done: [...this.saved.done, { label, change: () => data, before, after: data }], undone: [] };
    this.drafted = noHistory();
  }

  discard(): void {
    this.drafted = noHistory();
  }

  private replace(expected: Data, data: Data): void {
    this.plan.edit((latest) => {
      if (latest === expected) return data;
      this.saved = noHistory();
      throw new FileError(
        'Another program has just changed the plan, so nothing was saved. Look at it, and try again.',
      );
    });
  }

  /** Takes in another program's change, and lays the draft over it again. Says what happened, if anything did. */
  catchUp(): string | undefined {
    const known = this.draft[0]?.before ?? this.plan.data;
    if (this.plan.file?.isOutdated()) this.plan.refresh();
    if (this.plan.data === known) return undefined;
    const steps = this.draft;
    this.saved = noHistory();
    this.drafted = noHistory();
    const lost = steps.filter(({ label, change }) => {
      try {
        this.edit(label, change, true);
        return false;
      } catch {
        return true;
      }
    });
    const draft =
      steps.length === 0
        ? ''
        : lost.length === 0
          ? ' Your draft is laid over it.'
          : ` These draft changes no longer apply: ${lost.map(({ label }) => label).join('; ')}.`;
    return `Another program changed the plan, and it has been read again.${draft}`;
  }
}
