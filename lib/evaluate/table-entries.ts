import type { JobOptions } from '../common/job';
import type { Graph } from '../graph/graph';
import { type Algorithm, algorithmName, clustersOf } from '../routing/algorithm';
import { distanceSearch } from '../routing/exact';
import { withKernelGraph } from '../routing/wasm/kernel-graph';
import { canSkipLeaves, groupByBase, reachesAll } from './stretch/bases';
import { tableTasks, withStageRunner } from './stretch/stage-runner';

/** The other nodes that the sources can reach, in all. */
function countReachable(graph: Graph, sources: Uint32Array): number {
  if (reachesAll(graph)) return sources.length * (graph.nodes - 1);
  return withKernelGraph(graph, (kernelGraph) => {
    const search = distanceSearch(kernelGraph);
    let reachable = -sources.length;
    for (const source of sources) {
      search(source);
      const distanceTo = kernelGraph.distanceReader();
      for (let node = 0; node < graph.nodes; node++) if (distanceTo(node) < Infinity) reachable++;
    }
    return reachable;
  });
}

/** Each algorithm's `tableEntries`, as the mean over all routers or the given ones. No packet is followed. */
export async function countEntries(
  graph: Graph,
  algorithms: readonly Algorithm[],
  job: JobOptions,
  sources = new Uint32Array(graph.nodes).map((_, node) => node),
): Promise<number[]> {
  const { bases, places } = groupByBase(graph, algorithms);
  const clusters = bases.map(({ base }) => clustersOf(graph, base));
  const reachable = clusters.includes(undefined) ? countReachable(graph, sources) : 0;
  const sums = bases.map(({ bounds }, index) =>
    new Float64Array(1 + bounds.length).fill(clusters[index] ? 0 : reachable),
  );
  if (clusters.some(Boolean)) {
    await withStageRunner(graph, sources.length * algorithms.length, job, async (stages) => {
      for (const [index, { base, bounds }] of bases.entries()) {
        const clusterOf = clusters[index];
        if (!clusterOf) continue;
        const label = `${graph.name}: entries of ${algorithmName(base)}`;
        await stages.run<Float64Array>(
          {
            kind: 'entries',
            algorithm: base,
            skipsLeaves: canSkipLeaves(graph, base),
            entries: { clusterOf, bounds },
          },
          { ...tableTasks(graph, base, sources.length), sources },
          (part, { end }) => {
            part.forEach((sum, at) => (sums[index][at] += sum));
            job.onProgress?.({ label, fraction: (index + end / sources.length) / bases.length });
          },
        );
      }
    });
  }
  return places.map(({ base, tally }) => sums[base][tally] / sources.length);
}
