import { checkKeys } from '../common/checks';
import { JOB_OPTION_KEYS, type JobOptions } from '../common/job';
import { checkGraph } from '../graph/check';
import type { Graph } from '../graph/graph';
import { type Algorithm, algorithmName, algorithmNotices } from '../routing/algorithm';
import { guardGraph } from '../routing/user-algorithm';
import { interruptible } from '../common/interrupt';
import { NETWORK_OPTION_KEYS, type Network, type NetworkOptions, networkFor } from '../network/load';
import { workerCount } from '../workers/pool';

/**
 * What every evaluation does around its work: checks the arguments before anything slow, loads the
 * network, listens for an interrupt, and sees that users' code left the graph alone.
 */
export async function runOnNetwork<T>(
  network: Network,
  algorithms: readonly Algorithm[],
  options: NetworkOptions & JobOptions,
  ownKeys: readonly string[],
  work: (graph: Graph, job: JobOptions) => Promise<T>,
): Promise<T> {
  checkKeys('option', options, [...NETWORK_OPTION_KEYS, ...JOB_OPTION_KEYS, ...ownKeys]);
  algorithms.forEach(algorithmName);
  workerCount(options);
  const graph = checkGraph(networkFor(network, options));
  const checkUntouched = algorithms.some((algorithm) => typeof algorithm !== 'string')
    ? guardGraph(graph)
    : undefined;
  const { workers, onProgress, onNotice } = options;
  try {
    const notices = new Set(algorithms.flatMap((algorithm) => algorithmNotices(graph, algorithm)));
    for (const notice of notices) (onNotice ?? console.error)(notice);
    return await interruptible(options.signal, (signal) =>
      work(graph, { workers, signal, onProgress, onNotice }),
    );
  } finally {
    checkUntouched?.();
  }
}

/** The same job, with its progress mapped to the part of the whole from `start` to `end`. */
export function partOf(job: JobOptions, start: number, end: number): JobOptions {
  const { onProgress } = job;
  return {
    ...job,
    onProgress:
      onProgress &&
      (({ label, fraction }) => onProgress({ label, fraction: start + fraction * (end - start) })),
  };
}
