import process from 'node:process';

/**
 * `patience` is the seconds after which another solver is stopped. A measure takes the median of `runs`, or of as many
 * as fit in `repeatFor` seconds.
 */
export const effort = { patience: 60, runs: 7, repeatFor: 25 };
export const QUICK = { patience: 10, runs: 3, repeatFor: 6 };

export const print = (line = '') => process.stdout.write(`${line}\n`);
export const printRow = (cells) => print(`| ${cells.join(' | ')} |`);

export function printHead(cells) {
  print();
  printRow(cells);
  print(`|${'---|'.repeat(cells.length)}`);
}

export function time(seconds) {
  if (seconds === undefined) return '–';
  if (seconds === Infinity) return `over ${effort.patience} s`;
  return seconds < 0.0995 ? `${(1000 * seconds).toPrecision(2)} ms` : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

export const memory = (megabytes) => `${Math.round(megabytes)} MB`;

const targets = [];

/** Notes that `measured` should be at most `most` × `reference`. A reference that is not installed is undefined. */
export function target(what, measured, most, name, reference, { show = time, model = '' } = {}) {
  const ratio = measured / (reference === Infinity ? effort.patience : reference);
  const shown = `${reference === Infinity ? 'under ' : ''}${ratio.toFixed(2)}`;
  const missed = reference === Infinity ? 'unknown' : '**missed**';
  const verdict = reference === undefined ? ['–', 'skipped'] : [shown, ratio <= most ? 'met' : missed];
  const cells = [what, model, show(measured), `${most} × ${name} (${show(reference)})`, ...verdict];
  targets.push({ kind: what + name, ratio, cells });
}

/** Every model's figures, and then each target on the model that does worst. */
export function printTargets() {
  const kinds = [...new Set(targets.map(({ kind }) => kind))].map((kind) =>
    targets.filter((each) => each.kind === kind),
  );
  const worst = kinds.map((all) => all.reduce((most, each) => (each.ratio > most.ratio ? each : most)));
  for (const [model, rows] of [
    ...(targets.length > worst.length ? [['Model', kinds.flat()]] : []),
    ['Worst model', worst],
  ]) {
    printHead(['What', model, 'Measured', 'At most', 'Ratio', 'Target']);
    for (const { cells } of rows) printRow(cells);
  }
}
