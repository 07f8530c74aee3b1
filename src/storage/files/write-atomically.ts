import { randomBytes } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { codeOf, fileError } from '../../model/errors.js';

/** Two seconds in all, which a scanner seldom outlasts. */
const WAITS = [10, 20, 50, 120, 300, 500, 500, 500];

/**
 * Leaves the old file or the whole new one, whenever the program is stopped.
 * write-file-atomic will not do: on a nearly full disk it takes a short write for a whole one.
 */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device is written to, never replaced.
    if (old && !old.isFile()) return writeFileSync(path, content);
    if (old) accessSync(path, constants.W_OK);
    const target = old ? realpathSync(path) : path;
    withDraftFile(target, old ? 0o600 : 0o666, (draft) => {
      writeFileSync(draft, content, { flush: true });
      if (old) chmodSync(draft, old.mode);
      renamePatiently(draft, target);
    });
  } catch (error) {
    throw fileError(`write ${path}`, error);
  }
}

/** Gives `work` an empty file beside `path`, and removes what is left of it afterwards. */
export function withDraftFile(path: string, mode: number, work: (draft: string) => void): void {
  const draft = `${path}.${randomBytes(4).toString('hex')}.tmp`;
  closeSync(openSync(draft, 'wx', mode));
  try {
    work(draft);
  } finally {
    try {
      patiently(() => rmSync(draft, { force: true }));
    } catch {
      // A draft that is left behind does no harm, and must not hide how the work went.
    }
  }
}

/** Windows refuses to rename a file, or to replace it, for as long as another program has it open. */
export function renamePatiently(from: string, to: string): void {
  try {
    patiently(() => renameSync(from, to));
  } catch (error) {
    if (!isHeld(error)) throw error;
    throw new Error('another program, such as Excel or a virus scanner, has it open. Close it there, and try again', {
      cause: error,
    });
  }
}

const isHeld = (error: unknown): boolean => /^(EPERM|EACCES|EBUSY)$/.test(codeOf(error));

function patiently(work: () => void): void {
  for (const milliseconds of WAITS) {
    try {
      return work();
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    }
  }
  work();
}
