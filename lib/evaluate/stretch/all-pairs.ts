// All pairs, in two stages: every router computes its table, and then packets are followed through them.
// Algorithms share the true distances, and the bounds of Limited Dijkstra share their base's tables.
import type { JobOptions } from '../../common/job';
import { usableMemoryBytes } from '../../common/memory';
import type { Graph } from '../../graph/graph';
import { type Algorithm, algorithmName, clustersOf } from '../../routing/algorithm';
import { describeAlgorithm } from '../../routing/algorithm-name';
import { type BoundedBase, canSkipLeaves, groupByBase } from './bases';
import { type FollowResult, type TableSet, emptyGaps } from './follower';
import { TableLayout, withTableBuffer } from './packed-tables';
import { followTasks, tableTasks, withStageRunner } from './stage-runner';
import { type PairTotals, Tally } from './tally';

// Bases are followed together while their tables fit in this.
const BATCH_BYTES = 512 * 2 ** 20;
const MAX_BATCH = 16;
// Each takes 2 MB of a kernel's addresses.
const MAX_TALLIES = 512;

export interface AllPairsOptions {
  /** Counts table entries on the way. With clusters, that costs each router a search for each bound. */
  countsEntries?: boolean;
}

/** As in `FollowResult`. `entries` has the mean for each tally, where they were counted. */
export interface FollowedBase {
  tallies: Tally[];
  gaps: Float64Array;
  entries: number[];
}

/** The size of the fewest equal batches that fit. */
function batchSizeOf(bases: readonly BoundedBase[], tableBytes: number): number {
  const mostTallies = bases.reduce((most, { bounds }) => Math.max(most, 1 + bounds.length), 1);
  const fitting = Math.min(
    Math.min(BATCH_BYTES, usableMemoryBytes() / 2) / Math.max(1, tableBytes),
    MAX_TALLIES / mostTallies,
    MAX_BATCH,
  );
  return Math.ceil(bases.length / Math.ceil(bases.length / Math.max(1, Math.floor(fitting))));
}

function addFollowed({ tallies, gaps }: FollowedBase, part: FollowResult['sets'][number]): void {
  part.tallies.forEach((partial, index) => tallies[index].add(partial));
  part.gaps.forEach((distance, at) => (gaps[at] = (at % 2 === 0 ? Math.min : Math.max)(gaps[at], distance)));
}

/** Follows a packet for every ordered pair, under each base and under each of its bounds. */
export async function followBases(
  graph: Graph,
  bases: readonly BoundedBase[],
  options: JobOptions,
  { countsEntries, findsGaps }: AllPairsOptions & Pick<TableSet, 'findsGaps'> = {},
): Promise<{ totals: PairTotals; followed: FollowedBase[] }> {
  const { nodes } = graph;
  const { bytes } = new TableLayout(graph);
  const batchSize = batchSizeOf(bases, bytes);
  const searches = nodes * (bases.length + 2 * Math.ceil(bases.length / batchSize));
  let searched = 0;
  const advance = (label: string, count: number): void =>
    options.onProgress?.({ label: `${graph.name}: ${label}`, fraction: (searched += count) / searches });

  const clusters = bases.map(({ base }) => (countsEntries ? clustersOf(graph, base) : undefined));
  const totals: PairTotals = { pairs: 0, unreachable: 0, distanceSum: 0 };
  const followed = bases.map(({ bounds }) => ({
    tallies: Array.from({ length: 1 + bounds.length }, () => new Tally()),
    gaps: emptyGaps(bounds.length),
    entries: new Array<number>(countsEntries ? 1 + bounds.length : 0).fill(0),
  }));

  await withTableBuffer(batchSize * bytes, (buffer) =>
    withStageRunner(graph, searches, options, async (stages) => {
      for (let start = 0; start < bases.length; start += batchSize) {
        const sets = bases.slice(start, start + batchSize).map(({ base, bounds }, index) => ({
          bounds,
          findsGaps,
          isExact: describeAlgorithm(base).isExact,
          skipsLeaves: canSkipLeaves(graph, base),
          tables: { buffer, byteOffset: index * bytes },
        }));
        for (const [index, { bounds, skipsLeaves, tables }] of sets.entries()) {
          const [{ base }, clusterOf] = [bases[start + index], clusters[start + index]];
          await stages.run<Float64Array>(
            {
              kind: 'tables',
              algorithm: base,
              tables,
              skipsLeaves,
              entries: clusterOf && { clusterOf, bounds },
            },
            tableTasks(graph, base, nodes),
            (sums, { first, end }) => {
              sums.forEach((sum, at) => (followed[start + index].entries[at] += sum));
              advance(`tables of ${algorithmName(base)}`, end - first);
            },
          );
        }
        await stages.run<FollowResult>(
          { kind: 'follow', sets },
          followTasks(graph),
          (result, { first, end }) => {
            result.sets.forEach((part, index) => addFollowed(followed[start + index], part));
            if (start === 0) {
              for (const key of ['pairs', 'unreachable', 'distanceSum'] as const)
                totals[key] += result.totals[key];
            }
            advance('following packets', 2 * (end - first));
          },
        );
      }
    }),
  );

  followed.forEach((base, index) => {
    base.entries = base.entries.map(
      (sum) => (clusters[index] ? sum : totals.pairs - totals.unreachable) / nodes,
    );
  });
  return { totals, followed };
}

/** Follows a packet for every ordered pair, and gives a tally for each algorithm. */
export async function followAllPairs(
  graph: Graph,
  algorithms: readonly Algorithm[],
  job: JobOptions,
  options?: AllPairsOptions,
): Promise<{ totals: PairTotals; tallies: Tally[]; entries: number[] }> {
  const { bases, places } = groupByBase(graph, algorithms);
  const { totals, followed } = await followBases(graph, bases, job, options);
  return {
    totals,
    tallies: places.map(({ base, tally }) => followed[base].tallies[tally]),
    entries: places.flatMap(({ base, tally }) => followed[base].entries[tally] ?? []),
  };
}
