import { readdirSync } from 'node:fs';
import { requireName } from '../model/data/names.js';
import { packagePath } from '../model/package-path.js';

export function exampleNames(): string[] {
  return readdirSync(packagePath('seeds'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();
}

/** The folder of CSV files that holds an example. */
export const examplePath = (name: string): string => packagePath('seeds', requireName('example', name, exampleNames()));
