import { emitKeypressEvents, type Key } from 'node:readline';
import { PassThrough } from 'node:stream';

const NAMES: Readonly<Record<string, string>> = {
  up: '↑',
  down: '↓',
  left: '←',
  right: '→',
  return: 'Enter',
  enter: 'Enter',
  tab: 'Tab',
  backspace: 'Backspace',
  delete: 'Del',
  insert: 'Ins',
  pageup: 'PgUp',
  pagedown: 'PgDn',
  home: 'Home',
  end: 'End',
};

/** Sequences that Node does not know, or would take for Esc and another key. */
const SEQUENCES: Readonly<Record<string, string>> = {
  '\x1b[27u': 'Esc',
  '\x1b\x7f': 'Alt+Backspace',
  '\x1b\b': 'Alt+Backspace',
  '\x1b\r': 'Alt+Enter',
  // What Option with an arrow sends on a Mac.
  '\x1bb': 'Ctrl+←',
  '\x1bf': 'Ctrl+→',
};

function namesOf({ name = '', ctrl, shift, sequence = '', code }: Key & { readonly code?: string }): string[] {
  if (SEQUENCES[sequence]) return [SEQUENCES[sequence]];
  // Esc with another key hard on its heels reads as Alt and that key.
  const before = sequence.startsWith('\x1b') && code === undefined ? ['Esc'] : [];
  const named = NAMES[name] ?? (/^f\d+$/.test(name) ? name.toUpperCase() : undefined);
  if (name === 'tab' && shift) return [...before, 'Shift+Tab'];
  if (ctrl) return [...before, `Ctrl+${named ?? name.toUpperCase()}`];
  const text = sequence.replace('\x1b', '');
  return [...before, ...(named ? [named] : [...text].length === 1 ? [text] : [])];
}

/** The end of `text` that may be the start of a key's sequence, with the rest still to come. */
// eslint-disable-next-line no-control-regex
export const unfinished = (text: string): string => /\x1b(?:O|\[[\d;]*)?$/.exec(text)?.[0] ?? '';

/**
 * The keys in a terminal's text. Node's reader is used rather than Ink's, which takes fast typing for one key and
 * cannot tell Backspace from Del.
 */
export function decodeKeys(text: string): string[] {
  // eslint-disable-next-line no-control-regex
  return text.split(/(?=\x1b)/).flatMap((part) => {
    // Node would wait for ever for the rest of these, and swallow the next key.
    if (unfinished(part) === part) return part.length > 2 || part === '' ? [] : ['Esc', ...part.slice(1)];
    const keys: string[] = [];
    const stream = new PassThrough();
    emitKeypressEvents(stream);
    stream.on('keypress', (_: unknown, key: Key) => keys.push(...namesOf(key)));
    stream.emit('data', part.replaceAll('\r\n', '\r'));
    return keys;
  });
}
