import { groupBy, sumBy } from '../../model/data/group-by.js';
import { subjectUnit } from '../../engine/formulation/describe.js';
import { subjectsOf } from '../../engine/formulation/lp.js';
import type { Solution } from '../../engine/solution/solution.js';
import { listOf, plural } from '../../model/format.js';
import { mergeEdges, type FlowEdge, type FlowNode, type Flows } from './diagram.js';

/** Up to this many sites that only receive are drawn each on its own. */
const MOST_ENDS = 16;

/** What is shipped between each two sites over the whole horizon, by all modes together. */
export function shippedBetween({ cases }: Solution): FlowEdge[] {
  return mergeEdges(
    cases.flatMap(({ weight, solved: { lp, values } }) =>
      subjectsOf(lp, 'ship').map((subject): FlowEdge => ({
        from: subject.key.from_site!,
        to: subject.key.to_site!,
        unit: subjectUnit(lp.data, subject),
        quantity: weight * sumBy(subject.at, (j) => (j === undefined ? 0 : values[j]!)),
      })),
    ),
  );
}

export function siteFlows(solution: Solution): Flows {
  const edges = shippedBetween(solution).map((edge) => ({ ...edge, from: `site ${edge.from}`, to: `site ${edge.to}` }));
  const nameOf = (id: string): string => id.slice('site '.length);
  const arriving = groupBy(edges, ({ to }) => to);
  const senders = new Set(edges.map(({ from }) => from));
  const nodes = new Map<string, FlowNode>();
  for (const id of [...senders, ...arriving.keys()])
    nodes.set(id, {
      name: nameOf(id),
      lines: [],
      look: !arriving.has(id) ? 'works' : senders.has(id) ? 'between' : 'end',
    });

  const ends = [...arriving.keys()].filter((id) => !senders.has(id));
  if (ends.length <= MOST_ENDS) return { nodes, edges };
  const mainSource = (id: string): string => arriving.get(id)!.reduce((a, b) => (b.quantity > a.quantity ? b : a)).from;
  const groupOf = new Map<string, string>();
  for (const [source, group] of groupBy(ends, mainSource)) {
    if (group.length === 1) continue;
    const lines = [listOf(group.map(nameOf), 3)];
    nodes.set(`served by ${source}`, { name: plural(group.length, 'destination'), lines, look: 'end' });
    for (const id of group) groupOf.set(id, `served by ${source}`);
  }
  return {
    nodes,
    edges: mergeEdges(edges.map((edge) => ({ ...edge, to: groupOf.get(edge.to) ?? edge.to }))),
    note: `The ${ends.length} destinations are grouped by the site that sends them most. The workbook has each one.`,
  };
}
