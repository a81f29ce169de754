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

/** Whether every arc has one in the opposite direction, of any weight. */
export function isTwoWay({ nodes, arcs, offsets, heads }: Graph): boolean {
  // The tails of the arcs into each node. In a two-way graph they fill exactly its own run of arcs.
  const tails = new Uint32Array(arcs);
  const cursors = new Uint32Array(offsets);
  for (let tail = 0; tail < nodes; tail++) {
    for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
      if (cursors[heads[arc]] === offsets[heads[arc] + 1]) return false;
      tails[cursors[heads[arc]]++] = tail;
    }
  }
  const seenFrom = new Int32Array(nodes).fill(-1);
  for (let node = 0; node < nodes; node++) {
    const [first, end] = [offsets[node], offsets[node + 1]];
    for (let arc = first; arc < end; arc++) seenFrom[heads[arc]] = node;
    for (let arc = first; arc < end; arc++) if (seenFrom[tails[arc]] !== node) return false;
  }
  return true;
}
