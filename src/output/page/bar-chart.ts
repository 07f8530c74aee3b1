import { nice, ticks } from 'd3-array';
import { formatNumber, withUnit } from '../../model/format.js';
import { truncate, widthOf } from '../text/width.js';
import type { Mark } from '../documents/marks.js';
import { markup, type Content, type Markup } from './markup.js';
import { legend } from './page-shell.js';

export interface Bar {
  readonly label: string;
  readonly value: number;
  /** Stacked on the value: capacity bought outside. */
  readonly outside?: number;
  readonly limit?: number;
  /** The most in any scenario. */
  readonly peak?: number;
  readonly mark?: Mark;
}

export interface Chart {
  readonly title: string;
  readonly unit: string;
  readonly bars: readonly Bar[];
}

const PAINT = { plain: '#6f9fd0', full: '#e39b3b', over: '#d24545', outside: '#8b6bb1', line: '#1c2733' };
const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [340, 150, 44, 8, 128];
const STEPS = 4;

/** Small charts side by side, under one legend. `words` name the bars and their limit. */
export function barCharts(charts: readonly Chart[], words: { value: string; limit: string }): Markup {
  const bars = charts.flatMap((chart) => chart.bars);
  const entries: [boolean, string, string][] = [
    [true, PAINT.plain, words.value],
    [bars.some((bar) => bar.mark === 'full'), PAINT.full, 'Full'],
    [bars.some((bar) => bar.mark === 'over'), PAINT.over, 'Outside its limits'],
    [bars.some((bar) => bar.outside), PAINT.outside, 'Bought outside'],
    [bars.some((bar) => bar.limit !== undefined), `${PAINT.line};height:2px;vertical-align:4px`, words.limit],
    [bars.some(peaks), `${PAINT.line};height:6px;width:6px;border-radius:3px;vertical-align:2px`, 'Highest scenario'],
  ];
  const key = legend(entries.filter(([used]) => used).map(([, color, label]) => [color, label]));
  return markup`${key}<div class="charts">${charts.map(barChart)}</div>`;
}

const heightOf = ({ value, outside = 0 }: Bar): number => value + outside;
const peaks = (bar: Bar): boolean => (bar.peak ?? 0) > heightOf(bar) * 1.001;

/** Round steps from 0 to at least `most`. */
export function ticksUpTo(most: number): number[] {
  // The solver's rounding must not add a step.
  const [, top] = nice(0, most > 0 ? most * (1 - 1e-9) : 1, STEPS);
  return ticks(0, top, STEPS);
}

const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
export const short = (value: number, top: number): string => (top >= 1e4 ? COMPACT.format(value) : formatNumber(value));

function barChart({ title, unit, bars }: Chart): Markup {
  const steps = ticksUpTo(Math.max(...bars.map((bar) => Math.max(heightOf(bar), bar.limit ?? 0, bar.peak ?? 0))));
  const top = steps.at(-1)!;
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * value) / top;
  const slot = (WIDTH - LEFT) / bars.length;
  const width = Math.min(slot * 0.7, 56);
  const labels = bars.map(({ label }) => truncate(label, 14));
  const every = Math.ceil((Math.max(...labels.map(widthOf)) * 6 + 6) / slot);
  const draw = (bar: Bar, n: number): Content => {
    const middle = LEFT + slot * (n + 0.5);
    const block = (from: number, to: number, fill: string): Content =>
      to > from &&
      markup`<rect x="${middle - width / 2}" y="${y(to)}" width="${width}" height="${y(from) - y(to)}" fill="${fill}"/>`;
    const tip = [
      `${bar.label}: ${withUnit(bar.value, unit)}`,
      bar.limit !== undefined && ` of ${formatNumber(bar.limit)}`,
      bar.outside ? `, and ${formatNumber(bar.outside)} outside` : '',
    ];
    return [
      markup`<g><title>${tip}</title>${block(0, bar.value, PAINT[bar.mark ?? 'plain'])}${block(bar.value, heightOf(bar), PAINT.outside)}</g>`,
      bar.limit !== undefined &&
        markup`<path d="M${middle - slot / 2} ${y(bar.limit)}h${slot}" stroke="${PAINT.line}" stroke-width="1.5"/>`,
      peaks(bar) && markup`<circle cx="${middle}" cy="${y(bar.peak!)}" r="2.5" fill="${PAINT.line}"/>`,
      n % every === 0 && markup`<text x="${middle}" y="${BOTTOM + 15}" text-anchor="middle">${labels[n]}</text>`,
    ];
  };
  const grid = steps.map(
    (tick) =>
      markup`<path d="M${LEFT} ${y(tick)}H${WIDTH}" stroke="#dde3ea"/><text x="${LEFT - 6}" y="${y(tick) + 4}" text-anchor="end" fill="#586574">${short(tick, top)}</text>`,
  );
  return markup`<figure><figcaption>${title} <span>${unit}</span></figcaption><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" style="overflow:visible" role="img" aria-label="${title}">${grid}${bars.map(draw)}</svg></figure>\n`;
}
