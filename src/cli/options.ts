import type { Options, PositionalOptions } from 'yargs';

export const PLAN = {
  type: 'string',
  demandOption: true,
  describe: 'A plan file',
} as const satisfies PositionalOptions;
export const MODEL = {
  type: 'string',
  demandOption: true,
  describe: 'A plan file, or a folder of CSV files or a workbook',
} as const satisfies PositionalOptions;
export const JSON_FLAG = { json: { type: 'boolean', describe: 'Print JSON' } } as const satisfies Record<
  string,
  Options
>;

export const text = (describe: string): { type: 'string'; requiresArg: true; describe: string } => ({
  type: 'string',
  requiresArg: true,
  describe,
});

/** A number option that refuses what is not one. */
export function amount(
  name: string,
  describe: string,
  least = 0,
  most = Infinity,
): { type: 'string'; requiresArg: true; describe: string; coerce: (typed: string) => number } {
  const coerce = (typed: string): number => {
    if (Number(typed) > most) throw new Error(`--${name} is a share, of ${most} at most. For 5%, give 0.05.`);
    if (String(typed).trim() !== '' && Number.isFinite(Number(typed)) && Number(typed) >= least) return Number(typed);
    throw new Error(`--${name} must be a number${least > -Infinity ? ` of ${least} or more` : ''}, not "${typed}".`);
  };
  return { ...text(describe), coerce };
}

export const READ = {
  decimal: { choices: ['point', 'comma'], describe: 'The decimal mark, where files leave it in doubt' },
  encoding: text('The code page of text files, such as windows-1250'),
} as const satisfies Record<string, Options>;

/** For a planner's own sheets. */
export const SHEETS = {
  ...READ,
  reading: text('A file that says what your own sheets and columns hold'),
  answer: text('Answer a question on your own sheets, as QUESTION=ANSWER. Repeat it for each'),
} as const satisfies Record<string, Options>;

export const VIEW = {
  scenario: text('Use this scenario'),
  stochastic: { type: 'boolean', describe: 'Plan for the scenarios at once, by their weights or else equally' },
  release: text(
    'Drop families of limits: capacity, minimums, storage, cover, activity-limits, fleet, terminals, lane-limits, throughput',
  ),
} as const satisfies Record<string, Options>;

export const SEARCH = {
  'time-limit': amount('time-limit', 'Stop each solve after this many seconds'),
  gap: amount('gap', 'With choices: accept a plan within this share of the best, such as 0.01', 0, 1),
} as const satisfies Record<string, Options>;
