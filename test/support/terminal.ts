import headless from '@xterm/headless';
import { spawn } from 'node-pty';
import { onTestFinished } from 'vitest';
import { BIN } from './run.js';

const CODES = {
  Enter: '\r',
  Esc: '\x1b[27u',
  Tab: '\t',
  Up: '\x1b[A',
  Down: '\x1b[B',
  Right: '\x1b[C',
  Left: '\x1b[D',
  Del: '\x1b[3~',
  Home: '\x1b[H',
  End: '\x1b[F',
  Backspace: '\x7f',
  'Alt+Backspace': '\x1b\x7f',
  'Ctrl+Down': '\x1b[1;5B',
  F2: '\x1bOQ',
  F3: '\x1bOR',
  F4: '\x1bOS',
  ...Object.fromEntries(
    Object.entries({ F5: 15, F6: 17, F7: 18, F8: 19, F9: 20, F12: 24 }).map(([key, code]) => [key, `\x1b[${code}~`]),
  ),
  ...Object.fromEntries(
    [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter, n) => [`Ctrl+${letter}`, String.fromCharCode(n + 1)]),
  ),
};

/** The real program in a pseudo-terminal, read through a terminal emulator. */
export function openTerminal(words, { cwd, columns = 80, rows = 24, env = {}, bin = BIN } = {}) {
  const screen = new headless.Terminal({ cols: columns, rows, allowProposedApi: true });
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== 'NO_COLOR'));
  const child = spawn(process.execPath, [bin, ...words], {
    cols: columns,
    rows,
    cwd,
    name: 'xterm-256color',
    env: { ...inherited, FORCE_COLOR: '1', ...env },
  });
  let raw = '';
  let watchers = [];
  child.onData((data) => {
    raw += data;
    screen.write(data, () => watchers.forEach((watch) => watch()));
  });
  const exited = new Promise((resolve) => child.onExit(({ exitCode }) => screen.write('', () => resolve(exitCode))));
  onTestFinished(() => {
    child.kill('SIGKILL');
    return exited;
  });

  const text = () =>
    Array.from({ length: screen.rows }, (_, n) => screen.buffer.active.getLine(n)?.translateToString(true) ?? '').join(
      '\n',
    );
  const terminal = {
    screen,
    child,
    exited,
    text,
    raw: () => raw,
    /** Waits until the screen shows all of `wanted`, and returns it. */
    see: (...wanted) =>
      new Promise((resolve, reject) => {
        const timer = setTimeout(
          () => reject(new Error(`Never saw ${wanted.join(' and ')} on:\n${text()}`)),
          Number(process.env.SCREEN_WAIT ?? 120_000),
        );
        const watch = () => {
          if (!wanted.every((each) => (typeof each === 'string' ? text().includes(each) : each.test(text())))) return;
          clearTimeout(timer);
          watchers = watchers.filter((other) => other !== watch);
          resolve(text());
        };
        watchers.push(watch);
        watch();
      }),
    /** Presses named keys, and types anything else. A focus report follows, so that the keys never look like a paste. */
    press: (...keys) => child.write(`${keys.map((key) => CODES[key] ?? key).join('')}\x1b[I`),
    /** Types each answer, with Enter after it. */
    answer: (...answers) => terminal.press(...answers.flatMap((answer) => [answer, 'Enter'])),
    goTo: (name) => terminal.press(':', name, 'Enter'),
    paste: (rows) => child.write(`\x1b[200~${rows.map((row) => row.join('\t')).join('\r\n')}\r\n\x1b[201~`),
    resize(newColumns, newRows) {
      screen.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
  };
  return terminal;
}
