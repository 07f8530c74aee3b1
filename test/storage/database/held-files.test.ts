import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeFileAtomically } from '../../../src/storage/files/write-atomically.js';
import { scratch } from '../../support/run.js';

// Only Windows refuses to rename over an open file, so its refusal is played here.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
afterEach(() => void renameSync.mockReset());

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function oldFile() {
  const file = join(scratch(), 'report.xlsx');
  writeFileSync(file, 'old');
  return file;
}

test('a file that is held for a moment is replaced', () => {
  const file = oldFile();
  for (const code of ['EPERM', 'EBUSY', 'EACCES']) renameSync.mockImplementationOnce(failing(code));
  writeFileAtomically(file, 'new');
  expect(readFileSync(file, 'utf8')).toBe('new');
});

test.each([
  ['EPERM', 'another program, such as Excel or a virus scanner, has it open'],
  ['ENOSPC', 'the disk is full'],
])('a lasting %s names its cause, and leaves the old file', (code, cause) => {
  const file = oldFile();
  renameSync.mockImplementation(failing(code));
  expect(() => writeFileAtomically(file, 'new')).toThrow(`Cannot write ${file}: ${cause}`);
  expect([readFileSync(file, 'utf8'), readdirSync(dirname(file))]).toEqual(['old', ['report.xlsx']]);
});
