import { contours } from 'd3-contour';
import { markup, type Content, type Markup } from '../page/markup.js';
import { fixed } from '../../model/format.js';
import { truncate } from '../text/width.js';
import { levelText, shade, type Surface } from './surface.js';

const SAMPLES = 41;
const [LEFT, TOP, WIDTH, HEIGHT] = [72, 10, 480, 360];
const TICKS = [-1, -0.5, 0, 0.5, 1];

/** Round values strictly between the two, about eight of them. */
function levelsBetween(least: number, most: number): { levels: number[]; decimals: number } {
  const power = Math.floor(Math.log10((most - least) / 10));
  const step = 10 ** power * [1, 2, 5, 10].find((factor) => factor * 10 ** power * 10 >= most - least)!;
  const first = Math.floor(least / step) + 1;
  return {
    levels: Array.from({ length: Math.ceil(most / step) - first }, (_, n) => (first + n) * step),
    decimals: Math.max(0, -Math.floor(Math.log10(step) + 1e-9)),
  };
}

/** Bands of equal response, each line labelled with its value. */
export function contourPlot({ title, across, up, at }: Surface): Markup {
  const coded = (n: number): number => (2 * n) / (SAMPLES - 1) - 1;
  const values = Array.from({ length: SAMPLES ** 2 }, (_, n) => at(coded(n % SAMPLES), coded(Math.floor(n / SAMPLES))));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const { levels, decimals } = most > least ? levelsBetween(least, most) : { levels: [], decimals: 0 };
  const x = (level: number): number => LEFT + (WIDTH * (level + 1)) / 2;
  const y = (level: number): number => TOP + (HEIGHT * (1 - level)) / 2;
  // d3 puts each sample in the middle of its cell, and closes its rings half a cell outside the last.
  const levelOf = (position: number): number => Math.min(1, Math.max(-1, coded(position - 0.5)));
  const bands = contours()
    .size([SAMPLES, SAMPLES])
    .thresholds(levels)(values)
    .map(({ value, coordinates }) => ({
      value,
      rings: coordinates.flat().map((ring) => ring.map((p) => p.map(levelOf))),
    }));

  const shapes = bands.map(({ rings }, n) => {
    const path = rings.map((ring) => [ring.map(([a, b], i) => markup`${i === 0 ? 'M' : 'L'}${x(a!)} ${y(b!)}`), 'Z']);
    return markup`<path d="${path}" fill="${shade((n + 1) / bands.length)}" fill-rule="evenodd" stroke="#1f3a5f" stroke-width=".6"/>`;
  });
  const taken: number[][] = [];
  const labels = bands.map(({ value, rings }): Content => {
    const clear = ([a, b]: number[]): boolean =>
      Math.abs(a!) < 0.86 &&
      Math.abs(b!) < 0.94 &&
      taken.every(([c, d]) => Math.abs(a! - c!) > 0.3 || Math.abs(b! - d!) > 0.1);
    const [spot] = rings
      .flat()
      .filter(clear)
      .sort((p, q) => Math.hypot(...p) - Math.hypot(...q));
    if (!spot) return undefined;
    taken.push(spot);
    return markup`<text x="${x(spot[0]!)}" y="${y(spot[1]!) + 4}" text-anchor="middle" stroke="#fff" stroke-width="3" paint-order="stroke">${fixed(value, decimals)}</text>`;
  });
  const ticks = TICKS.map(
    (level) =>
      markup`<text x="${x(level)}" y="${TOP + HEIGHT + 16}" text-anchor="middle">${levelText(across, level)}</text><text x="${LEFT - 6}" y="${y(level) + 4}" text-anchor="end">${levelText(up, level)}</text>`,
  );
  const frame = (paint: Markup): Markup =>
    markup`<rect x="${LEFT}" y="${TOP}" width="${WIDTH}" height="${HEIGHT}" ${paint}/>`;
  const size = [LEFT + WIDTH + 28, TOP + HEIGHT + 44] as const;
  return markup`<svg width="${size[0]}" viewBox="0 0 ${size[0]} ${size[1]}" role="img" aria-label="${title}">
${frame(markup`fill="${shade(0)}"`)}${shapes}${frame(markup`fill="none" stroke="#586574"`)}${labels}${ticks}
<text x="${x(0)}" y="${size[1] - 6}" text-anchor="middle" font-weight="600">${truncate(across.name, 70)}</text>
<text transform="translate(14 ${y(0)}) rotate(-90)" text-anchor="middle" font-weight="600">${truncate(up.name, 55)}</text>
</svg>`;
}
