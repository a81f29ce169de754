import { checkNumber, quote } from '../common/checks';
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import type { Algorithm } from '../routing/algorithm';
import { reachOf } from '../routing/limited-dijkstra';
import { followAllPairs } from './stretch/all-pairs';
import { runOnNetwork } from './job';
import type { Network, NetworkOptions } from '../network/load';
import { checkTablesFit, checkTablesMayFit } from './stretch/packed-tables';
import type { BoundPoint } from './result';

const MAX_BOUNDS = 128;

/**
 * The path quality of Limited Dijkstra on top of `base`, for each bound in the order given. The base's
 * tables and the true distances are computed once, so this costs little more than one evaluation.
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
  const ascending = [...new Set(checked)].sort((a, b) => a - b);
  checkTablesMayFit(network);
  return runOnNetwork(network, [base], options, [], async (graph, job) => {
    checkTablesFit(graph);
    const { totals, tallies, gaps } = await followAllPairs(graph, [base], job, ascending.map(reachOf));
    const least = gaps.filter((_, at) => at % 2 === 0);
    const greatest = gaps.filter((_, at) => at % 2 === 1);
    return checked.map((bound) => {
      const rank = ascending.indexOf(bound);
      return {
        bound,
        tightBound: Math.min(bound, Math.max(...greatest.subarray(0, rank + 1))),
        nextBound: Math.min(...least.subarray(rank + 1)),
        ...tallies[rank].quality(totals),
      };
    });
  });
}
