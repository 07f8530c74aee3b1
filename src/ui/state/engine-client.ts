import { Worker } from 'node:worker_threads';
import { TABLE_NAMES, type TableName } from '../../model/catalogue/catalogue.js';
import { EMPTY_DATA, type Data, type Row } from '../../model/data/data.js';
import { sharedEnds } from '../../model/data/shared-ends.js';
import { DataError, FileError, messageOf, SteeltimeError } from '../../model/errors.js';
import { packagePath } from '../../model/package-path.js';
import type { AnyProgress } from '../../output/text/progress-text.js';
import type { Engine, Splice } from '../worker/engine.js';
import type { EngineData, Method, Reply, Request } from '../worker/protocol.js';

export type Returned<M extends Method> = Awaited<ReturnType<Engine[M]>>;

export interface Listener {
  readonly onProgress: (progress: AnyProgress) => void;
  readonly onWarning: (message: string) => void;
}

/** The answer to a question that had to wait. Working it out unasked would hold up an edit for a screen that has been left. */
export class AskAgain extends Error {}

/** Calls the `Engine` in its worker thread, starting one when there is none. */
export class EngineClient {
  private worker: Worker | undefined;
  private sent = EMPTY_DATA;
  private lastId = 0;
  private readonly waiting = new Map<number, { resolve: (value: never) => void; reject: (error: Error) => void }>();
  private readonly cancelledUpTo = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    private readonly path: string,
    private readonly listener: Listener,
  ) {}

  /** Calls a method, on `data`. Only the rows that changed are sent. */
  call<M extends Method>(data: Data, method: M, ...args: Parameters<Engine[M]>): Promise<Returned<M>> {
    const worker = (this.worker ??= this.spawn());
    const changed = TABLE_NAMES.filter((table) => data[table] !== this.sent[table]);
    if (changed.length > 0)
      worker.postMessage({
        id: 0,
        method: 'update',
        args: [changed.map((table) => spliceOf(table, this.sent[table], data[table]))],
      } satisfies Request);
    this.sent = data;
    const id = ++this.lastId;
    worker.postMessage({ id, method, args } satisfies Request);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  /** Stops whatever has been asked for so far. */
  cancel(): void {
    Atomics.store(this.cancelledUpTo, 0, this.lastId);
  }

  /** Stores the last solution, and ends the worker. */
  async close(): Promise<void> {
    if (!this.worker) return;
    this.cancel();
    await this.call(this.sent, 'flush').catch(() => {});
    this.stop(new FileError('The plan was closed.'));
  }

  /** Ends the worker. The next call starts a new one. */
  stop(reason: Error): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.sent = EMPTY_DATA;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private spawn(): Worker {
    const workerData: EngineData = { path: this.path, cancelledUpTo: this.cancelledUpTo };
    return new Worker(packagePath('dist/src/ui/worker/main.js'), {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
    })
      .on('error', (error) => this.stop(new FileError(`The solver stopped: ${messageOf(error)}`)))
      .on('message', (reply: Reply) => {
        if (reply.type === 'progress') return this.listener.onProgress(reply.progress);
        if (reply.type === 'warning') return this.listener.onWarning(reply.message);
        const waiting = this.waiting.get(reply.id);
        this.waiting.delete(reply.id);
        if (reply.type === 'value') waiting?.resolve(reply.value as never);
        else if (reply.type === 'postponed') waiting?.reject(new AskAgain());
        else
          waiting?.reject(
            reply.exitCode === 2
              ? new DataError(reply.message, reply.findings)
              : new SteeltimeError(reply.message, reply.exitCode),
          );
      });
  }
}

function spliceOf(table: TableName, old: readonly Row[], rows: readonly Row[]): Splice {
  const { head, tail } = sharedEnds(old, rows);
  return { table, head, tail, rows: rows.slice(head, rows.length - tail) };
}
