import { Graph, allocateGraph, arraysOf } from './graph';

/** The graph with every arc turned round. A search from t in it gives the distances to t. */
export function reverseGraph(graph: Graph): Graph {
  const shared = allocateGraph(graph.nodes, graph.arcs);
  const { offsets, heads, weights } = arraysOf(shared);
  for (let arc = 0; arc < graph.arcs; arc++) offsets[graph.heads[arc] + 1]++;
  for (let node = 0; node < graph.nodes; node++) offsets[node + 1] += offsets[node];
  const cursors = offsets.slice();
  for (let tail = 0; tail < graph.nodes; tail++) {
    for (let arc = graph.offsets[tail]; arc < graph.offsets[tail + 1]; arc++) {
      const slot = cursors[graph.heads[arc]]++;
      heads[slot] = tail;
      weights[slot] = graph.weights[arc];
    }
  }
  return new Graph(shared, graph.name, graph.details);
}
