import { Graph, layout } from '@dagrejs/dagre';
import { fixed, formatNumber } from '../../model/format.js';
import { truncate, widthOf } from '../text/width.js';
import { arrows, type Box, type Point } from './arrows.js';
import { markup, type Content, type Markup } from './markup.js';
import { legend, note } from './page-shell.js';

export interface FlowNode {
  readonly name: string;
  /** Small lines under the name. */
  readonly lines: readonly string[];
  readonly look: Look;
}

export interface FlowEdge {
  readonly from: string;
  readonly to: string;
  readonly quantity: number;
  readonly unit: string;
  readonly dashed?: boolean;
}

export interface Flows {
  readonly nodes: ReadonlyMap<string, FlowNode>;
  readonly edges: readonly FlowEdge[];
  /** How things were grouped to keep it readable. */
  readonly note?: string;
}

/** An arrow's label, and its route from box to box. */
type Placed = Box & { readonly points: readonly Point[] };
type Look = keyof typeof LOOKS;

const LOOKS = {
  works: { fill: '#1f3a5f', stroke: '#1f3a5f', text: '#fff', round: 4 },
  source: { fill: '#dcebf9', stroke: '#6f9fd0', text: '#1c2733', round: 10 },
  between: { fill: '#f4f6f9', stroke: '#9aa7b5', text: '#1c2733', round: 10 },
  end: { fill: '#dff3e8', stroke: '#4fae87', text: '#1c2733', round: 10 },
} as const;

/** Past this many arrows a diagram is a thicket, and slow to lay out. */
export const MOST_EDGES = 60;
const PAGE_WIDTH = 1130;

export const quantityText = (quantity: number, unit: string): string =>
  `${quantity >= 100 ? fixed(quantity, 0) : formatNumber(quantity)} ${unit}`.trim();

/** Boxes and arrows, each arrow as thick as its quantity is large among those of its unit. */
export function diagram(flows: Flows, title: string, meanings: Partial<Record<Look, string>>): Content {
  const largest = new Set(flows.edges.toSorted((a, b) => b.quantity - a.quantity).slice(0, MOST_EDGES));
  // The layout tends to put what it is given last at the top.
  const edges = flows.edges.filter((edge) => largest.has(edge)).reverse();
  const ids = [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
  // Numbers stand for the names, which the layout would use as keys of plain objects.
  const idOf = (id: string): string => `n${ids.indexOf(id)}`;
  const oneUnit = edges.every(({ unit }) => unit === edges[0]!.unit);
  const labelOf = ({ quantity, unit }: FlowEdge): string =>
    quantityText(quantity, oneUnit && unit.length > 2 ? '' : unit);
  const laidOut = (rankdir: 'TB' | 'LR'): InstanceType<typeof Graph> => {
    const graph = new Graph({ multigraph: true });
    graph.setGraph({ rankdir, nodesep: 14, edgesep: 8, ranksep: rankdir === 'TB' ? 46 : 150, marginx: 4, marginy: 4 });
    for (const id of ids) {
      const { name, lines } = flows.nodes.get(id)!;
      const width = Math.max(widthOf(shortName(name)) * 7.4, ...lines.map((line) => widthOf(line) * 6.2));
      const ports = Math.max(
        ...(['from', 'to'] as const).map((end) => edges.filter((edge) => edge[end] === id).length),
      );
      graph.setNode(idOf(id), {
        width: width + 22,
        height: Math.max(textHeight(lines), rankdir === 'LR' ? 8 + 9 * ports : 0),
      });
    }
    edges.forEach((edge, n) => {
      const width = widthOf(labelOf(edge)) * 6.2 + 6;
      graph.setEdge(idOf(edge.from), idOf(edge.to), { width, height: 14, labelpos: 'c' }, `e${n}`);
    });
    layout(graph);
    return graph;
  };
  // Left to right reads best, but a long chain only fits a page from the top down.
  const across = laidOut('LR');
  const down = across.graph().width > PAGE_WIDTH * 1.25 ? laidOut('TB') : across;
  const graph = down.graph().width < across.graph().width ? down : across;

  const placed = edges.map((edge, n) => ({ edge, at: graph.edge(idOf(edge.from), idOf(edge.to), `e${n}`) as Placed }));
  const routes = placed.map(({ edge, at }) => ({
    from: graph.node(idOf(edge.from)),
    to: graph.node(idOf(edge.to)),
    via: graph === across ? levelUnderLabel(at) : at.points.slice(1, -1),
    thickness:
      1.2 + (6 * edge.quantity) / Math.max(...edges.map((each) => (each.unit === edge.unit ? each.quantity : 0))),
    dashed: edge.dashed,
  }));
  const labels = placed.map(
    ({ edge, at: { x, y, width } }) =>
      markup`<rect x="${x - width / 2}" y="${y - 7}" width="${width}" height="14" rx="4" fill="#fff" fill-opacity=".92"/><text x="${x}" y="${y + 4}">${labelOf(edge)}</text>`,
  );
  const boxes = ids.map((id) => box(flows.nodes.get(id)!, graph.node(idOf(id))));
  const { width, height } = graph.graph();
  const looks = (Object.keys(meanings) as Look[]).filter((look) =>
    ids.some((id) => flows.nodes.get(id)!.look === look),
  );
  return [
    legend(looks.map((look) => [`${LOOKS[look].fill};border:1px solid ${LOOKS[look].stroke}`, meanings[look]!])),
    markup`<figure class="scroll"><svg viewBox="0 0 ${width} ${height}" width="${width}" style="min-width:${Math.min(width * 0.75, PAGE_WIDTH)}px" text-anchor="middle" role="img" aria-label="${title}">${arrows(routes, graph === across)}${labels}${boxes}</svg></figure>`,
    note(
      [oneUnit && edges[0]!.unit.length > 2 && `Figures on arrows are in ${edges[0]!.unit}.`, flows.note]
        .filter(Boolean)
        .join(' '),
    ),
    note(
      edges.length < flows.edges.length &&
        `The ${edges.length} largest of ${fixed(flows.edges.length, 0)} flows are drawn. The workbook has them all.`,
    ),
  ];
}

/** A route that runs level for the width of its label, so that it is plain which arrow the label is on. */
function levelUnderLabel({ points, x, y, width }: Placed): Point[] {
  const half = (Math.sign(points.at(-1)!.x - points[0]!.x) * width) / 2;
  return points.slice(1, -1).flatMap((point) =>
    point.x === x
      ? [
          { x: x - half, y },
          { x: x + half, y },
        ]
      : point,
  );
}

const textHeight = (lines: readonly string[]): number => 28 + 13 * lines.length;
const shortName = (name: string): string => truncate(name, 32);

function box({ name, lines, look }: FlowNode, { x, y, width, height }: Box): Markup {
  const { fill, stroke, text, round } = LOOKS[look];
  const top = y - textHeight(lines) / 2;
  const small = lines.map((line, n) => markup`<text x="${x}" y="${top + 32 + 13 * n}" fill="${text}">${line}</text>`);
  return markup`<g><title>${name}</title><rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" rx="${round}" fill="${fill}" stroke="${stroke}"/><text x="${x}" y="${top + 18}" fill="${text}" font-size="12" font-weight="600">${shortName(name)}</text>${small}</g>\n`;
}

/** One arrow for all those that join the same two boxes in the same unit. */
export function mergeEdges(edges: readonly FlowEdge[]): FlowEdge[] {
  const merged = new Map<string, FlowEdge>();
  for (const edge of edges) {
    const id = [edge.from, edge.to, edge.unit, edge.dashed].join('\0');
    merged.set(id, { ...edge, quantity: edge.quantity + (merged.get(id)?.quantity ?? 0) });
  }
  return [...merged.values()].filter(({ from, to, quantity }) => from !== to && quantity > 1e-6);
}
