// Section 4.2 of the thesis: the cheapest among the paths of fewest hops. A breadth-first search gives
// each node its level, and only arcs from one level to the next are relaxed.
import type { Graph } from '../../graph/graph';

export function bfsDag(graph: Graph, source: number): Int32Array {
  const { offsets, heads, weights } = graph;
  const nextHop = new Int32Array(graph.nodes).fill(-1);
  const distance = new Float64Array(graph.nodes).fill(Infinity);
  const level = new Uint32Array(graph.nodes); // from 1, so that 0 is a node not yet found
  const queue = [source];
  distance[source] = 0;
  level[source] = 1;
  for (const node of queue) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const head = heads[arc];
      if (level[head] === 0) {
        level[head] = level[node] + 1;
        queue.push(head);
      }
      const offered = distance[node] + weights[arc];
      if (level[head] === level[node] + 1 && offered < distance[head]) {
        distance[head] = offered;
        nextHop[head] = node === source ? head : nextHop[node];
      }
    }
  }
  return nextHop;
}
