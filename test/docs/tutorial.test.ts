import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/model/package-path.js';
import { BIN, scratch } from '../support/run.js';
import { openTerminal } from '../support/terminal.js';

/** "⏎ 2 months from May ⏎ [Esc]" as the terminal's driver takes it. */
const keysIn = (text) =>
  text
    .split(/\s*(⏎|\[.*?\]|\n)\s*/)
    .filter((part) => part.trim())
    .map((part) => (part === '⏎' ? 'Enter' : part.replace(/^\[(.*)\]$/, '$1')));

/** Types a table of the page into its sheet, under the template's own headings. */
function fillSheet(path, name, table) {
  const book = XLSX.read(readFileSync(path));
  const [heads, , ...rows] = table
    .trim()
    .split('\n')
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  const [columns] = XLSX.utils.sheet_to_json(book.Sheets[name], { header: 1 });
  expect(columns).toEqual(expect.arrayContaining(heads));
  const valueOf = (text) => (text ? Number(text) || text : undefined);
  const typed = rows.map((row) => columns.map((column) => valueOf(row[heads.indexOf(column)])));
  XLSX.utils.sheet_add_aoa(book.Sheets[name], typed, { origin: 'A2' });
  writeFileSync(path, XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }));
}

test("the tutorial's keys and sheets give the screens that it shows", async () => {
  const cwd = scratch();
  const page = readFileSync(packagePath('docs/tutorial.md'), 'utf8');
  const steps = [...page.matchAll(/```(sh|keys|text)\n(.*?)```|Sheet `(\w+)`:\n\n(.*?)\n\n/gs)];
  expect(steps.length).toBeGreaterThan(25);
  let ui;
  for (const [, kind, text, sheet, table] of steps) {
    if (sheet) fillSheet(join(cwd, 'foundry.xlsx'), sheet, table);
    else if (kind === 'keys') ui.press(...keysIn(text));
    else if (kind === 'text') await ui.see(...text.split('\n'));
    else
      for (const words of text
        .trim()
        .split('\n')
        .map((line) => line.split(' ').slice(1))) {
        if (words.length === 1) await (ui = openTerminal(words, { cwd })).see('? keys');
        else
          expect(spawnSync(process.execPath, [BIN, ...words], { cwd, encoding: 'utf8' })).toMatchObject({ status: 0 });
      }
  }
});

test('every link between the pages leads somewhere', () => {
  const pages = [
    packagePath('README.md'),
    ...readdirSync(packagePath('docs')).map((name) => packagePath('docs', name)),
  ];
  const links = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, link]) => join(dirname(page), link)),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});
