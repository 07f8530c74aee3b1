import { widthOf } from '../../output/text/width.js';
import { SHORTEST_NAME, type GridColumn } from '../sheet.js';
import type { Page } from '../state/page.js';

/** A column's mark, and the space after it. */
const GAP = 2;

export interface Fit {
  /** The columns in view. */
  readonly widths: ReadonlyMap<number, number>;
  /** Each column's label, on one line or two. */
  readonly labels: readonly (readonly string[])[];
}

const widest = (lines: readonly string[]): number => Math.max(...lines.map(widthOf));
const total = (sizes: readonly number[]): number => sizes.reduce((sum, size) => sum + size + GAP, -1);

function onTwoLines(label: string): string[] {
  const words = label.split(' ');
  const cuts = words.slice(1).map((_, n) => [words.slice(0, n + 1).join(' '), words.slice(n + 1).join(' ')]);
  return cuts.reduce((best, cut) => (widest(cut) < widest(best) ? cut : best), [label]);
}

/** The sizes with the longest names cut until all fits in `width`, if that can be done. */
function squeezed(sizes: readonly number[], columns: readonly GridColumn[], width: number): number[] | undefined {
  const cut = [...sizes];
  while (total(cut) > width) {
    const names = cut.map((size, c) => (columns[c]!.right || columns[c]!.whole ? 0 : size));
    if (Math.max(...names) <= SHORTEST_NAME) return undefined;
    cut[names.indexOf(Math.max(...names))]!--;
  }
  return cut;
}

/** Shows every column if that can be done: by putting labels on two lines, and then by shortening names. */
export function fitColumns(page: Page, needed: readonly number[], width: number): Fit {
  const { columns } = page.sheet;
  let labels = columns.map(({ label }) => [label]);
  const sizesOf = (least: number): number[] =>
    columns.map(({ right, label }, c) => Math.max(needed[c]!, widest(labels[c]!), right && label ? least : 0));
  // Long names get room in proportion to the window, and figures all that they need.
  const capped = (sizes: readonly number[]): number[] =>
    sizes.map((size, c) =>
      Math.min(size, Math.round((columns[c]!.most ?? 100) * Math.max(0.8, width / 100)), width - GAP),
    );

  let sizes = sizesOf(6);
  if (total(sizes) > width) sizes = capped(sizes);
  if (total(sizes) > width && columns.some(({ label }) => label !== '')) {
    // Labels that begin alike, as periods do, are broken alike.
    const start = (label: string): string => label.split(' ')[0]!;
    const broken = new Set(
      columns.filter(({ label }, c) => widthOf(label) > needed[c]!).map(({ label }) => start(label)),
    );
    labels = columns.map(({ label }) => (broken.has(start(label)) ? onTwoLines(label) : [label]));
    sizes = capped(sizesOf(4));
    // The plan would sooner lose its total than a period.
    sizes =
      squeezed(sizes, columns, width) ??
      ((page.sheet.byPeriod && squeezed(sizes, columns, width + sizes.at(-1)! + GAP)) || sizes);
  }
  // What the caps have left over goes back to the names that they cut.
  const full = sizesOf(0);
  sizes.forEach((size, c) => (sizes[c] = size + Math.max(0, Math.min(full[c]! - size, width - total(sizes)))));
  return { widths: scrollColumns(page, sizes, width), labels };
}

/** The frozen columns, then as many as fit, the cursor's among them. */
function scrollColumns(page: Page, sizes: readonly number[], width: number): Map<number, number> {
  const { columns } = page.sheet;
  let frozen = Math.min(page.sheet.frozen ?? 0, columns.length);
  const crowds = (): boolean =>
    total(sizes.slice(0, frozen)) + 1 + Math.max(sizes[Math.max(page.column, frozen)]! + 1, width / 4) > width;
  while (frozen > 0 && frozen < columns.length && total(sizes) > width && crowds()) frozen--;

  const layout = (left: number): Map<number, number> => {
    const widths = new Map<number, number>();
    let room = width;
    for (let c = 0; c < columns.length; c++) {
      if (c >= frozen && c < left) continue;
      const size =
        sizes[c]! + 1 <= room ? sizes[c]! : columns[c]!.right || c === page.column || room < 12 ? -1 : room - 1;
      if (size < 0) break;
      widths.set(c, size);
      room -= size + GAP;
    }
    return widths;
  };
  page.left = total(sizes) <= width ? frozen : Math.max(frozen, Math.min(page.left, page.column));
  while (page.left < page.column && !layout(page.left).has(page.column)) page.left++;
  const widths = layout(page.left);
  const left = page.left - frozen;
  page.beyond = { left, right: columns.length - left - widths.size };
  return widths;
}
