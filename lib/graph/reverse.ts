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

const twoWayMemo = new WeakMap<Graph, boolean>();

/** Whether every arc has one in the opposite direction, of any weight. */
export function isTwoWay(graph: Graph): boolean {
  if (!twoWayMemo.has(graph)) twoWayMemo.set(graph, hasSameNeighbours(graph, reverseGraph(graph)));
  return twoWayMemo.get(graph) as boolean;
}

function hasSameNeighbours(graph: Graph, other: Graph): boolean {
  const seenFrom = new Int32Array(graph.nodes).fill(-1);
  for (let node = 0; node < graph.nodes; node++) {
    const [first, end] = [graph.offsets[node], graph.offsets[node + 1]];
    if (end !== other.offsets[node + 1]) return false;
    for (let arc = first; arc < end; arc++) seenFrom[graph.heads[arc]] = node;
    for (let arc = first; arc < end; arc++) if (seenFrom[other.heads[arc]] !== node) return false;
  }
  return true;
}
