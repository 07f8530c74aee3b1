import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { packagePath } from '../../../src/model/package-path.js';

const addressOf = (path) => JSON.stringify(pathToFileURL(packagePath(path)).href);

// Node cannot load TypeScript, and the built program exports only the library. Test files may run side by side.
const folder = `dist/test/${process.env.VITEST_POOL_ID}`;
await build({
  input: packagePath('test/storage/database/internals.ts'),
  platform: 'node',
  external: /^[\w@][^:]*$/,
  output: { dir: packagePath(folder), cleanDir: true },
});

/** Runs a script in a process of its own, with internals.ts as `steeltime` and the words as `args`. */
export async function inProcess(script, ...words) {
  const whole = `import * as steeltime from ${addressOf(`${folder}/internals.js`)}; const args = process.argv.slice(1); ${script}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', whole, ...words.map(String)]);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (output[stream] += text));
  const [status, signal] = await once(child, 'close');
  return { status, signal, ...output };
}

/**
 * A script's start that kills the process just before its nth SQL statement that could write, or before its
 * COMMIT. The cache is made tiny, so that by then half-written pages are in the file itself.
 */
export const killAt = (moment) => `
  const Sqlite = (await import(${addressOf('node_modules/better-sqlite3/lib/index.js')})).default;
  const statements = Object.getPrototypeOf(new Sqlite(':memory:').prepare('SELECT 1'));
  const { run } = statements;
  let count = 0, writing = false;
  statements.run = function (...values) {
    if (this.source.startsWith('BEGIN')) this.database.pragma('cache_size = 1');
    const control = /^(BEGIN|COMMIT|SAVEPOINT|RELEASE)/.test(this.source);
    writing ||= !control || this.source === 'BEGIN IMMEDIATE';
    const now = ${JSON.stringify(moment)};
    if (now === 'commit' ? writing && this.source === 'COMMIT' : !control && ++count === now) process.kill(process.pid, 'SIGKILL');
    const result = run.apply(this, values);
    if (now === 'done' && writing && this.source === 'COMMIT') process.kill(process.pid, 'SIGKILL');
    return result;
  };`;
