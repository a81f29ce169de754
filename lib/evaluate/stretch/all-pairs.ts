import type { JobOptions } from '../../common/job';
import { usableMemoryBytes } from '../../common/memory';
import type { Graph } from '../../graph/graph';
import { type Algorithm, algorithmName } from '../../routing/algorithm';
import { withStageRunner } from './stage-runner';
import { type FollowResult, emptyGaps } from './follower';
import { TableLayout, withTableBuffer } from './packed-tables';
import { BLOCK_DESTINATIONS } from '../../routing/wasm/generated';
import { type PairTotals, Tally } from './tally';

// Algorithms are followed together, to share the true distances, while their tables fit in this.
const BATCH_BYTES = 512 * 2 ** 20;
const MAX_BATCH = 16;

export interface AllPairs {
  totals: PairTotals;
  /** One for each algorithm, or for each reach. */
  tallies: Tally[];
  /** As in `FollowResult`. */
  gaps: Float64Array;
}

/** Nodes in a task: some 50 ms of work, and a function of the graph alone, so that sums are repeatable. */
function taskSize({ nodes, arcs }: Graph): number {
  return BLOCK_DESTINATIONS * Math.max(1, Math.round(1.2e7 / (nodes + arcs) / BLOCK_DESTINATIONS));
}

/**
 * Has every router compute its table, then follows a packet for every ordered pair. With ascending
 * `reaches`, does so for one algorithm under Limited Dijkstra with each of them.
 */
export async function followAllPairs(
  graph: Graph,
  algorithms: readonly Algorithm[],
  options: JobOptions,
  reaches?: readonly number[],
): Promise<AllPairs> {
  const { bytes } = new TableLayout(graph);
  const fitting = Math.floor(Math.min(BATCH_BYTES, usableMemoryBytes() / 2) / Math.max(1, bytes));
  const batches = Math.ceil(algorithms.length / Math.max(1, Math.min(fitting, MAX_BATCH)));
  const batchSize = Math.ceil(algorithms.length / batches);
  const split = { count: graph.nodes, size: taskSize(graph) };
  const searches = graph.nodes * (algorithms.length + 2 * batches);
  let searched = 0;
  const advance = (label: string, count: number): void =>
    options.onProgress?.({ label: `${graph.name}: ${label}`, fraction: (searched += count) / searches });

  const totals: PairTotals = { pairs: 0, unreachable: 0, distanceSum: 0 };
  const tallies = (reaches ?? algorithms).map(() => new Tally());
  const gaps = emptyGaps(reaches?.length ?? 0);
  const merge = (result: FollowResult, firstTally: number): void => {
    result.tallies.forEach((part, index) => tallies[firstTally + index].add(part));
    result.gaps?.forEach(
      (distance, at) => (gaps[at] = (at % 2 === 0 ? Math.min : Math.max)(gaps[at], distance)),
    );
    if (firstTally > 0) return;
    for (const key of ['pairs', 'unreachable', 'distanceSum'] as const) totals[key] += result.totals[key];
  };

  await withTableBuffer(batchSize * bytes, (buffer) =>
    withStageRunner(graph, searches, options, async (stages) => {
      for (let start = 0; start < algorithms.length; start += batchSize) {
        const batch = algorithms.slice(start, start + batchSize);
        const tables = batch.map((_, index) => ({ buffer, byteOffset: index * bytes }));
        for (const [index, algorithm] of batch.entries()) {
          const label = `tables of ${algorithmName(algorithm)}`;
          // A user's function blocks this thread, so it gets short turns.
          const size = typeof algorithm === 'string' ? split.size : BLOCK_DESTINATIONS;
          await stages.run(
            { kind: 'tables', algorithm, tables: tables[index] },
            { ...split, size },
            (_, task) => advance(label, task.end - task.first),
          );
        }
        await stages.run<FollowResult>({ kind: 'follow', tables, reaches }, split, (result, task) => {
          merge(result, start);
          advance('following packets', 2 * (task.end - task.first));
        });
      }
    }),
  );
  return { totals, tallies, gaps };
}
