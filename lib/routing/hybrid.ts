import { InputError } from '../common/errors';
import { Clustering, parseCap } from './clusters/clustering';
import { ARC_BYTES, type KernelGraph, NODE_BYTES } from './wasm/kernel-graph';
import type { AlgorithmFamily, TableMethod } from './method';

const HEAP_ITEM_BYTES = 16;
// With their heap, this many arcs fill most of a kernel's memory.
const MAX_CORE_ARCS = 100_000_000;

/**
 * The routes that border nodes flood are another router's work, so they count as preparation: the
 * clustering, and a search from every border node. A table is the router's own two searches.
 */
function bindHybrid(graph: KernelGraph, cap: number): TableMethod {
  const { arena, records, nodes, arcs, leafDegree } = graph;
  const [markBorders, layInnerGraph, layCore, longestCoreArc, hybridTable] = [
    'markBorders',
    'layInnerGraph',
    'layCore',
    'longestCoreArc',
    'hybridTable',
  ].map((name) => arena.kernel(name));
  const clustering = new Clustering(graph, cap);
  const isBorder = arena.allocate(nodes);
  const inner = arena.allocate(NODE_BYTES * (nodes + 1));
  const innerArcs = arena.allocate(ARC_BYTES * arcs);
  const core = arena.allocate(NODE_BYTES * (nodes + 2));
  const entries = arena.allocate(4 * (nodes + 1)) + 4;
  let [room, coreArcs, heap, longestArc] = [0, 0, 0, 0];

  /** Room for the core's arcs and for a router's own. */
  function makeRoom(count: number): void {
    room = count + nodes;
    coreArcs = arena.allocate(ARC_BYTES * room);
    heap = arena.allocate(HEAP_ITEM_BYTES * (room + 4));
  }
  makeRoom(arcs);

  function buildCore(): void {
    const count = layCore(records, nodes, isBorder, inner, core, heap, entries, coreArcs, room);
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
      markBorders(records, nodes, clustering.clusterOf, isBorder);
      layInnerGraph(records, nodes, leafDegree, isBorder, inner, innerArcs);
      buildCore();
      longestArc = longestCoreArc(core, nodes);
    },
    compute: (source) =>
      void hybridTable(records, nodes, leafDegree, inner, core, heap, entries, longestArc, source),
  };
}

export const hybrid: AlgorithmFamily = {
  usage: 'hybrid:C',
  parse(words) {
    if (words.length !== 1) {
      throw new InputError('hybrid takes one parameter, the most nodes in a region. Write hybrid:64, say.');
    }
    const cap = parseCap('hybrid', words[0]);
    return { name: `hybrid:${cap}`, bind: (graph) => bindHybrid(graph, cap) };
  },
};
