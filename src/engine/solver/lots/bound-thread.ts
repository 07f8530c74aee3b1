import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { packagePath } from '../../../model/package-path.js';
import type { Problem } from '../../formulation/lp.js';
import type { Layout } from './layout.js';
import type { News } from './prover.js';
import type { Tightening } from './relaxation.js';

export interface BoundTask {
  readonly problem: Problem;
  readonly layout: Layout;
  readonly tightening: Tightening;
  readonly gap: number;
  readonly port: MessagePort;
  /** Nonzero once the thread has no more to tell. */
  readonly ended: Int32Array;
}

const FILE = 'dist/src/engine/solver/lots/bound-worker.js';

/** A thread that raises the bound. The search never returns to the event loop, so it looks for news when it can. */
export class BoundThread {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly flag = new Int32Array(new SharedArrayBuffer(4));

  static get isAvailable(): boolean {
    return availableParallelism() > 1 && existsSync(packagePath(FILE));
  }

  constructor(task: Omit<BoundTask, 'port' | 'ended'>) {
    const { port1, port2 } = new MessageChannel();
    const workerData: BoundTask = { ...task, port: port2, ended: this.flag };
    this.port = port1;
    this.worker = new Worker(packagePath(FILE), { workerData, transferList: [port2], execArgv: [] });
    // If it fails, the search goes on alone, and meets any fault of the model itself.
    this.worker.on('error', () => Atomics.store(this.flag, 0, 1)).unref();
  }

  get hasEnded(): boolean {
    return Atomics.load(this.flag, 0) !== 0;
  }

  *news(): Generator<News> {
    for (let next; (next = receiveMessageOnPort(this.port));) yield next.message as News;
  }

  /** Leaves the processor to the thread for a moment. */
  wait(milliseconds: number): void {
    Atomics.wait(this.flag, 0, 0, milliseconds);
  }

  offer(plan: Float64Array): void {
    this.port.postMessage(plan);
  }

  stop(): void {
    this.port.close();
    void this.worker.terminate();
  }
}
