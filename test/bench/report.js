import process from 'node:process';

/** The seconds after which another solver is stopped. */
export const PATIENCE = 60;

export const print = (line = '') => process.stdout.write(`${line}\n`);
export const printRow = (cells) => print(`| ${cells.join(' | ')} |`);

export function printHead(cells) {
  print();
  printRow(cells);
  print(`|${'---|'.repeat(cells.length)}`);
}

export function time(seconds) {
  if (seconds === undefined) return '–';
  if (seconds === Infinity) return `over ${PATIENCE} s`;
  return seconds < 0.1 ? `${(1000 * seconds).toPrecision(2)} ms` : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

const targets = [];

/** Notes that `measured` should be at most `most` × `reference`. A reference that is not installed is undefined. */
export function target(what, measured, most, name, reference, show = time) {
  const ratio = measured / (reference === Infinity ? PATIENCE : reference);
  const shown = `${reference === Infinity ? 'under ' : ''}${ratio.toFixed(2)}`;
  const missed = reference === Infinity ? 'unknown' : '**missed**';
  const verdict = reference === undefined ? ['–', 'skipped'] : [shown, ratio <= most ? 'met' : missed];
  targets.push([what, show(measured), `${most} × ${name} (${show(reference)})`, ...verdict]);
}

export function printTargets() {
  printHead(['What', 'Measured', 'At most', 'Ratio', 'Target']);
  targets.forEach(printRow);
}
