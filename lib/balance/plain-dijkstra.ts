import type { Graph } from '../graph/graph';
import type { TieBreak } from './source-routes';

/**
 * The textbook's ties, which Garcia et al. measure against: nodes are settled by distance and then by
 * identifier, and a node keeps the first path found to it. So its parent is the first to be settled.
 */
export function plainDijkstra({ nodes, offsets, heads }: Graph, identifiers: Int32Array): TieBreak {
  const parents = new Int32Array(nodes);
  return (paths) => {
    const isSettledBefore = (a: number, b: number): boolean =>
      paths.isNearer(a, b) || (!paths.isNearer(b, a) && identifiers[a] < identifiers[b]);
    const tree = new Int32Array(nodes).fill(-1);
    for (const tail of paths.order) {
      for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
        const head = heads[arc];
        if (!paths.isOnPath[arc] || (tree[head] >= 0 && !isSettledBefore(tail, parents[head]))) continue;
        tree[head] = arc;
        parents[head] = tail;
      }
    }
    return { upward: tree, downward: tree };
  };
}
