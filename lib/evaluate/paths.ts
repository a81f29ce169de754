// The part of an evaluation that is the same on every machine.
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import type { Graph } from '../graph/graph';
import { type Algorithm, algorithmName } from '../routing/algorithm';
import { partOf } from './job';
import type { Evaluation, UntimedRow } from './result';
import { followAllPairs } from './stretch/all-pairs';
import { checkTablesFit } from './stretch/packed-tables';
import { checkSampleFits, followSampledPairs } from './stretch/sampled-pairs';
import type { Tally } from './stretch/tally';
import { countEntries } from './table-entries';
import { walkPacket } from './trace';
import { countWork } from './work';

export interface MeasuredPaths {
  row: UntimedRow;
  tally: Tally;
}

/** The number of sources in a sample, or undefined for all pairs, which a sample of every node is too. */
export function sampleSide({ nodes }: { nodes: number }, sample: number | undefined): number | undefined {
  return sample !== undefined && sample < nodes ? sample : undefined;
}

export function checkPathsFit(graph: Graph, side: number | undefined): void {
  if (side === undefined) checkTablesFit(graph);
  else checkSampleFits(graph, side);
}

/** Traces the first packet that looped and the first that was dropped. */
export function traceWitnesses(
  graph: Graph,
  algorithm: Algorithm,
  { firstLoop, firstDrop }: Tally,
): Pick<Evaluation, 'loop' | 'drop'> {
  const found: Pick<Evaluation, 'loop' | 'drop'> = {};
  const pathOf = (source: number, destination: number, outcome: string): number[] => {
    const walk = walkPacket(graph, algorithm, source, destination);
    if (walk.outcome === outcome) return walk.path;
    throw new InputError(
      `${algorithmName(algorithm)} gave a router two different tables. A table must follow from the graph and the router alone: seed any randomness from them.`,
    );
  };
  if (firstLoop) {
    const path = pathOf(firstLoop.source, firstLoop.destination, 'loop');
    found.loop = { ...firstLoop, cycle: path.slice(path.indexOf(path[path.length - 1]), -1) };
  }
  if (firstDrop) {
    const path = pathOf(firstDrop.source, firstDrop.destination, 'dropped');
    found.drop = { ...firstDrop, router: path[path.length - 1] };
  }
  return found;
}

/** Follows all pairs, or a sample of `side` sources and destinations that is drawn with `seed`. */
export async function measurePaths(
  graph: Graph,
  algorithms: readonly Algorithm[],
  { side, seed }: { side?: number; seed: number },
  job: JobOptions,
): Promise<MeasuredPaths[]> {
  if (algorithms.length === 0) return [];
  const sample =
    side === undefined ? undefined : await followSampledPairs(graph, algorithms, side, seed, job);
  const { totals, tallies, entries } = sample
    ? { ...sample, entries: await countEntries(graph, algorithms, partOf(job, 1, 1), sample.sources) }
    : await followAllPairs(graph, algorithms, job, { countsEntries: true });

  return algorithms.map((algorithm, index) => {
    const tally = tallies[index];
    // A failure that cannot be traced again shows that a user's function is not deterministic.
    if (typeof algorithm !== 'string') traceWitnesses(graph, algorithm, tally);
    const { pairs, ...quality } = tally.quality(totals);
    const row: UntimedRow = {
      network: graph.name,
      algorithm: algorithmName(algorithm),
      nodes: graph.nodes,
      arcs: graph.arcs,
      ...quality,
      ...countWork(graph, algorithm),
      tableEntries: entries[index],
      pairs,
      sampled: sample !== undefined,
      ...sample?.intervals[index],
    };
    return { row, tally };
  });
}
