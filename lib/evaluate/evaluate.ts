import { checkInteger } from '../common/checks';
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import type { Graph } from '../graph/graph';
import type { Network, NetworkOptions } from '../network/load';
import type { Algorithm } from '../routing/algorithm';
import { workerCount } from '../workers/pool';
import { partOf, runOnNetwork } from './job';
import { type MeasuredPaths, checkPathsFit, measurePaths, sampleSide, traceWitnesses } from './paths';
import type { Evaluation, ResultRow, Timing, UntimedRow } from './result';
import { groupByBase } from './stretch/bases';
import { checkTablesMayFit } from './stretch/packed-tables';
import { mostTables } from './stretch/sampled-pairs';
import { measureTimes } from './timing/timing';
import { type TimingOptions, checkTiming } from './timing/turns';

/** How to load the network, which pairs to check, how carefully to time, and how to run the job. */
export interface EvaluateOptions extends NetworkOptions, TimingOptions, JobOptions {
  /** Checks this many random sources against as many random destinations, in place of all pairs. */
  sample?: number;
}

/** The share of an evaluation's progress that goes to timing. */
export const TIMING_SHARE = 0.05;
const LONG_JOB_SECONDS = 300;

/** Says so when following the packets of algorithms with these times will take minutes. */
export function warnIfLong(
  graph: Graph,
  algorithms: readonly Algorithm[],
  timings: readonly Timing[],
  side: number | undefined,
  job: JobOptions,
): void {
  // All pairs need each base's tables once, and following the packets costs about as much again.
  const bases = groupByBase(graph, algorithms).places.map(({ base }) => base);
  const micros = timings
    .filter((_, index) => side !== undefined || bases.indexOf(bases[index]) === index)
    .reduce((sum, { tableMicros }) => sum + tableMicros, 0);
  const tables = side === undefined ? mostTables(graph, 0) + graph.nodes : mostTables(graph, side);
  const seconds = (tables * micros) / 1e6 / workerCount(job);
  if (seconds < LONG_JOB_SECONDS) return;
  const minutes = Math.round(seconds / 60);
  job.onNotice?.(
    side === undefined
      ? `All pairs of ${graph.name} will take roughly ${minutes} minutes. A sample may be quicker: --sample 200 or { sample: 200 }.`
      : `This sample of ${graph.name} may take up to ${minutes} minutes, since every router on a sampled path computes its table.`,
  );
}

/** The row with these times, in place of any that it has. They stand before `work`. */
export function withTiming(row: UntimedRow, timing: Timing): ResultRow {
  const entries = Object.entries(row);
  const leading = Object.fromEntries(entries.slice(0, Object.keys(row).indexOf('work')));
  return { ...leading, ...timing, ...row, ...timing };
}

/** Times the algorithms, follows their packets, and gives what `finish` makes of each. */
async function evaluateEach<T>(
  network: Network,
  algorithms: Algorithm | readonly Algorithm[],
  options: EvaluateOptions,
  finish: (row: ResultRow, tally: MeasuredPaths['tally'], graph: Graph, algorithm: Algorithm) => T,
): Promise<T[]> {
  const list = (Array.isArray(algorithms) ? algorithms : [algorithms]) as readonly Algorithm[];
  if (list.length === 0) throw new InputError("Name at least one algorithm to evaluate, such as 'dijkstra'.");
  if (options?.sample === undefined) checkTablesMayFit(network);
  else checkInteger('The sample size', options.sample, 2);
  const timing = checkTiming(options?.timing);

  return runOnNetwork(network, list, options, ['sample', 'timing'], async (graph, job) => {
    const side = sampleSide(graph, options.sample);
    checkPathsFit(graph, side);
    const timings = await measureTimes(graph, list, { ...partOf(job, 0, TIMING_SHARE), timing });
    warnIfLong(graph, list, timings, side, job);
    const pairs = { side, seed: options.seed ?? 0 };
    const paths = await measurePaths(graph, list, pairs, partOf(job, TIMING_SHARE, 1));
    return paths.map(({ row, tally }, at) => finish(withTiming(row, timings[at]), tally, graph, list[at]));
  });
}

/**
 * Measures the time and the path quality of algorithms on one network, with a row for each.
 * Every router computes its own table, and packets are followed hop by hop through those tables.
 * Nothing is taken from the result store.
 *
 * @example
 * const rows = await evaluate('grid:20', ['dijkstra', 'bfs-dag+ld:500'], { weights: 'discrete' });
 * console.log(rows[1].stretchAvgPct, rows[0].totalSeconds / rows[1].totalSeconds);
 */
export function evaluate(
  network: Network,
  algorithms: Algorithm | readonly Algorithm[],
  options: EvaluateOptions = {},
): Promise<ResultRow[]> {
  return evaluateEach(network, algorithms, options, (row) => row);
}

/**
 * As `evaluate`, with each algorithm's stretch distribution, and a witness for any loop or drop.
 *
 * @example
 * const [{ row, loop, distribution }] = await evaluateInDetail('grid:20', 'bfs-pass', { weights: 'discrete' });
 * console.log(row.loops, loop?.cycle, distribution.at(-1));
 */
export function evaluateInDetail(
  network: Network,
  algorithms: Algorithm | readonly Algorithm[],
  options: EvaluateOptions = {},
): Promise<Evaluation[]> {
  return evaluateEach(network, algorithms, options, (row, tally, graph, algorithm) => ({
    row,
    ...traceWitnesses(graph, algorithm, tally),
    distribution: tally.distribution(),
  }));
}
