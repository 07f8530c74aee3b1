import { groupBy } from '../../model/data/group-by.js';
import { markup, type Markup } from './markup.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Placed by its middle. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Route {
  readonly from: Box;
  readonly to: Box;
  /** The points between the two boxes that it passes through. */
  readonly via: readonly Point[];
  readonly thickness: number;
  readonly dashed?: boolean;
}

/** Smooth arrows that leave and reach the boxes side by side, square to the side that faces them. */
export function arrows(routes: readonly Route[], across: boolean): Markup[] {
  // Worked out from left to right. A diagram that runs down is its mirror image.
  const turn = ({ x, y }: Point): { x: number; y: number } => (across ? { x, y } : { x: y, y: x });
  const at = (x: number, y: number): Markup => (across ? markup`${x} ${y}` : markup`${y} ${x}`);
  const ends = routes.map(({ from, to, via }) =>
    [from, to].map((box, n) => {
      const toward = turn(via.at(-n)!);
      return { box, toward, side: Math.sign(toward.x - turn(box).x), port: turn(box) };
    }),
  );
  for (const own of groupBy(ends.flat(), ({ box }) => box).values()) {
    const size = turn({ x: own[0]!.box.width, y: own[0]!.box.height });
    for (const [side, group] of groupBy(own, (end) => end.side)) {
      const step = Math.min(22, (size.y - 8) / group.length);
      group
        .sort((a, b) => a.toward.y - b.toward.y)
        .forEach(({ port }, n) => {
          port.x += (side * size.x) / 2;
          port.y += step * (n - (group.length - 1) / 2);
        });
    }
  }
  return routes.map(({ via, thickness, dashed }, r) => {
    const [start, { port: tip, side }] = [ends[r]![0]!.port, ends[r]![1]!];
    const head = 6 + thickness * 0.4;
    const base = { x: tip.x + side * head, y: tip.y };
    const points = [start, ...via.map(turn), base];
    const curves = points.slice(1).map(({ x, y }, n) => {
      const middle = (points[n]!.x + x) / 2;
      return markup`C${at(middle, points[n]!.y)} ${at(middle, y)} ${at(x, y)}`;
    });
    const wing = 3 + thickness * 0.5;
    return markup`<path d="M${at(start.x, start.y)}${curves}" fill="none" stroke="#8aa4c0" stroke-opacity=".75" stroke-width="${thickness}"${dashed && markup` stroke-dasharray="6 3"`}/><path d="M${at(tip.x, tip.y)}L${at(base.x, base.y - wing)}L${at(base.x, base.y + wing)}z" fill="#6b87a6"/>\n`;
  });
}
