import writeFileAtomic from 'write-file-atomic';
import { fileError } from '../errors.js';

/** Leaves the old file or the whole new one, whenever the program is stopped. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  try {
    writeFileAtomic.sync(path, typeof content === 'string' ? content : Buffer.from(content));
  } catch (error) {
    throw fileError(`write ${path}`, error);
  }
}
