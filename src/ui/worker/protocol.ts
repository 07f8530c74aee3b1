import type { Finding } from '../../model/checks/finding.js';
import type { AnyProgress } from '../../output/text/progress-text.js';
import type { Engine } from './engine.js';

export type Method = keyof Engine;

export interface Request {
  readonly id: number;
  readonly method: Method;
  readonly args: readonly unknown[];
}

export type Reply =
  | { readonly type: 'value'; readonly id: number; readonly value: unknown }
  | {
      readonly type: 'error';
      readonly id: number;
      readonly message: string;
      readonly exitCode: number;
      readonly findings: readonly Finding[];
    }
  /** The question had to wait for ranges. They have come, or the plan is replaced. Ask again if it is still on screen. */
  | { readonly type: 'postponed'; readonly id: number }
  | { readonly type: 'progress'; readonly progress: AnyProgress }
  | { readonly type: 'warning'; readonly message: string };

export interface EngineData {
  readonly path: string;
  /** Requests with ids up to this one are cancelled. It is shared memory, since a running solver reads no messages. */
  readonly cancelledUpTo: Int32Array;
}
