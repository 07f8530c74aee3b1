import { Worker } from 'node:worker_threads';
import type { Data } from '../../model/data/data.js';
import { DataError, FileError, messageOf, type Finding } from '../../model/errors.js';
import { packagePath } from '../../model/package-path.js';
import type { KeptImport } from '../../storage/database/import-store.js';
import type { Account } from '../../storage/sheets/account.js';
import type { Reading } from '../../storage/sheets/reading.js';
import type { Target } from '../../storage/sheets/sheet-source.js';
import { Abandoned } from '../commands/command.js';
import type { App } from '../state/app.js';

export interface Start extends Target {
  readonly path: string;
  readonly own?: boolean;
}

export interface Request {
  readonly said: Reading;
  /** Make the plan's data of the last account. */
  readonly load?: boolean;
}

export interface ImportOutcome {
  readonly data: Data;
  readonly kept: KeptImport;
  readonly findings: readonly Finding[];
  readonly changes: readonly string[];
  readonly summary: string;
}

/** `tables` says that the source is in steeltime's own tables. */
export type Result = { readonly tables?: true; readonly account?: Account; readonly outcome?: ImportOutcome };
export type Reply =
  Result | { readonly step: string } | { readonly error: string; readonly findings: readonly Finding[] };

const TICK_MILLISECONDS = 400;

/** Reads sheets in a thread of its own, so that the screen can show how far it is, and the planner can stop it. */
export class Reader {
  private worker: Worker | undefined;

  constructor(
    private readonly app: App,
    readonly start: Start,
  ) {}

  /** Throws `Abandoned` when the planner cancels. The next request then reads the files again. */
  async request(request: Request): Promise<Result> {
    const { app } = this;
    const worker = (this.worker ??= new Worker(packagePath('dist/src/ui/reading/worker.js'), {
      workerData: this.start,
    }));
    const began = Date.now();
    let step = 'Reading';
    let [ended, shown] = [false, false];
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise<Result>((resolve, reject) => {
        const options = {
          title: 'Working',
          choices: [{ value: 'cancel', label: 'Cancel', note: 'Enter, Esc or Ctrl+C' }],
          get help(): string {
            return `${step}… ${Math.round((Date.now() - began) / 1000)} s`;
          },
        };
        // Quick work should not make the screen blink.
        timer = setInterval(() => {
          if (shown || app.prompt) return app.changed();
          shown = true;
          void app.request(options).then(() => {
            if (ended) return;
            shown = false;
            this.close();
            app.say('The reading was cancelled. Nothing was changed.');
            reject(new Abandoned());
          });
        }, TICK_MILLISECONDS).unref();
        worker.removeAllListeners('message').removeAllListeners('error');
        worker.on('error', (error) => {
          this.close();
          reject(new FileError(`The reading stopped: ${messageOf(error)}`));
        });
        worker.on('message', (reply: Reply) => {
          if ('step' in reply) step = reply.step;
          else if ('error' in reply) reject(new DataError(reply.error, reply.findings));
          else resolve(reply);
        });
        // It must not keep the program alive after the planner has quit.
        worker.unref();
        worker.postMessage(request);
      });
    } finally {
      ended = true;
      clearInterval(timer);
      if (shown) app.prompt?.press('Esc');
    }
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}
