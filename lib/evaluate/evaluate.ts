import { checkInteger } from '../common/checks';
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import type { Graph } from '../graph/graph';
import { type Algorithm, algorithmName } from '../routing/algorithm';
import { followAllPairs } from './stretch/all-pairs';
import { partOf, runOnNetwork } from './job';
import type { Network, NetworkOptions } from '../network/load';
import { checkTablesFit, checkTablesMayFit } from './stretch/packed-tables';
import { workerCount } from '../workers/pool';
import type { Evaluation, ResultRow, Timing } from './result';
import { checkSampleFits, followSampledPairs, mostTables } from './stretch/sampled-pairs';
import type { Tally } from './stretch/tally';
import { measureTimes } from './timing/timing';
import { walkPacket } from './trace';

export interface EvaluateOptions extends NetworkOptions, JobOptions {
  /** Checks this many random sources against as many random destinations, in place of all pairs. */
  sample?: number;
}

const TIMING_SHARE = 0.05;
const LONG_JOB_SECONDS = 300;

function witnesses(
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

function warnIfLong(
  graph: Graph,
  timings: readonly Timing[],
  side: number | undefined,
  job: JobOptions,
): void {
  const micros = timings.reduce((sum, { tableMicros }) => sum + tableMicros, 0);
  // Following all packets costs about as much again as computing the tables.
  const tables = side === undefined ? 2 * graph.nodes : mostTables(graph, side);
  const seconds = (tables * micros) / 1e6 / workerCount(job);
  if (seconds < LONG_JOB_SECONDS) return;
  const minutes = Math.round(seconds / 60);
  job.onNotice?.(
    side === undefined
      ? `All pairs of ${graph.name} will take roughly ${minutes} minutes. A sample may be quicker: --sample 200 or { sample: 200 }.`
      : `This sample of ${graph.name} may take up to ${minutes} minutes, since every router on a sampled path computes its table.`,
  );
}

function interval(
  average: number | null,
  half: number,
): Pick<ResultRow, 'stretchAvgLowPct' | 'stretchAvgHighPct'> {
  if (average === null) return { stretchAvgLowPct: null, stretchAvgHighPct: null };
  return { stretchAvgLowPct: Math.max(0, average - half), stretchAvgHighPct: average + half };
}

/** As `evaluate`, with each algorithm's stretch distribution, and a witness for any loop or drop. */
export async function evaluateInDetail(
  network: Network,
  algorithms: Algorithm | readonly Algorithm[],
  options: EvaluateOptions = {},
): Promise<Evaluation[]> {
  const list = (Array.isArray(algorithms) ? algorithms : [algorithms]) as readonly Algorithm[];
  if (list.length === 0) throw new InputError("Name at least one algorithm to evaluate, such as 'dijkstra'.");
  if (options?.sample === undefined) checkTablesMayFit(network);
  else checkInteger('The sample size', options.sample, 2);

  return runOnNetwork(network, list, options, ['sample'], async (graph, job) => {
    // A sample of every node is all pairs.
    const side = options.sample !== undefined && options.sample < graph.nodes ? options.sample : undefined;
    if (side === undefined) checkTablesFit(graph);
    else checkSampleFits(graph, side);

    const timings = await measureTimes(graph, list, partOf(job, 0, TIMING_SHARE));
    warnIfLong(graph, timings, side, job);
    const rest = partOf(job, TIMING_SHARE, 1);
    const sample =
      side === undefined ? undefined : await followSampledPairs(graph, list, side, options.seed ?? 0, rest);
    const { totals, tallies } = sample ?? (await followAllPairs(graph, list, rest));

    return list.map((algorithm, index) => {
      const { pairs, ...quality } = tallies[index].quality(totals);
      const row: ResultRow = {
        network: graph.name,
        algorithm: algorithmName(algorithm),
        nodes: graph.nodes,
        arcs: graph.arcs,
        ...quality,
        ...timings[index],
        pairs,
        sampled: sample !== undefined,
        ...(sample && interval(quality.stretchAvgPct, sample.halfIntervals[index])),
      };
      return {
        row,
        ...witnesses(graph, algorithm, tallies[index]),
        distribution: tallies[index].distribution(),
      };
    });
  });
}

/**
 * Measures the time and the path quality of algorithms on one network, with a row for each.
 * Every router computes its own table, and packets are followed hop by hop through those tables.
 */
export async function evaluate(
  network: Network,
  algorithms: Algorithm | readonly Algorithm[],
  options: EvaluateOptions = {},
): Promise<ResultRow[]> {
  return (await evaluateInDetail(network, algorithms, options)).map(({ row }) => row);
}
