import { checkGraph } from '../../graph/check';
import { type Graph, arraysOf } from '../../graph/graph';
import { isTwoWay } from '../../graph/reverse';
import { Arena } from './arena';

// These mirror kernels/shared/layout.ts.
export const NODE_BYTES = 16;
export const ARC_BYTES = 12;
const PORT_SHIFT = 3;

// Tables are packed 32 records at a time, and one record closes the last node's arcs.
const SPARE_RECORDS = 32;

/** A graph in kernel memory. Every table algorithm leaves its ports in these records. */
export class KernelGraph {
  readonly nodes: number;
  readonly arcs: number;
  readonly records: number;
  /** 1 when a node with one arc is known to be a dead end, otherwise 0. */
  readonly leafDegree: number;
  /** Room for the heap or the queues of any one search. */
  readonly scratch: number;

  constructor(
    readonly arena: Arena,
    readonly graph: Graph,
  ) {
    const { nodes, arcs } = checkGraph(graph);
    this.nodes = nodes;
    this.arcs = arcs;
    this.leafDegree = isTwoWay(graph) ? 1 : 0;
    this.records = arena.allocateZeroed(NODE_BYTES * (nodes + SPARE_RECORDS));
    const firstArc = arena.allocate(ARC_BYTES * arcs);
    this.scratch = arena.allocate(16 * (Math.max(nodes, arcs) + 4));

    const { offsets, heads, weights } = arraysOf(graph.shared);
    const recordWords = arena.int32s(this.records, 4 * (nodes + 1));
    for (let node = 0; node <= nodes; node++)
      recordWords[4 * node + 3] = firstArc + ARC_BYTES * offsets[node];
    const arcWords = arena.int32s(firstArc, 3 * arcs);
    const weightWords = new Int32Array(weights.buffer, weights.byteOffset, 2 * arcs);
    for (let arc = 0; arc < arcs; arc++) {
      arcWords[3 * arc] = weightWords[2 * arc];
      arcWords[3 * arc + 1] = weightWords[2 * arc + 1];
      arcWords[3 * arc + 2] = this.records + NODE_BYTES * heads[arc];
    }
  }

  /** Reads the port for a destination, or -1, until the arena next allocates. */
  portReader(): (destination: number) => number {
    const words = this.arena.int32s(this.records, 4 * this.nodes);
    return (destination) => words[4 * destination + 2] >> PORT_SHIFT;
  }

  writePorts(ports: Int32Array): void {
    const words = this.arena.int32s(this.records, 4 * this.nodes);
    for (let node = 0; node < this.nodes; node++) words[4 * node + 2] = ports[node] << PORT_SHIFT;
  }

  /** Reads the distance that an exact search left for a node, until the arena next allocates. */
  distanceReader(): (node: number) => number {
    const doubles = this.arena.float64s(this.records, 2 * this.nodes);
    return (node) => doubles[2 * node];
  }
}

/** Lends the graph, loaded into kernel memory, to a synchronous function. */
export function withKernelGraph<T>(graph: Graph, use: (kernelGraph: KernelGraph) => T): T {
  const arena = Arena.open();
  try {
    return use(new KernelGraph(arena, graph));
  } finally {
    arena.close();
  }
}
