import type { Graph } from '../graph/graph';
import { reverseGraph } from '../graph/reverse';
import { distanceSearch } from '../routing/exact';
import { withKernelGraph } from '../routing/tables';

/** Every node's distance to a destination. The array holds until the next call. */
export type DistancesTo = (destination: number) => Float64Array;

/**
 * Lends a search to a synchronous function. It runs backwards from the destination, so it adds costs
 * in the order in which distance-vector routers do, and their sums agree to the bit.
 */
export function withDistancesTo<T>(graph: Graph, use: (distancesTo: DistancesTo) => T): T {
  return withKernelGraph(reverseGraph(graph), (kernelGraph) => {
    const search = distanceSearch(kernelGraph);
    const distances = new Float64Array(graph.nodes);
    return use((destination) => {
      search(destination);
      const distanceOf = kernelGraph.distanceReader();
      for (let node = 0; node < distances.length; node++) distances[node] = distanceOf(node);
      return distances;
    });
  });
}
