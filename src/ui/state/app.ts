import { EMPTY_DATA, isEmpty, type Data } from '../../model/data/data.js';
import { memoryPlan } from '../../library/open-plan.js';
import type { Plan } from '../../library/plan.js';
import type { SolveOptions } from '../../engine/solving/outcome.js';
import type { PlanView } from '../../output/documents/plan-table.js';
import type { Mode, Route } from '../route.js';
import type { Tone } from '../sheet.js';
import type { Answer } from '../worker/questions.js';
import { Page } from './page.js';
import { Prompt, type PromptOptions } from './prompt.js';
import { Solves, type Ask } from './solves.js';
import { Workbench } from './workbench.js';

/** All that the application knows. Commands change it, screens read it, and it has no React in it. */
export class App {
  workbench = new Workbench(memoryPlan(EMPTY_DATA));
  /** Undefined until a plan is open. */
  results: Solves | undefined;
  mode: Mode = 'Data';
  stack = [new Page({ screen: 'start' })];
  /** The scenario, releases and search limits. It is replaced, never changed, so that it can be compared. */
  options: SolveOptions = { release: [] };
  discounted = false;
  /** Show idle rows and unused columns too. */
  everything = false;
  /** See `Use`. */
  readonly met = new Set<string>();
  planView: PlanView = 'action';
  chart: 'bars' | 'line' | undefined;
  why: readonly Answer[] | undefined;
  prompt: Prompt | undefined;
  message: { readonly text: string; readonly tone?: Tone } | undefined;
  /** The key that ended the last prompt. */
  endedBy = '';
  width = 80;
  height = 24;
  /** How many rows the grid last had room for. */
  gridHeight = 10;

  constructor(
    readonly changed: () => void,
    readonly quit: () => void,
  ) {}

  async open(plan: Plan): Promise<void> {
    await this.close();
    this.workbench = new Workbench(plan);
    this.results = new Solves(plan.path!, this.changed, (message) => this.say(message, 'warn'));
    this.options = { release: [] };
    this.met.clear();
    this.mode = isEmpty(plan.data) ? 'Data' : 'Optimal';
    this.stack = [];
    this.go({ screen: 'home' }, isEmpty(plan.data) ? (_, row) => row.command !== undefined : undefined);
  }

  async close(): Promise<void> {
    await this.results?.close();
    this.workbench.plan.close();
  }

  get data(): Data {
    return this.workbench.data;
  }

  get page(): Page {
    return this.stack.at(-1)!;
  }

  get ask(): Ask {
    const { draft, plan } = this.workbench;
    return {
      data: this.data,
      revision: draft.length > 0 ? null : (plan.file?.revision ?? null),
      options: this.options,
    };
  }

  go(route: Route, focus?: Page['focus']): void {
    this.stack.push(Object.assign(new Page(route), { focus }));
  }

  say(text: string, tone?: Tone): void {
    this.message = { text, tone };
    this.changed();
  }

  /** Saves an edit, or adds it to the draft in Update mode. */
  edit(label: string, change: (data: Data) => Data): void {
    this.workbench.edit(label, change, this.mode === 'Update');
    this.say(`${this.workbench.draft.length > 0 ? 'In the draft' : 'Saved'}: ${label}`, 'good');
  }

  /** Resolves to the answer, or to undefined on Esc. */
  request(options: PromptOptions): Promise<string | undefined> {
    return new Promise((resolve) => {
      this.prompt = new Prompt(options, (answer, key) => {
        [this.prompt, this.endedBy] = [undefined, key];
        resolve(answer);
      });
      this.changed();
    });
  }

  /** Picks one of a few answers, given as value and label. */
  async choose<T extends string>(
    title: string,
    answers: Readonly<Record<T, string>>,
    help?: string,
  ): Promise<T | undefined> {
    const choices = Object.entries<string>(answers).map(([value, label]) => ({ value, label }));
    return (await this.request({ title, help, choices })) as T | undefined;
  }
}
