import { DataError } from '../errors.js';

/** Days and shifts are left out, since their length differs from plant to plant. */
const SECONDS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(m|mins?|minutes?)$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
];
const secondsIn = (unit: string): number | undefined => SECONDS.find(([name]) => name.test(unit))?.[1];

const SPEED = /^(.*?[\d)])\s*(?:\p{L}+\s*)??(?:\/|\bper |\ban? )\s*(\p{L}+)$/iu;
const TIME = /^(.*?[\d)])\s*(\p{L}+)(?:\s+each|(?:\s*\/\s*|\s+(?:per|an?)\s+)\p{L}+)?$/iu;

/** A speed or a time, in a facility's own unit of capacity. */
export interface Pace {
  readonly kind: 'speed' | 'time';
  readonly value: number;
}

/** Reads `120/h`, `2 t a minute`, `30 s` or `1.5 min each`. Undefined where the text names no unit of time. */
export function readPace(text: string, capacityUnit: string, read: (number: string) => number): Pace | undefined {
  // Every unit of time has one of these letters, and the patterns take milliseconds to compile.
  if (!/[smh]/i.test(text)) return undefined;
  for (const [kind, pattern] of [
    ['speed', SPEED],
    ['time', TIME],
  ] as const) {
    const [, amount = '', unit = ''] = pattern.exec(text.trim()) ?? [];
    const seconds = secondsIn(unit);
    if (seconds === undefined) continue;
    const own = secondsIn(capacityUnit.split(/[ -]/).at(-1)!);
    if (own === undefined)
      throw new DataError(
        `This facility's capacity is counted in ${capacityUnit}, not in hours or minutes. Enter a plain number.`,
      );
    return { kind, value: kind === 'speed' ? (read(amount) * own) / seconds : (read(amount) * seconds) / own };
  }
  return undefined;
}
