/** Node 0 is the source of all supply, and node 1 takes all that is needed. */
export const SOURCE = 0;
export const SINK = 1;

export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly min: number;
  readonly max: number;
}

/**
 * The smallest set of nodes from which more must leave than can enter, if there is one. By the max-flow min-cut
 * theorem, those are the nodes that can still reach the sink once the flow is at its most.
 */
export function shortNodes(nodeCount: number, arcs: readonly Arc[]): Set<number> {
  // Arc k and its reverse are k and k ^ 1.
  const heads: number[] = [];
  const room: number[] = [];
  const leaving: number[][] = Array.from({ length: nodeCount }, () => []);
  const add = (from: number, to: number, size: number): void => {
    if (size <= 0) return;
    leaving[from]!.push(heads.length);
    leaving[to]!.push(heads.length + 1);
    heads.push(to, from);
    room.push(size, 0);
  };
  for (const { from, to, min, max } of arcs) {
    add(from, SINK, min);
    if (to === SINK) continue;
    add(SOURCE, to, min);
    add(from, to, max - min);
  }

  // Dinic's method, with levels counted from the sink.
  for (;;) {
    const level = new Map([[SINK, 0]]);
    for (const [node, depth] of level)
      for (const k of leaving[node]!) if (room[k ^ 1]! > 1e-9 && !level.has(heads[k]!)) level.set(heads[k]!, depth + 1);
    if (!level.has(SOURCE)) return new Set([...level.keys()].slice(1));
    const tried = new Int32Array(nodeCount);
    const path: number[] = [];
    for (let node = SOURCE; ; node = path.length > 0 ? heads[path.at(-1)!]! : SOURCE) {
      if (node === SINK) {
        const sent = path.reduce((least, k) => Math.min(least, room[k]!), Infinity);
        for (const k of path.splice(0)) [room[k], room[k ^ 1]] = [room[k]! - sent, room[k ^ 1]! + sent];
        continue;
      }
      const k = leaving[node]![tried[node]!];
      if (k === undefined && node === SOURCE) break;
      if (k === undefined) tried[heads[path.pop()! ^ 1]!]!++;
      else if (room[k]! > 1e-9 && level.get(heads[k]!) === level.get(node)! - 1) path.push(k);
      else tried[node]!++;
    }
  }
}
