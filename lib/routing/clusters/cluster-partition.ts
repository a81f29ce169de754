import type { Arena } from '../wasm/arena';
import { ARC_BYTES, type KernelGraph, NODE_BYTES } from '../wasm/kernel-graph';

// Room for the fields that a kernel fills in itself, after the addresses.
const STRUCT_BYTES = 128;

/** The address of a kernel's struct, whose first fields are these addresses, in this order. */
export function writeStruct(arena: Arena, fields: Record<string, number>): number {
  const addresses = Object.values(fields);
  const struct = arena.allocate(STRUCT_BYTES);
  arena.int32s(struct, addresses.length).set(addresses);
  return struct;
}

/** Room for a graph's clusters and reduced graph. It mirrors kernels/shared/cluster-layout.ts. */
export function allocatePartition({ arena, nodes, arcs }: KernelGraph): {
  partition: number;
  reduced: number;
} {
  // The kernels write one item ahead, and one record closes the last node's arcs.
  const perNode = (bytes: number): number => arena.allocate(bytes * (nodes + 1));
  const perArc = (): number => arena.allocate(ARC_BYTES * (arcs + 1));
  const fields = {
    inner: perNode(NODE_BYTES),
    innerArcs: perArc(),
    members: perNode(NODE_BYTES),
    exits: perArc(),
    placeOf: perNode(4),
    reducedOf: perNode(4),
    starts: perNode(4),
    reduced: perNode(NODE_BYTES),
    reducedArcs: perArc(),
    origins: perArc(),
  };
  return { partition: writeStruct(arena, fields), reduced: fields.reduced };
}
