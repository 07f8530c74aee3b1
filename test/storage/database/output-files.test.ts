import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFileAtomically } from '../../../src/storage/files/write-atomically.js';
import { scratch } from '../../support/run.js';

test.runIf(process.platform !== 'win32')('replacing a file keeps its permissions and the links to it', () => {
  const folder = scratch();
  const [file, link] = ['plan.lp', 'latest.lp'].map((name) => join(folder, name));
  writeFileSync(file, 'old');
  chmodSync(file, 0o640);
  symlinkSync(file, link);
  writeFileAtomically(link, 'new');
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['new', 0o640]);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(() => writeFileAtomically(folder, 'new')).toThrow('it is a folder');
  expect(readdirSync(folder)).toHaveLength(2);
});
