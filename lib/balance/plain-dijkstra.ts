// The two plain Dijkstras of Garcia et al., figure 3. A node keeps the first path found to it, so its
// parent is the first to be settled. The versions differ in the order of nodes at one distance.
import type { Graph } from '../graph/graph';
import type { TieBreak } from './source-routes';

/** Of two nodes at one distance from `source`, that of lower rank is settled first. */
type Rank = (node: number, source: number) => number;

function firstPathFound({ nodes, offsets, heads }: Graph, rank: Rank): TieBreak {
  const parents = new Int32Array(nodes);
  return (paths) => {
    const [source] = paths.order;
    const isSettledBefore = (a: number, b: number): boolean =>
      paths.isNearer(a, b) || (!paths.isNearer(b, a) && rank(a, source) < rank(b, source));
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

/** Version A: identifiers count from the source's own, and wrap round. */
export function plainDijkstraA(graph: Graph, identifiers: Int32Array): TieBreak {
  const period = 1 + identifiers.reduce((most, each) => Math.max(most, each));
  return firstPathFound(graph, (node, source) => (identifiers[node] - identifiers[source] + period) % period);
}

/** Version B, the textbook's: the lowest identifier first. */
export const plainDijkstraB = (graph: Graph, identifiers: Int32Array): TieBreak =>
  firstPathFound(graph, (node) => identifiers[node]);
