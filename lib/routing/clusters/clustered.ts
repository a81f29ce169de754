import type { AlgorithmFamily, TableMethod } from '../method';
import { structs } from '../wasm/generated';
import type { KernelGraph } from '../wasm/kernel-graph';
import type { Pointer } from '../wasm/memory-types';
import { type ClusterSettings, clusterFamily } from './cluster-family';
import { allocatePartition } from './cluster-partition';
import type { Clustering } from './clustering';

/** The routing of one graph of the hierarchy, whose size is known only once the one below is clustered. */
function bindLevel(
  whole: KernelGraph,
  graph: Pointer<'Graph'>,
  clustering: Clustering,
  settings: ClusterSettings,
): TableMethod {
  const { arena } = whole;
  const { dijkstraTable, bfsDagTable, partitionGraph, clusterOfNode, clusteredTable } = arena.kernels;
  if (settings.levels === 0) {
    const search = settings.outer === 'dijkstra' ? dijkstraTable : bfsDagTable;
    return { compute: (source) => search(graph, source) };
  }
  const partition = allocatePartition(whole);
  const { reducedGraph } = arena.read(structs.Partition, partition);
  const outer = bindLevel(whole, reducedGraph, clustering, { ...settings, levels: settings.levels - 1 });
  const byHops = settings.inner === 'bfs-dag';
  return {
    prepare() {
      partitionGraph(graph, partition, clustering.clusterOf, clustering.find(graph));
      outer.prepare?.();
    },
    compute(source) {
      outer.compute(clusterOfNode(partition, source));
      clusteredTable(graph, partition, byHops, source);
    },
  };
}

export const clustered: AlgorithmFamily = clusterFamily({
  name: 'clustered',
  settings: ['clusters', 'inner', 'outer', 'levels'],
  bind: (graph, clustering, settings) => bindLevel(graph, graph.pointer, clustering, settings),
});
