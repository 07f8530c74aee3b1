import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { findRanging, type RangingTask } from '../../engine/solution/ranges.js';
import { loadHighs } from '../../engine/solver/highs.js';

// The screens come first. Only Linux gives each thread a priority of its own.
if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_LOW);
parentPort!.postMessage(findRanging(await loadHighs(), workerData as RangingTask));
