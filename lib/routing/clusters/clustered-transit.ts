import type { Graph } from '../../graph/graph';
import { isTwoWay } from '../../graph/reverse';
import type { AlgorithmFamily, TableMethod } from '../method';
import { ARC_BYTES, NODE_BYTES, structs } from '../wasm/generated';
import type { KernelGraph } from '../wasm/kernel-graph';
import { advance } from '../wasm/memory-types';
import { clusterFamily } from './cluster-family';
import { allocatePartition } from './cluster-partition';
import { type Clustering, numberInOrder } from './clustering';

function bindTransit(graph: KernelGraph, clustering: Clustering): TableMethod {
  const { arena, pointer, nodes, arcs } = graph;
  const partition = allocatePartition(graph);
  const seeds = Math.max(nodes, arcs) + 1;
  const transit = arena.create(structs.Transit, {
    hubs: arena.allocate(NODE_BYTES * nodes),
    copies: arena.allocate(8 * nodes),
    root: arena.allocate(2 * NODE_BYTES),
    seeds: arena.allocate(ARC_BYTES * seeds),
    // A node with no seed reads the place before the first, and discards it.
    seedEntries: advance(arena.allocate(4 * (seeds + 1)), 4),
    view: arena.allocate(4 * (nodes + 1)),
    inView: arena.allocate(nodes),
    scratch: clustering.work,
  });
  const { prepareTransit, transitTable } = arena.kernels;
  return {
    prepare() {
      clustering.find();
      prepareTransit(pointer, partition, transit, clustering.clusterOf);
    },
    compute: (source) => transitTable(pointer, partition, transit, source),
  };
}

/** The tables reach a leaf through its neighbour, so it belongs to the neighbour's cluster. */
function moveLeaves(graph: Graph, clusterOf: Int32Array): Int32Array {
  if (!isTwoWay(graph)) return clusterOf;
  const anchorOf = (node: number): number => {
    const neighbour = graph.heads[graph.offsets[node]];
    return graph.degree(node) === 1 && graph.degree(neighbour) > 1 ? neighbour : node;
  };
  return numberInOrder(clusterOf.map((_, node) => clusterOf[anchorOf(node)]));
}

export const clusteredTransit: AlgorithmFamily = clusterFamily({
  name: 'clustered-transit',
  settings: ['clusters'],
  bind: bindTransit,
  adjustClusters: moveLeaves,
});
