import { ARC_BYTES, Arc, Graph, Node } from './shared/layout';

/** Fills the records, and the arcs from `firstArc` on, from the three arrays of a compact graph. */
export function layGraph(graph: Graph, firstArc: usize, offsets: usize, heads: usize, weights: usize): void {
  for (let index: u32 = 0; index <= graph.nodes; index++)
    Node.setFirstArc(graph.node(index), firstArc + ARC_BYTES * load<u32>(offsets + 4 * index));
  for (let index: u32 = 0; index < graph.arcs; index++) {
    const head = graph.node(load<u32>(heads + 4 * index));
    Arc.set(firstArc + ARC_BYTES * index, head, load<f64>(weights + 8 * index));
  }
}
