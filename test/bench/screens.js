// The real program in a pseudo-terminal, read through a terminal emulator.
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { clearTimeout, setTimeout } from 'node:timers';
import { setTimeout as pause } from 'node:timers/promises';
import headless from '@xterm/headless';
import { spawn } from 'node-pty';
import { BIN, freshPlan, median, native, scratch, steeltime } from './measure.js';
import { print, target, time } from './report.js';

const [UP, DOWN, RIGHT] = ['\x1b[A', '\x1b[B', '\x1b[C'];
/** A person's pause between edits, in milliseconds. */
const THINKING = 700;

/** Gives `work` a function that types keys, and returns the seconds until the screen's text satisfies `shown`. */
async function inTerminal(plan, work) {
  const size = { cols: 120, rows: 40 };
  const screen = new headless.Terminal({ ...size, allowProposedApi: true });
  const child = spawn(process.execPath, [BIN, plan], { ...size, name: 'xterm-256color' });
  const text = () =>
    Array.from({ length: size.rows }, (_, n) => screen.buffer.active.getLine(n).translateToString(true)).join('\n');
  let watch;
  child.onData((data) => {
    // The emulator's own delay is not the program's.
    const arrived = performance.now();
    screen.write(data, () => watch?.(arrived));
  });
  const press = (keys, shown) =>
    new Promise((resolve, reject) => {
      const before = text();
      const timer = setTimeout(() => reject(new Error(`The screen stayed at:\n${text()}`)), 60_000);
      const began = performance.now();
      watch = (arrived) => {
        if (!shown(text(), before)) return;
        clearTimeout(timer);
        resolve((arrived - began) / 1000);
      };
      child.write(keys);
    });
  try {
    await press('', (now) => now.includes('· current'));
    return await work(press);
  } finally {
    await new Promise((resolve) => (child.onExit(resolve), child.kill()));
  }
}

/** The thing to jump to, the keys that lead to a cell of it, and the new value. */
const EDITS = {
  prices: (n) => [`Packer ${n} line 1 / Pack SKU 1`, DOWN + DOWN, 5.2 - n / 5],
  limits: (n) => [`Packer ${n} line 2`, DOWN + RIGHT.repeat(6), 25_000],
  yields: (n) => [`Packer ${n} line 3 / Pack SKU 3`, DOWN.repeat(4), 1.2 + n / 20],
};
const impact = (text) => /Total cost .* iterations?, [\d,]+ ms/.exec(text)?.[0];

export async function edit() {
  const { path } = await freshPlan('network', 1);
  const clp = native('clp', path, JSON.parse(steeltime('solve', path, '--json').stdout).objective);
  const references = [];
  const seconds = { prices: [], limits: [], yields: [] };
  await inTerminal(path, async (press) => {
    await press('U', (now) => now.includes('[Update]'));
    for (const n of [1, 2, 3, 4, 5, 6, 7]) {
      for (const kind of Object.keys(EDITS)) {
        const [thing, keys, value] = EDITS[kind](n);
        await press(`:${thing}\r${keys}${value.toFixed(2)}`, (now) => now.includes(value.toFixed(2)));
        await pause(THINKING);
        seconds[kind].push(await press('\r', (now, before) => impact(now) && impact(now) !== impact(before)));
      }
      await pause(THINKING);
      references.push(clp().seconds);
    }
  });
  const medians = Object.entries(seconds).map(([kind, each]) => `${kind} ${time(median(each))}`);
  print(`\nEdits: ${medians.join(', ')}; the first took ${time(seconds.prices[0])}.`);
  target(
    'One edit in Update mode',
    median(Object.values(seconds).flat()),
    0.4,
    '`clp`',
    references[0] && median(references),
  );
}

/** Goes down material_periods, the network's largest table, so that most presses scroll. */
export async function keys() {
  const smallest = scratch('rolling-mill.db');
  steeltime('new', smallest, '--example', 'rolling-mill');
  const seconds = [[], []];
  await inTerminal((await freshPlan('network', 1)).path, (large) =>
    inTerminal(smallest, async (small) => {
      for (const press of [large, small]) await press('D:material_periods\r', (now) => now.includes('buy_min'));
      await pause(2 * THINKING);
      const moved = (now, before) => now !== before;
      for (let n = 0; n < 200; n++) {
        seconds[0].push(await large(DOWN, moved));
        await pause(30);
        seconds[1].push(await small(Math.floor(n / 5) % 2 ? UP : DOWN, moved));
        await pause(30);
      }
    }),
  );
  target('A key press, on the largest table', median(seconds[0]), 1.5, 'that on `rolling-mill`', median(seconds[1]));
}
