// Section 4.1 of the thesis: Dijkstra's algorithm stops at the first node beyond the bound, and the
// nodes that it has visited take their shortest paths in place of the base table's.
import type { Graph } from '../../graph/graph';
import { MinHeap } from './min-heap';

export function limitedDijkstra(graph: Graph, source: number, bound: number, table: Int32Array): Int32Array {
  const { offsets, heads, weights } = graph;
  const nextHop = new Int32Array(graph.nodes).fill(-1);
  const distance = new Float64Array(graph.nodes).fill(Infinity);
  const heap = new MinHeap();
  distance[source] = 0;
  heap.push(source, 0);
  while (heap.size > 0 && heap.leastDistance <= bound) {
    const queuedAt = heap.leastDistance;
    const node = heap.pop();
    if (queuedAt > distance[node]) continue;
    table[node] = nextHop[node];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const head = heads[arc];
      const offered = distance[node] + weights[arc];
      if (offered < distance[head]) {
        distance[head] = offered;
        nextHop[head] = node === source ? head : nextHop[node];
        heap.push(head, offered);
      }
    }
  }
  return table;
}
