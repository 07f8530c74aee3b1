import { formatNumber } from '../../model/format.js';
import { shorten, widthOf } from '../text/width.js';
import { short, ticksUpTo } from './bar-chart.js';
import { markup, type Content, type Markup } from './markup.js';
import { COLORS } from './style.js';

/** Draws within a row: `x` places a value, and `y` is the row's middle. */
export type DrawRow = (x: (value: number) => number, y: number) => Content;

export interface RowChart {
  readonly title: string;
  readonly unit: string;
  readonly most: number;
  readonly rows: readonly { readonly label: string; readonly draw: DrawRow }[];
}

const [WIDTH, RIGHT, ROW, AXIS] = [560, 56, 19, 20];

/** Named rows over one scale that runs across, which suits long names better than columns do. */
export function rowChart({ title, unit, most, rows }: RowChart): Markup {
  const ticks = ticksUpTo(most);
  const top = ticks.at(-1)!;
  const labels = rows.map(({ label }) => shorten(label, 36));
  const left = 12 + 6.3 * Math.max(...labels.map(widthOf));
  const x = (value: number): number => left + ((WIDTH - RIGHT - left) * value) / top;
  const bottom = ROW * rows.length;
  const grid = ticks.map(
    (tick) =>
      markup`<path d="M${x(tick)} 0V${bottom}" stroke="#dde3ea"/><text x="${x(tick)}" y="${bottom + 14}" text-anchor="middle" fill="#586574">${short(tick, top)}</text>`,
  );
  const drawn = rows.map(({ draw }, n) => {
    const y = ROW * (n + 0.5);
    return markup`<text x="${left - 8}" y="${y + 4}" text-anchor="end">${labels[n]}</text>${draw(x, y)}`;
  });
  return markup`<figure><figcaption>${title} <span>${unit}</span></figcaption><svg viewBox="0 0 ${WIDTH} ${bottom + AXIS}" role="img" aria-label="${title}">${grid}${drawn}</svg></figure>\n`;
}

/** Row charts, two side by side where there is room. */
export const rowCharts = (charts: Content): Markup =>
  markup`<div class="charts" style="grid-template-columns:repeat(auto-fill,minmax(min(100%,440px),1fr))">${charts}</div>`;

/** Bars end to end, each in the color of its place, and then `text`. */
export function stackedBar(parts: readonly { readonly name: string; readonly value: number }[], text = ''): DrawRow {
  return (x, y) => {
    let end = 0;
    const bars = parts.map(({ name, value }, n) => {
      const start = end;
      end += Math.max(value, 0);
      return markup`<rect x="${x(start)}" y="${y - 6.5}" width="${x(end) - x(start)}" height="13" fill="${COLORS[n % COLORS.length]}"><title>${name}: ${formatNumber(value)}</title></rect>`;
    });
    return [bars, text && markup`<text x="${x(end) + 5}" y="${y + 4}" fill="#586574">${text}</text>`];
  };
}
