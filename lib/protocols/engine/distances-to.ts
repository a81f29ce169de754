import type { Graph } from '../../graph/graph';
import { distanceSearch } from '../../routing/exact';
import { withKernelGraph } from '../../routing/wasm/kernel-graph';

/** Every node's distance to a destination. The array holds until the next call. */
export type DistancesTo = (destination: number) => Float64Array;

/**
 * Lends a search to a synchronous function. It runs over the reversed graph, so it adds costs
 * in the order in which distance-vector routers do, and their sums agree to the bit.
 */
export function withDistancesTo<T>(reversed: Graph, use: (distancesTo: DistancesTo) => T): T {
  return withKernelGraph(reversed, (kernelGraph) => {
    const search = distanceSearch(kernelGraph);
    const distances = new Float64Array(reversed.nodes);
    return use((destination) => {
      search(destination);
      const distanceOf = kernelGraph.distanceReader();
      for (let node = 0; node < distances.length; node++) distances[node] = distanceOf(node);
      return distances;
    });
  });
}
