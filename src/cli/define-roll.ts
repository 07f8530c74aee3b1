import type { Argv } from 'yargs';

export const defineRoll = (cli: Argv): Argv => cli;
