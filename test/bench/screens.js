// The real program in a pseudo-terminal, read through a terminal emulator.
import { readFileSync, writeFileSync } from 'node:fs';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { clearTimeout, setTimeout } from 'node:timers';
import { setTimeout as pause } from 'node:timers/promises';
import headless from '@xterm/headless';
import { spawn } from 'node-pty';
import { DOWN, editsOf, UP } from './edits.js';
import { BIN, freshPlan, median, native, scratch, steeltime } from './measure.js';
import { effort, printHead, printRow, target, time } from './report.js';

const [CTRL_D, CTRL_U] = ['\x04', '\x15'];
const FIRST_SCREEN = 'Needs attention';
/** A person's pause between edits, in milliseconds. */
const THINKING = 700;
/** A frame can arrive in parts. */
const SETTLING = 150;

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
    return await work(press, text);
  } finally {
    await new Promise((resolve) => (child.onExit(resolve), child.kill()));
  }
}

/** The sentence on the last change, once the header shows the draft's plan. */
const impact = (text) => /· draft *\n/.test(text) && /\n (Total cost|Profit) .*/.exec(text)?.[0];
const moved = (now, before) => now !== before;

/** Opens a solved plan, makes some edits in Update mode, and gives the seconds of each. */
function editSession(path, edits) {
  return inTerminal(path, async (press, text) => {
    // A planner sees the first screen, which sets the ranging going.
    if (!text().includes(FIRST_SCREEN)) await press('', (now) => now.includes(FIRST_SCREEN));
    await press(CTRL_U, (now) => now.includes('[Update]'));
    // A move to the right changes only colours, so any frame will do.
    const move = async (keys, shown = () => true) => keys && (await press(keys, shown), await pause(SETTLING));
    const seconds = [];
    for (const { thing, column, value, firstKeys, thenKeys } of edits) {
      await press(`:${thing}\r`, (now) => `${now.split('\n')[1]} `.startsWith(` ${thing} `));
      await pause(SETTLING);
      await move(firstKeys);
      while (!text().includes(`\n ${column} (`)) await move(DOWN, moved);
      await move(thenKeys);
      await press(String(value), (now) => now.includes(String(value)));
      await pause(seconds.length === 0 ? 2 * THINKING : THINKING);
      seconds.push(await press('\r', (now, before) => impact(now) && impact(now) !== impact(before)));
    }
    return seconds;
  });
}

/** Each session makes the same five edits, and starts one further on. So each first edit is also timed as a later one. */
export async function edit(kinds) {
  for (const model of kinds) {
    const { path } = await freshPlan(model, 1);
    const { objective } = JSON.parse(steeltime('solve', path, '--json').stdout);
    const clp = native('clp', path, objective);
    const edits = (await editsOf(path)).slice(0, 5).map((each) => ({ ...each, first: [], later: [] }));
    const solved = readFileSync(path);
    const references = [];
    for (let n = 0; n < effort.runs; n++) {
      writeFileSync(path, solved);
      const turned = edits.map((_, k) => edits[(n + k) % edits.length]);
      (await editSession(path, turned)).forEach((seconds, k) => turned[k][k === 0 ? 'first' : 'later'].push(seconds));
      for (let k = 0; k < 3; k++)
        if (references.reduce((sum, each) => sum + each, 0) < effort.repeatFor) references.push(clp().seconds);
    }
    printHead([`Edit of ${model}`, 'As the first', 'As a later one']);
    for (const { table, column, first, later } of edits)
      printRow([`${table}.${column}`, ...[first, later].map((all) => all.map(time).join(', '))]);
    const typicalEdit = median(edits.flatMap(({ later }) => later));
    target('An edit in Update mode', typicalEdit, 0.15, '`clp`', references[0] && median(references), { model });
    const pairs = edits.flatMap(({ first, later }) => first.map((seconds) => [seconds, median(later)]));
    const [first, later] = pairs.sort((a, b) => a[0] / a[1] - b[0] / b[1])[pairs.length >> 1];
    target('The first edit after opening', first, 1.3, 'the same edit later', later, { model });
  }
}

/** Goes down material_periods, the network's largest table, so that most presses scroll. */
export async function keys() {
  const smallest = scratch('rolling-mill.db');
  steeltime('new', smallest, '--example', 'rolling-mill');
  const seconds = [[], []];
  await inTerminal((await freshPlan('network', 1)).path, (large) =>
    inTerminal(smallest, async (small) => {
      for (const press of [large, small])
        await press(`${CTRL_D}:material_periods\r`, (now) => now.split('\n')[1].startsWith(' Trade and stock'));
      await pause(2 * THINKING);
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
