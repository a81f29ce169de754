import { checkGraph } from '../../graph/check';
import { type Graph, arraysOf } from '../../graph/graph';
import { isTwoWay } from '../../graph/reverse';
import { Arena } from './arena';
import {
  ARC_BYTES,
  BLOCK_DESTINATIONS,
  ENTRY_OFFSET,
  NODE_BYTES,
  PORT_SHIFT,
  SCRATCH_BYTES,
  SPARE_SCRATCH,
  structs,
} from './generated';
import { type Address, type Pointer, advance } from './memory-types';

const RECORD_WORDS = NODE_BYTES / Int32Array.BYTES_PER_ELEMENT;
const ENTRY_WORD = ENTRY_OFFSET / Int32Array.BYTES_PER_ELEMENT;
const RECORD_DOUBLES = NODE_BYTES / Float64Array.BYTES_PER_ELEMENT;

/** A graph in kernel memory. Every table algorithm leaves its ports in these records. */
export class KernelGraph {
  /** The graph as the kernels take it. */
  readonly pointer: Pointer<'Graph'>;
  readonly nodes: number;
  readonly arcs: number;
  readonly records: Address;

  constructor(
    readonly arena: Arena,
    readonly graph: Graph,
  ) {
    const { nodes, arcs } = checkGraph(graph);
    // Tables are packed a block of records at a time, and one record closes the last node's arcs.
    const records = arena.allocateZeroed(NODE_BYTES * (nodes + BLOCK_DESTINATIONS));
    const firstArc = arena.allocate(ARC_BYTES * arcs);
    const scratch = arena.allocate(SCRATCH_BYTES * (Math.max(nodes, arcs) + SPARE_SCRATCH));
    this.pointer = arena.create(structs.Graph, { records, nodes, arcs, isTwoWay: isTwoWay(graph), scratch });
    [this.nodes, this.arcs, this.records] = [nodes, arcs, records];

    const { offsets, heads, weights } = arraysOf(graph.shared);
    const headsAt = advance(scratch, weights.byteLength);
    const offsetsAt = advance(headsAt, heads.byteLength);
    arena.float64s(scratch, arcs).set(weights);
    arena.int32s(headsAt, arcs).set(heads);
    arena.int32s(offsetsAt, nodes + 1).set(offsets);
    arena.kernels.layGraph(this.pointer, firstArc, offsetsAt, headsAt, scratch);
  }

  /** A graph over other records, whose sizes a kernel fills in. It shares this one's scratch space. */
  subgraph(records: Address): Pointer<'Graph'> {
    const { arena } = this;
    return arena.create(structs.Graph, {
      ...arena.read(structs.Graph, this.pointer),
      records,
      nodes: 0,
      arcs: 0,
    });
  }

  /** Reads the port for a destination, or -1, until the arena next allocates. */
  portReader(): (destination: number) => number {
    const words = this.arena.int32s(this.records, RECORD_WORDS * this.nodes);
    return (destination) => words[RECORD_WORDS * destination + ENTRY_WORD] >> PORT_SHIFT;
  }

  writePorts(ports: Int32Array): void {
    const words = this.arena.int32s(this.records, RECORD_WORDS * this.nodes);
    for (let node = 0; node < this.nodes; node++)
      words[RECORD_WORDS * node + ENTRY_WORD] = ports[node] << PORT_SHIFT;
  }

  /** Reads the distance that an exact search left for a node, until the arena next allocates. */
  distanceReader(): (node: number) => number {
    const doubles = this.arena.float64s(this.records, RECORD_DOUBLES * this.nodes);
    return (node) => doubles[RECORD_DOUBLES * node];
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
