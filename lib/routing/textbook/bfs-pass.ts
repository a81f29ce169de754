// What the thesis's tables measure: one pass that takes the nodes in breadth-first order and relaxes
// every arc, also those that lead back. An improved node is not visited again, so packets can loop.
import type { Graph } from '../../graph/graph';

export function bfsPass(graph: Graph, source: number): Int32Array {
  const { offsets, heads, weights } = graph;
  const nextHop = new Int32Array(graph.nodes).fill(-1);
  const distance = new Float64Array(graph.nodes).fill(Infinity);
  const queue = [source];
  distance[source] = 0;
  for (const node of queue) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const head = heads[arc];
      const offered = distance[node] + weights[arc];
      if (offered < distance[head]) {
        if (distance[head] === Infinity) queue.push(head);
        distance[head] = offered;
        nextHop[head] = node === source ? head : nextHop[node];
      }
    }
  }
  return nextHop;
}
