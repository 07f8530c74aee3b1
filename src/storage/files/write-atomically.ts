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
import { fileError } from '../../model/errors.js';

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
      renameSync(draft, target);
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
    rmSync(draft, { force: true });
  }
}
