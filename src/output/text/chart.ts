import asciichart from 'asciichart';
import { fixed, formatNumber } from '../../model/format.js';
import { pad, truncate, widthOf } from './width.js';

export interface Chart {
  readonly labels: readonly string[];
  readonly values: readonly number[];
  /** A limit for each value. Infinite where there is none. */
  readonly limits?: readonly number[];
}

const axisText = (value: number): string => (Math.abs(value) >= 1000 ? fixed(value, 0) : formatNumber(value));

/** Labels under columns that stand `step` apart, leaving out those that would collide. */
function labelLine(labels: readonly string[], step: number, width: number): string {
  const room = Math.min(Math.max(...labels.map(widthOf)), Math.max(8, Math.floor(step) - 1));
  return labels.reduce((line, label, n) => {
    const text = truncate(label, room);
    const at = Math.min(Math.round(n * step), width - widthOf(text));
    return n > 0 && at <= widthOf(line) ? line : pad(line, at) + text;
  }, '');
}

/** Upright bars, with ░ for the room left under a limit. */
export function barChart({ labels, values, limits = [] }: Chart, width: number, height: number): string[] {
  const top = Math.max(0, ...values, ...limits.filter(Number.isFinite));
  const bottom = Math.min(0, ...values);
  const rows = Math.max(2, height - 1);
  const below =
    bottom === 0 ? 0 : top === 0 ? rows : Math.min(rows - 1, Math.max(1, Math.round((rows * bottom) / (bottom - top))));
  const unit = Math.max(top / (rows - below) || 0, -bottom / below || 0) || 1;
  const axis = Array.from({ length: rows }, (_, r) =>
    r === 0 && top !== bottom ? axisText((rows - below) * unit) : r === rows - 1 ? axisText(-below * unit) : '',
  );
  const margin = Math.max(...axis.map(widthOf));
  const step = Math.max(1, Math.min(12, Math.floor((width - margin - 2) / values.length)));
  const lines = axis.map((text, r) => {
    const floor = rows - below - 1 - r;
    const bars = values.map((value, n) => {
      const filled = floor >= 0 ? value / unit - floor : -value / unit + floor + 1;
      const eighths = Math.round(Math.min(Math.max(filled, 0), 1) * 8);
      const block = floor >= 0 ? ' ▁▂▃▄▅▆▇█'[eighths]! : ' ▔▔▀▀▀███'[eighths]!;
      const spare = eighths === 0 && floor >= 0 && Number.isFinite(limits[n]) && limits[n]! / unit - floor > 0.5;
      return pad((spare ? '░' : block).repeat(Math.max(1, step - (step > 5 ? 2 : 1))), step);
    });
    return `${pad(text, margin, true)} │${bars.join('')}`;
  });
  return [...lines, ' '.repeat(margin + 2) + labelLine(labels, step, width - margin - 2)];
}

/** A line through values that stand evenly apart, or at `positions`, which rise from 0 to 1. Labels stand evenly. */
export function lineChart(
  { labels, values, limits, positions }: Chart & { readonly positions?: readonly number[] },
  width: number,
  height: number,
): string[] {
  const series = [...(limits?.every(Number.isFinite) ? [limits] : []), values];
  const [low, high] = [Math.min(...series.flat()), Math.max(...series.flat())];
  const margin = Math.max(...[low, high, low + (high - low) / 7.3].map((value) => axisText(value).length)) + 1;
  const span = Math.max(2, Math.min(width - margin - 5, 14 * (labels.length - 1)));
  const places = positions ?? values.map((_, n) => n / Math.max(1, values.length - 1));
  const stretch = (points: readonly number[]): number[] =>
    Array.from({ length: span + 1 }, (_, x) => {
      const left = Math.max(
        0,
        places.findLastIndex((place) => place <= x / span),
      );
      const right = Math.min(left + 1, points.length - 1);
      const share = right === left ? 0 : (x / span - places[left]!) / (places[right]! - places[left]!);
      return points[left]! + share * (points[right]! - points[left]!);
    });
  // asciichart can draw one row more than it is asked for.
  const plot = asciichart.plot(series.map(stretch), {
    height: Math.max(1, height - 3),
    offset: 2,
    format: (value) => pad(axisText(value), margin, true),
  });
  return [
    ...plot.split('\n').map((line) => line.trimEnd()),
    ' '.repeat(margin + 1) + labelLine(labels, span / Math.max(1, labels.length - 1), width - margin - 1),
  ];
}
