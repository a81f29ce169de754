import { InputError } from '../common/errors';
import { Clustering, parseCap } from './clusters/clustering';
import { ARC_BYTES, HEAP_ITEM_BYTES, NODE_BYTES, SLOT_BYTES, SPARE_SCRATCH, structs } from './wasm/generated';
import type { KernelGraph } from './wasm/kernel-graph';
import { advance } from './wasm/memory-types';
import type { AlgorithmFamily, TableMethod } from './method';

// With their heap, this many arcs fill most of a kernel's memory.
const MAX_CORE_ARCS = 100_000_000;

/**
 * The routes that border nodes flood are another router's work, so they count as preparation: the
 * clustering, and a search from every border node. A table is the router's own two searches.
 */
function bindHybrid(graph: KernelGraph, cap: number): TableMethod {
  const { arena, pointer, nodes, arcs } = graph;
  const { markBorders, layInnerGraph, layCore, hybridTable } = arena.kernels;
  const clustering = new Clustering(graph, { method: 'kruskal', cap });
  const hybrid = arena.create(structs.Hybrid, {
    isBorder: arena.allocate(nodes),
    inner: arena.allocate(NODE_BYTES * (nodes + 1)),
    innerArcs: arena.allocate(ARC_BYTES * arcs),
    core: arena.allocate(NODE_BYTES * (nodes + 2)),
    entries: advance(arena.allocate(SLOT_BYTES * (nodes + 1)), SLOT_BYTES),
  });
  let room = 0;

  /** Room for the core's arcs and for a router's own. */
  function makeRoom(count: number): void {
    room = count + nodes;
    const coreArcs = arena.allocate(ARC_BYTES * room);
    const heap = arena.allocate(HEAP_ITEM_BYTES * (room + SPARE_SCRATCH));
    arena.write(structs.Hybrid, hybrid, { room, coreArcs, heap });
  }
  makeRoom(arcs);

  function buildCore(): void {
    const count = layCore(pointer, hybrid);
    if (count + nodes <= room) return;
    if (count > MAX_CORE_ARCS) {
      throw new InputError(
        `hybrid:${cap} needs ${count.toLocaleString('en-US')} transit arcs and exported routes on ${graph.graph.name}, ` +
          `and the limit is ${MAX_CORE_ARCS.toLocaleString('en-US')}. Choose a smaller C.`,
      );
    }
    // Only the first preparation comes here, and that one is not timed.
    makeRoom(count);
    buildCore();
  }

  return {
    prepare() {
      clustering.find();
      markBorders(pointer, hybrid, clustering.clusterOf);
      layInnerGraph(pointer, hybrid);
      buildCore();
    },
    compute: (source) => hybridTable(pointer, hybrid, source),
  };
}

export const hybrid: AlgorithmFamily = {
  name: 'hybrid',
  takesCap: true,
  isExact: true,
  parse(words) {
    if (words.length !== 1) {
      throw new InputError('hybrid takes one parameter, the most nodes in a region. Write hybrid:64, say.');
    }
    const cap = parseCap('hybrid', words[0]);
    return { name: `hybrid:${cap}`, bind: (graph) => bindHybrid(graph, cap) };
  },
};
