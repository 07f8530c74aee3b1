import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/model/package-path.js';
import { BIN, scratch } from '../support/run.js';

test("the tutorial's commands run, and print what it shows", () => {
  const cwd = scratch();
  const blocks = [...readFileSync(packagePath('docs/tutorial.md'), 'utf8').matchAll(/```(sh|text)\n(.*?)```/gs)];
  expect(blocks.length).toBeGreaterThan(8);
  let printed = '';
  for (const [, kind, text] of blocks) {
    if (kind === 'text') expect(printed).toContain(text);
    else {
      // The tutorial ends by making the plan infeasible, which exits with 3.
      const run = spawnSync(
        'sh',
        ['-ec', `steeltime() { "${process.execPath}" "${BIN}" "$@" || [ $? = 3 ]; }\n${text}`],
        { cwd, encoding: 'utf8' },
      );
      expect(run.status, run.stderr).toBe(0);
      printed = run.stdout;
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
