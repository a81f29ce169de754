// Extended Dijkstra (Garcia, Lenkiewicz, Freire and Monteiro, section 3). Of equal-cost paths, a source
// takes the one with the highest sum of node identifiers to a higher identifier, and the lowest sum to
// a lower one. Equal sums go to the lowest first neighbour. The paper stops there; we go on to the
// lowest second node, and so on.
//
// Every prefix of such a path is the best path to its own end under the same rule, so the routes form
// two trees. Each takes two passes over the arcs, however many paths there are.
import type { Graph } from '../graph/graph';
import type { TieBreak, Tree } from './source-routes';
import type { ShortestPaths } from './ties';

/** The arcs, with each node's run in the order of the identifiers that they lead to. */
function sortArcs({ nodes, arcs, offsets, heads }: Graph, identifiers: Int32Array): Int32Array {
  const sorted = new Int32Array(arcs).map((_, arc) => arc);
  for (let node = 0; node < nodes; node++) {
    sorted
      .subarray(offsets[node], offsets[node + 1])
      .sort((a, b) => identifiers[heads[a]] - identifiers[heads[b]]);
  }
  return sorted;
}

export function extendedDijkstra(graph: Graph, identifiers: Int32Array): TieBreak {
  const { nodes, offsets, heads } = graph;
  const sortedArcs = sortArcs(graph, identifiers);
  const sums = new Float64Array(nodes);
  const stack = new Int32Array(nodes);
  const cursors = new Int32Array(nodes);

  /** The greatest sum of `sign` x identifier over the shortest paths to each node. */
  function findBestSums({ order, isOnPath }: ShortestPaths, sign: number): void {
    sums.fill(-Infinity);
    sums[order[0]] = 0;
    for (const tail of order) {
      for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
        const head = heads[arc];
        if (isOnPath[arc]) sums[head] = Math.max(sums[head], sums[tail] + sign * identifiers[head]);
      }
    }
  }

  /** A depth-first search that tries low identifiers first reaches each node by its lowest sequence. */
  function bestTree(paths: ShortestPaths, sign: number): Tree {
    findBestSums(paths, sign);
    const tree = new Int32Array(nodes).fill(-1);
    stack[0] = paths.order[0];
    cursors[0] = offsets[stack[0]];
    for (let depth = 0; depth >= 0;) {
      const tail = stack[depth];
      if (cursors[depth] === offsets[tail + 1]) {
        depth--;
        continue;
      }
      const arc = sortedArcs[cursors[depth]++];
      const head = heads[arc];
      if (!paths.isOnPath[arc] || tree[head] >= 0 || sums[head] !== sums[tail] + sign * identifiers[head])
        continue;
      tree[head] = arc;
      stack[++depth] = head;
      cursors[depth] = offsets[head];
    }
    return tree;
  }

  return (paths) => ({ upward: bestTree(paths, 1), downward: bestTree(paths, -1) });
}
