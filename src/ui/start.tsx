import { setImmediate as nextTurn } from 'node:timers/promises';
import { render } from 'ink';
import type { Plan } from '../library/plan.js';
import { goTo } from './commands/routing.js';
import { attempt, handle, settle, unpack } from './controller.js';
import { readKeyboard } from './input/keyboard.js';
import { App } from './state/app.js';
import { reasonOf } from './state/prompt.js';
import { frameOf } from './view/frame.js';
import { Painter } from './view/painter.js';
import { Screen } from './view/screen.js';

// The alternate screen, bracketed paste, no cursor and no line wrap.
const ENTER = '\x1b[?1049h\x1b[?2004h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[?7h\x1b[?2004l\x1b[?1049l\x1b[?25h';
const WATCH_MILLISECONDS = 700;

/** Runs the application until the user quits. The terminal is restored however that comes about. */
export async function start(plan: Plan | undefined, source?: string): Promise<void> {
  const { stdin, stdout } = process;
  let running = true;
  let quit!: () => void;
  let fail!: (error: unknown) => void;
  const ended = new Promise<void>((resolve, reject) => ([quit, fail] = [resolve, reject]));

  let due = false;
  let waiting = 0;
  const changed = (): void => {
    if (due) return;
    due = true;
    setImmediate(draw);
  };
  const app = new App(changed, quit);
  if (plan) await app.open(plan);

  stdout.write(ENTER);
  stdin.setRawMode(true);
  const painter = new Painter(stdout);
  // In debug mode Ink hands over each whole frame at once, which is what the painter needs.
  const ink = render(<Screen spans={[]} />, {
    stdout: painter as unknown as NodeJS.WriteStream,
    debug: true,
    exitOnCtrlC: false,
    patchConsole: false,
    isScreenReaderEnabled: false,
  });
  const restore = (): void => {
    if (!running) return;
    running = false;
    ink.unmount();
    stdout.write(LEAVE);
    stdin.setRawMode(false).pause();
  };

  function draw(): void {
    due = false;
    // Keys that are already waiting would make this frame stale at once.
    if (!running || waiting > 0) return;
    [app.width, app.height] = [painter.width, painter.rows];
    settle(app);
    painter.paint(frameOf(app), (spans) => ink.rerender(<Screen spans={spans} />));
  }

  // A turn between keys lets a command open its next prompt before the next key arrives.
  let keys = Promise.resolve();
  readKeyboard(stdin, (input) => {
    waiting++;
    keys = keys
      .then(async () => {
        if (!running) return;
        settle(app);
        for (const each of unpack(app, input)) {
          if (!running) return;
          settle(app);
          handle(app, each);
          await nextTurn();
        }
        if (--waiting === 0) changed();
      })
      .catch(fail);
  });
  stdout.on('resize', () => {
    painter.forget();
    changed();
  });
  const watch = setInterval(() => {
    try {
      const news = app.workbench.catchUp();
      if (news) app.say(news, 'warn');
    } catch (error) {
      app.say(reasonOf(error), 'bad');
    }
  }, WATCH_MILLISECONDS);
  process.once('exit', restore).once('uncaughtException', fail);
  for (const [signal, code] of [
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)
    process.once(signal, () => process.exit(code));

  try {
    draw();
    if (source !== undefined) void attempt(app, () => goTo(app, { screen: 'plan', source }));
    await ended;
  } finally {
    clearInterval(watch);
    restore();
    await app.close();
  }
}
