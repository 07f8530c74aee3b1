import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DataError } from '../../../src/model/errors.js';
import { loadSource } from '../../../src/storage/files/load-source.js';
import { LIMITS } from '../../../src/model/limits.js';
import { fileOf, said, workbook } from './helpers.js';

async function refusal(path) {
  const error = await loadSource(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DataError);
  return error.message;
}

/** A workbook whose zip directory gives this size for its one sheet. */
function declaring(size) {
  const bytes = workbook({ periods: [['period'], ['Jan']] }, { after: { periods: ' '.repeat(5_000_000) } });
  bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/s0.xml') - 46 + 24);
  return fileOf('plan.xlsx', bytes);
}

test('a file past the limit', async () => {
  const path = fileOf('periods.csv', '');
  truncateSync(path, LIMITS.fileBytes + 1);
  expect(await refusal(path)).toContain('at most 200 MB');
});

test('too many rows', async () => {
  expect(await refusal(fileOf('periods.csv', `period\n${'a\n'.repeat(LIMITS.rows)}`))).toContain('2,000,000 rows');
});

test('too many columns', async () => {
  expect(await refusal(fileOf('periods.csv', `period,days\nJan${','.repeat(20_000)}`))).toContain('16,384 columns');
});

test('a wide table that would make too many rows', async () => {
  const names = Array.from({ length: 1500 }, (_, i) => `n${i}`);
  const { data: base } = await loadSource(fileOf('periods.csv', `period\n${names.join('\n')}`));
  const path = fileOf(
    'material_periods.csv',
    `material,column,${names}\n${names.map((name) => `${name},demand,1`).join('\n')}`,
  );
  await expect(loadSource(path, { base })).rejects.toThrow('2,000,000 rows');
});

test('a workbook that unpacks past the limit', async () => {
  expect(await refusal(declaring(LIMITS.unpackedWorkbookBytes + 1))).toContain('500 MB of unpacked workbook');
});

test('a workbook that unpacks to more than it says', async () => {
  expect(said(await loadSource(declaring(200)))).toContain('damaged');
});
