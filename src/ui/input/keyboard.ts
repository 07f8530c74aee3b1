import type { Readable } from 'node:stream';
import { decodeKeys, unfinished } from './decode-keys.js';
import { isBlock, type Input } from './input.js';

const START = '\x1b[200~';
const END = '\x1b[201~';
/** How long to wait for the rest of a key's sequence, or of a paste that the terminal did not mark. */
const KEY_MILLISECONDS = 25;
/** A paste that is silent for this long has lost its end, and must not keep the keyboard. */
const PASTE_MILLISECONDS = 3000;

/** Turns the terminal's bytes into keys and pastes, however they are cut into reads. */
export function readKeyboard(input: Readable, deliver: (input: Input) => void): void {
  let held = '';
  /** The start of a sequence that was given up on. */
  let dropped = '';
  let timer: NodeJS.Timeout | undefined;

  const deliverText = (text: string): void => {
    const keys = decodeKeys(text);
    if (!/[^\P{Cc}\t\r\n]/u.test(text) && isBlock(text)) deliver({ burst: text, keys });
    else for (const key of keys) deliver({ key });
  };
  const flush = (): void => {
    const text = held;
    [held, dropped] = ['', unfinished(text)];
    if (text.startsWith(START)) deliver({ broken: true });
    else deliverText(text);
  };

  input.setEncoding('utf8').on('data', (text: string) => {
    clearTimeout(timer);
    held += (dropped + text).startsWith(START) ? dropped + text : text;
    dropped = '';
    for (;;) {
      const [start, end] = [held.indexOf(START), held.indexOf(END)];
      if (start > 0 && (end < 0 || start < end)) {
        deliverText(held.slice(0, start));
        held = held.slice(start);
      } else if (end >= 0) {
        deliver(start === 0 ? { pasted: held.slice(START.length, end) } : { broken: true });
        held = held.slice(end + END.length);
      } else break;
    }
    if (held.startsWith(START)) timer = setTimeout(flush, PASTE_MILLISECONDS).unref();
    else if (unfinished(held) || (held.length > 1 && /[\t\r\n]/.test(held)))
      timer = setTimeout(flush, KEY_MILLISECONDS).unref();
    else flush();
  });
}
