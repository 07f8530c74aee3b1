import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeData, memoryPlan } from '../../src/index.js';
import { writeDocument } from '../../src/output/documents/write-document.js';
import { scratch } from '../support/run.js';
import { readPage } from './helpers.js';

const PLACES = { Lyon: [45.8, 4.8], Porto: [41.1, -8.6], Paris: [48.9, 2.4], '<b>Rome': [41.9, 12.5] };

async function pageOf(places) {
  const site = (name, cells) => ({ site: name, latitude: places[name]?.[0], longitude: places[name]?.[1], ...cells });
  const depots = { Lyon: 10, Porto: 900 };
  const towns = { Paris: 40, '<b>Rome': 10 };
  const data = makeData({
    periods: [{ period: 'Year' }],
    materials: [{ material: 'Goods', unit: 't' }],
    sites: [
      ...Object.keys(depots).map((name) => site(name, { status: 'optional' })),
      ...Object.keys(towns).map((name) => site(name)),
    ],
    site_periods: Object.entries(depots).map(([name, cost]) => ({ site: name, fixed_cost: cost })),
    material_periods: [
      ...Object.keys(depots).map((name) => ({ material: 'Goods', site: name, buy_price: 1 })),
      ...Object.entries(towns).map(([name, demand]) => ({ material: 'Goods', site: name, demand })),
    ],
    lanes: Object.keys(depots).flatMap((from) => Object.keys(towns).map((to) => ({ from_site: from, to_site: to }))),
  });
  const path = join(scratch(), 'plan.html');
  await writeDocument(await memoryPlan(data).solve(), path);
  return readPage(path);
}

const spotsOf = (html) =>
  [...html.matchAll(/<g class="(\w+)" transform="translate\((\S+) (\S+)\)"><title>(.*?)</g)].map(
    ([, mark, x, y, name]) => ({ mark, x: Number(x), y: Number(y), name }),
  );

test('the map has north up, marks what is open, and draws flows as wide as they are large', async () => {
  const page = await pageOf(PLACES);
  const { html } = page.sections.Map;
  const spots = spotsOf(html);
  const by = (axis) => spots.toSorted((a, b) => a[axis] - b[axis]).map(({ name }) => name.slice(-4));
  expect(by('x')).toEqual(['orto', 'aris', 'Lyon', 'Rome']);
  expect(by('y').slice(0, 2)).toEqual(['aris', 'Lyon']);
  expect(Object.fromEntries(spots.map(({ name, mark }) => [name, mark]))).toMatchObject({
    Lyon: 'opened',
    Porto: 'shut',
  });
  const flows = [...html.matchAll(/: (\d+) t<\/title><path d="[^"]+" fill="none" stroke-width="(.*?)"/g)];
  expect(flows.map(([, quantity, width]) => [Number(quantity), Number(width)])).toEqual([
    [40, 12],
    [10, 3],
  ]);
  expect(page.html).not.toMatch(/<b>Rome|https?:|<script/);
});

test.each([
  ['one place', { Lyon: [45, 5], Paris: [45, 5] }],
  ['both sides of the date line', { Lyon: [-17, 178], Paris: [-14, -172] }],
  ['opposite ends of the earth', { Lyon: [0, 0], Paris: [0, 180] }],
  ['the poles', { Lyon: [90, 0], Paris: [-90, 0] }],
])('sites at %s are all in view, and those without coordinates are named', async (_, places) => {
  const { html, text } = (await pageOf(places)).sections.Map;
  const [, width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(html).map(Number);
  expect(spotsOf(html).map(({ x, y }) => x > 0 && x < width && y > 0 && y < height)).toEqual([true, true]);
  expect(html).not.toMatch(/NaN|Infinity/);
  expect(text).toContain('latitude and longitude: Porto and <b>Rome.');
});

test('a network without coordinates has no map', async () => {
  const titles = Object.keys((await pageOf({})).sections);
  expect(titles).toContain('Flows between sites');
  expect(titles).not.toContain('Map');
});
