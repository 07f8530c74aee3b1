import { parentPort, workerData } from 'node:worker_threads';
import { DataError, messageOf, SteeltimeError } from '../../model/errors.js';
import { openPlan } from '../../library/open-plan.js';
import { Engine, type Watch } from './engine.js';
import type { EngineData, Reply, Request } from './protocol.js';
import { Postponed } from './ranging-thread.js';

const { path, cancelledUpTo } = workerData as EngineData;
const send = (reply: Reply): void => parentPort!.postMessage(reply);

let running = 0;
const watch: Watch = {
  cancelled: () => Atomics.load(cancelledUpTo, 0) >= running,
  onProgress: (progress) => send({ type: 'progress', progress }),
};
const engine = new Engine(await openPlan(path), watch, (message) => send({ type: 'warning', message }));

async function serve(request: Request): Promise<void> {
  const { id, method, args } = request;
  running = id;
  try {
    send({ type: 'value', id, value: await (engine[method] as (...values: readonly unknown[]) => unknown)(...args) });
  } catch (error) {
    if (error instanceof Postponed) return void error.over.then(() => send({ type: 'postponed', id }));
    send({
      type: 'error',
      id,
      message: messageOf(error),
      exitCode: error instanceof SteeltimeError ? error.exitCode : 1,
      findings: error instanceof DataError ? error.findings : [],
    });
  }
}

// One at a time, in order: a query must see the solve that was asked for before it.
let queue = Promise.resolve();
parentPort!.on('message', (request: Request) => void (queue = queue.then(() => serve(request))));
