// The thesis's model solution (section 3.4.1): shortest paths, with a binary heap.
import type { Graph } from '../../graph/graph';
import { MinHeap } from './min-heap';

export function dijkstra(graph: Graph, source: number): Int32Array {
  const { offsets, heads, weights } = graph;
  const nextHop = new Int32Array(graph.nodes).fill(-1);
  const distance = new Float64Array(graph.nodes).fill(Infinity);
  const heap = new MinHeap();
  distance[source] = 0;
  heap.push(source, 0);
  while (heap.size > 0) {
    const queuedAt = heap.leastDistance;
    const node = heap.pop();
    if (queuedAt > distance[node]) continue;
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
  return nextHop;
}
