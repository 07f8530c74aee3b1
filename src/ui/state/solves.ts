import type { SolveOptions } from '../../engine/solving/outcome.js';
import { asIfEdited } from '../../engine/solving/rehearsal.js';
import type { Data } from '../../model/data/data.js';
import { DataError, messageOf } from '../../model/errors.js';
import { progressText } from '../../output/text/progress-text.js';
import type { Engine } from '../worker/engine.js';
import type { Method } from '../worker/protocol.js';
import type { Result } from '../worker/result.js';
import { AskAgain, EngineClient, type Returned } from './engine-client.js';

/** What was asked of the solver. `revision` is null for a draft. */
export interface Ask {
  readonly data: Data;
  readonly revision: number | null;
  readonly options: SolveOptions;
}

export interface Answered extends Ask {
  readonly result?: Result;
  readonly error?: Error;
  readonly milliseconds: number;
}

export type Fetched<T> = { readonly value: T } | { readonly error: string } | undefined;

const sameAsk = (a: Ask | undefined, b: Ask): boolean => a?.data === b.data && a.options === b.options;

/** The latest solve and what the screens have read from it. Nothing here waits: it calls `changed` when there is more to show. */
export class Solves {
  latest: Answered | undefined;
  /** The latest solve of saved data, which a draft is measured against. */
  saved: Answered | undefined;
  /** What is running, in words. */
  progress: string | undefined;
  /** Raised whenever a screen may have more to show. */
  version = 0;
  /** The latest plan is shown while its search goes on. */
  improving = false;
  private stopping = false;
  private turn = 0;
  private asked: Ask | undefined;
  private warmed: Answered | undefined;
  private running = 0;
  private readonly fetched = new Map<string, { of: unknown; result: Fetched<unknown> }>();
  private readonly engine: EngineClient;

  constructor(
    path: string,
    private readonly changed: () => void,
    onWarning: (message: string) => void,
  ) {
    const onProgress = (progress: Parameters<typeof progressText>[0]): void => {
      if (this.running > 0) this.progress = progressText(progress);
      changed();
    };
    this.engine = new EngineClient(path, { onProgress, onWarning });
  }

  isCurrent(ask: Ask): boolean {
    return sameAsk(this.latest, ask);
  }

  /** Solves, unless that is done or under way. */
  solve(ask: Ask, again = false): void {
    // A draft that is kept is solved once more, to be stored as current and to measure the next draft against.
    const kept = this.asked?.revision === null && ask.revision !== null;
    if (!again && !kept && sameAsk(this.asked, ask)) return;
    const solving = this.asked && !sameAsk(this.latest, this.asked) ? this.asked : undefined;
    // The plan of the saved data is left to finish when a draft follows, since the draft is measured against it.
    if (this.improving || (solving && (solving.revision === null || ask.revision !== null))) this.engine.cancel();
    this.improving = this.stopping = false;
    this.asked = ask;
    const turn = ++this.turn;
    const began = performance.now();
    const finish = (outcome: Pick<Answered, 'result' | 'error'>): void => {
      const answered = { ...ask, ...outcome, milliseconds: performance.now() - began };
      if (ask.revision !== null) this.saved = answered;
      if (this.asked === ask) this.latest = answered;
      // A solver that ran out of memory cannot be used again.
      if (outcome.error && !(outcome.error instanceof DataError)) this.engine.stop(outcome.error);
      this.touch();
    };
    const follow = async (): Promise<void> => {
      let result = await this.run('Solving', ask.data, 'solve', ask.revision, ask.options);
      for (let isNew = true; ;) {
        if (this.turn === turn) this.improving = result.improving === true;
        if (isNew) finish({ result });
        if (this.turn !== turn || !this.improving) return;
        const next = await this.engine.call(ask.data, 'improve', this.stopping);
        [result, isNew] = [next ?? result, next !== undefined];
      }
    };
    follow().catch((error: Error) => {
      if (this.turn === turn) this.improving = false;
      finish({ error });
    });
  }

  /** Uses the pause before the first change to load the plan into the solver, and to have the code compiled. */
  warmUp(): void {
    const { latest } = this;
    if (!latest?.result?.plan || latest.revision === null || this.warmed === latest || !sameAsk(this.asked, latest))
      return;
    if (this.improving) return;
    // This thread has its own part in an edit, and its own code to compile.
    if (!this.warmed) setImmediate(() => asIfEdited(latest.data));
    this.warmed = latest;
    const rehearse = async (): Promise<void> => {
      // A step at a time, so that a change never waits for more than one.
      let hasMore = true;
      while (hasMore && sameAsk(this.asked, latest))
        hasMore = await this.engine.call(latest.data, 'rehearse', latest.options);
    };
    // The next solve meets any fault again, and reports it.
    rehearse().catch(() => {});
  }

  /** Runs long work, which shows in the header and can be cancelled. */
  async run<M extends Method>(
    label: string,
    data: Data,
    method: M,
    ...args: Parameters<Engine[M]>
  ): Promise<Returned<M>> {
    this.running++;
    this.progress = label;
    try {
      return await this.engine.call(data, method, ...args);
    } finally {
      if (--this.running === 0) this.progress = undefined;
    }
  }

  /** Reads from the latest solution. Until the answer comes, it gives the one before, so that a screen does not blink. */
  read<M extends Method>(method: M, ...args: Parameters<Engine[M]>): Fetched<Returned<M>> {
    const settled = this.asked === undefined || sameAsk(this.latest, this.asked);
    return this.fetch(settled ? this.latest : undefined, this.latest!.data, method, ...args);
  }

  /** The same for anything that depends on `of`. Without one, nothing is asked. */
  fetch<M extends Method>(of: unknown, data: Data, method: M, ...args: Parameters<Engine[M]>): Fetched<Returned<M>> {
    const id = JSON.stringify([method, args]);
    const entry = this.fetched.get(id) ?? { of: undefined, result: undefined };
    if (of !== undefined && entry.of !== of) {
      for (const [other, { of: old }] of this.fetched) if (old !== of) this.fetched.delete(other);
      this.fetched.set(id, Object.assign(entry, { of }));
      const settle = (result: Fetched<unknown>): void => {
        if (entry.of === of) entry.result = result;
        this.touch();
      };
      const forget = (): void => {
        if (entry.of === of) entry.of = undefined;
        this.touch();
      };
      this.engine.call(data, method, ...args).then(
        (value) => settle({ value }),
        (error) => (error instanceof AskAgain ? forget() : settle({ error: messageOf(error) })),
      );
    }
    return entry.result as Fetched<Returned<M>>;
  }

  /** Whether there is work that `cancel` would stop. */
  get isBusy(): boolean {
    return this.progress ? this.progress !== 'Stopping' : this.improving && !this.stopping;
  }

  cancel(): void {
    this.stopping = true;
    this.engine.cancel();
    this.progress &&= 'Stopping';
  }

  close(): Promise<void> {
    this.turn++;
    return this.engine.close();
  }

  private touch(): void {
    this.version++;
    this.changed();
  }
}
