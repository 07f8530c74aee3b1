import type { Argv } from 'yargs';

export const defineExperiment = (cli: Argv): Argv => cli;
