import { emitKeypressEvents, type Interface, type Key } from 'node:readline';
import type { Input } from './controller.js';

const NAMES: Readonly<Record<string, string>> = {
  up: '↑',
  down: '↓',
  left: '←',
  right: '→',
  return: 'Enter',
  enter: 'Enter',
  escape: 'Esc',
  tab: 'Tab',
  backspace: 'Backspace',
  delete: 'Del',
  pageup: 'PgUp',
  pagedown: 'PgDn',
  home: 'Home',
  end: 'End',
  f2: 'F2',
  f5: 'F5',
};

function nameOf({ name = '', ctrl, shift, sequence = '' }: Key): string | undefined {
  if (NAMES[name]) return name === 'tab' && shift ? 'Shift+Tab' : NAMES[name];
  if (ctrl) return `Ctrl+${name.toUpperCase()}`;
  const text = sequence.replaceAll('\x1b', '');
  return [...text].length === 1 ? text : undefined;
}

/**
 * Turns the terminal's bytes into keys and pastes. Node's reader is used rather than Ink's, which takes fast
 * typing for one key and cannot tell Backspace from Del.
 */
export function readKeyboard(input: NodeJS.ReadStream, deliver: (input: Input) => void): void {
  let pasted: string | undefined;
  emitKeypressEvents(input, { escapeCodeTimeout: 25 } as unknown as Interface);
  input.on('keypress', (_: unknown, key: Key) => {
    if (key.name === 'paste-start') return void (pasted = '');
    if (pasted !== undefined) {
      if (key.name !== 'paste-end') return void (pasted += key.sequence);
      deliver({ pasted });
      return void (pasted = undefined);
    }
    // Terminals with the extended keyboard protocol spell Esc out.
    if (key.sequence === '\x1b[27u') return deliver({ key: 'Esc' });
    // Esc with another key hard on its heels reads as Alt and that key.
    const sequence = key.sequence ?? '';
    const escapes = sequence.length - sequence.replaceAll('\x1b', '').length;
    const own = key.name === 'escape' || (key as { code?: string }).code !== undefined ? 1 : 0;
    for (let n = own; n < escapes; n++) deliver({ key: 'Esc' });
    const name = nameOf(key);
    if (name !== undefined) deliver({ key: name });
  });
}
