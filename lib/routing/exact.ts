import type { KernelGraph } from './wasm/kernel-graph';
import type { AlgorithmFamily, TableMethod } from './method';
import { plainFamily } from './plain-family';

function bindSearch(
  graph: KernelGraph,
  kernelName: string,
): Required<Pick<TableMethod, 'prepare' | 'compute'>> {
  const { arena, records, nodes, arcs, leafDegree, scratch } = graph;
  const [frontierStride, search] = [arena.kernel('frontierStride'), arena.kernel(kernelName)];
  let stride = 0;
  return {
    prepare: () => void (stride = frontierStride(records, arcs)),
    compute: (source) => void search(records, nodes, arcs, leafDegree, stride, scratch, source),
  };
}

export const exact: AlgorithmFamily = plainFamily('exact', (graph) => bindSearch(graph, 'exactTable'));

/** A function that leaves the shortest distances from a source in the graph's records. */
export function distanceSearch(graph: KernelGraph): (source: number) => void {
  const search = bindSearch(graph, 'exactDistances');
  search.prepare();
  return search.compute;
}
