import { ARC_BYTES, NODE_BYTES, structs } from '../wasm/generated';
import type { KernelGraph } from '../wasm/kernel-graph';
import type { Address, Pointer } from '../wasm/memory-types';

/** Room for a graph's clusters and reduced graph. */
export function allocatePartition(graph: KernelGraph): Pointer<'Partition'> {
  const { arena, nodes, arcs } = graph;
  // The kernels write one item ahead, and one record closes the last node's arcs.
  const perNode = (bytes: number): Address => arena.allocate(bytes * (nodes + 1));
  const perArc = (): Address => arena.allocate(ARC_BYTES * (arcs + 1));
  const [inner, reduced] = [perNode(NODE_BYTES), perNode(NODE_BYTES)];
  return arena.create(structs.Partition, {
    inner,
    innerArcs: perArc(),
    members: perNode(NODE_BYTES),
    exits: perArc(),
    placeOf: perNode(4),
    reducedOf: perNode(4),
    starts: perNode(4),
    reduced,
    reducedArcs: perArc(),
    origins: perArc(),
    reducedGraph: graph.subgraph(reduced),
    clusterGraph: graph.subgraph(inner),
  });
}
