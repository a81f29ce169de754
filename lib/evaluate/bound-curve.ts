import { checkNumber, quote } from '../common/checks';
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import type { Graph } from '../graph/graph';
import type { Network, NetworkOptions } from '../network/load';
import type { Algorithm } from '../routing/algorithm';
import { runOnNetwork } from './job';
import type { BoundPoint } from './result';
import { type AllPairsOptions, followBases } from './stretch/all-pairs';
import { MAX_BOUNDS } from './stretch/bases';
import { checkTablesFit, checkTablesMayFit } from './stretch/packed-tables';

/** It has `tableEntries` where they were counted. */
export type CurvePoint = Omit<BoundPoint, 'tableEntries'> & { tableEntries?: number };

/** A curve for each base, over its own list of at most MAX_BOUNDS bounds. All share the true distances. */
export async function boundCurves(
  graph: Graph,
  requests: readonly { base: Algorithm; bounds: readonly number[] }[],
  job: JobOptions,
  options?: AllPairsOptions,
): Promise<CurvePoint[][]> {
  const bases = requests.map(({ base, bounds }) => ({
    base,
    bounds: [...new Set(bounds)].sort((a, b) => a - b),
  }));
  const { totals, followed } = await followBases(graph, bases, job, { ...options, findsGaps: true });
  return followed.map(({ tallies, gaps, entries }, index) => {
    const least = gaps.filter((_, at) => at % 2 === 0);
    const greatest = gaps.filter((_, at) => at % 2 === 1);
    return requests[index].bounds.map((bound) => {
      const rank = 1 + bases[index].bounds.indexOf(bound);
      return {
        bound,
        tightBound: Math.min(bound, Math.max(...greatest.subarray(0, rank))),
        nextBound: Math.min(...least.subarray(rank)),
        ...tallies[rank].quality(totals),
        ...(options?.countsEntries && { tableEntries: entries[rank] }),
      };
    });
  });
}

/**
 * The path quality and the table size of Limited Dijkstra on top of `base`, for each bound in the order
 * given. The base's tables and the true distances are computed once, and nothing is timed.
 *
 * @example
 * const points = await boundCurve('grid:20', 'bfs-dag', [0, 500, 2000], { weights: 'discrete' });
 * console.log(points.map(({ bound, stretchAvgPct }) => [bound, stretchAvgPct]));
 */
export async function boundCurve(
  network: Network,
  base: Algorithm,
  bounds: readonly number[],
  options: NetworkOptions & JobOptions = {},
): Promise<BoundPoint[]> {
  if (!Array.isArray(bounds) || bounds.length === 0 || bounds.length > MAX_BOUNDS) {
    throw new InputError(
      `Give a list of 1 to ${MAX_BOUNDS} bounds, such as [100, 500], not ${quote(bounds)}.`,
    );
  }
  const checked = bounds.map((bound) => checkNumber('A Limited Dijkstra bound L', bound, 0) + 0);
  checkTablesMayFit(network);
  return runOnNetwork(network, [base], options, [], async (graph, job) => {
    checkTablesFit(graph);
    const [curve] = await boundCurves(graph, [{ base, bounds: checked }], job, { countsEntries: true });
    return curve as BoundPoint[];
  });
}
