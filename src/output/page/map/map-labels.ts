import { truncate, widthOf } from '../../text/width.js';
import { markup, type Markup } from '../markup.js';

export interface Spot {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

const [LETTER, LINE, GAP] = [6.6, 13, 9];

/** Names beside their spots, in the order given. One that has no free place is left out. */
export function mapLabels(spots: readonly Spot[], mapWidth: number): Markup[] {
  const taken = spots.map(({ x, y }) => ({ left: x - 5, right: x + 5, y }));
  return spots.flatMap(({ name, x, y }) => {
    const text = truncate(name, 28);
    const width = LETTER * widthOf(text);
    const place = [
      { left: x + GAP, y },
      { left: x - GAP - width, y },
      { left: x - width / 2, y: y - LINE - 1 },
      { left: x - width / 2, y: y + LINE + 1 },
    ]
      .map((each) => ({ ...each, right: each.left + width }))
      .find(
        (each) =>
          each.left > 0 &&
          each.right < mapWidth &&
          taken.every(
            (other) => Math.abs(other.y - each.y) >= LINE || other.right < each.left || other.left > each.right,
          ),
      );
    if (!place) return [];
    taken.push(place);
    return markup`<text x="${place.left + width / 2}" y="${place.y + 4}">${text}</text>`;
  });
}
