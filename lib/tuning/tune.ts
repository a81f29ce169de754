import { checkInteger, checkKeys } from '../common/checks';
import { InputError } from '../common/errors';
import { JOB_OPTION_KEYS, type JobOptions } from '../common/job';
import { formatBytes, usableMemoryBytes } from '../common/memory';
import { partOf, runOnNetwork } from '../evaluate/job';
import { NETWORK_OPTION_KEYS, type Network, type NetworkOptions, loadNetwork } from '../network/load';
import { TableLayout } from '../evaluate/stretch/packed-tables';
import { parseTopology } from '../network/generate/topologies';
import type { Graph } from '../graph/graph';
import type { Algorithm } from '../routing/algorithm';
import { BUDGET_KEYS, type Budget, checkBudget } from './budget';
import { isClearlyFaster } from '../evaluate/timing/compare-times';
import { describeTuning } from './notes';
import type { Tuning } from './result';
import { timeSettings, valueOf } from './search';
import { parseTunable } from './tunable';

export interface TuneOptions extends Budget, NetworkOptions, JobOptions {
  /** How many fresh seeds to check the pick on: those that follow `seed`. The default is 5. */
  freshSeeds?: number;
  /** The cluster caps to try, in place of the search for C. */
  caps?: readonly number[];
}

const OWN_KEYS = [...BUDGET_KEYS, 'freshSeeds', 'caps'];
const SEARCH_SHARE = 0.7;

function checkAllPairsFit(graph: Graph): void {
  const { bytes } = new TableLayout(graph);
  if (bytes <= usableMemoryBytes()) return;
  throw new InputError(
    `Tuning follows all pairs, and the tables of ${graph.name} need ${formatBytes(bytes)} where ${formatBytes(usableMemoryBytes())} can be used. ` +
      'Tune on a smaller network of the same kind, and evaluate the pick on a sample of this one.',
  );
}

/** The network under the seeds that follow its own. A draw that repeats it, as unit weights do, proves nothing. */
function* freshNetworks(
  network: Network,
  tuned: Graph,
  options: TuneOptions,
  count: number,
): Generator<{ seed: number; graph: Graph }> {
  if (!options.weights && !(typeof network === 'string' && parseTopology(network))) return;
  const recipe = Object.entries(options).filter(([key]) => NETWORK_OPTION_KEYS.some((own) => own === key));
  for (let step = 1; step <= count; step++) {
    const seed = (options.seed ?? 0) + step;
    const graph = loadNetwork(network, { ...Object.fromEntries(recipe), seed, onNotice() {} });
    if (graph.hash !== tuned.hash) yield { seed, graph };
  }
}

export function checkTuneKeys(options: TuneOptions): void {
  checkKeys('tuning option', options, [...OWN_KEYS, ...NETWORK_OPTION_KEYS, ...JOB_OPTION_KEYS]);
}

/** Searches for the setting that suits a budget, and checks it on fresh seeds and against `exact`. */
export async function runTuning(
  network: Network,
  algorithm: Algorithm,
  options: TuneOptions,
): Promise<Tuning> {
  checkTuneKeys(options);
  const tunable = parseTunable(algorithm, options.caps);
  const budget = checkBudget(options);
  const freshSeeds = checkInteger('The number of fresh seeds', options.freshSeeds ?? 5, 0, 1000);

  return runOnNetwork(network, [tunable.at(1)], options, OWN_KEYS, async (graph, job) => {
    checkAllPairsFit(graph);
    const { rows, pick, exact, dijkstra } = await tunable.search(graph, budget, partOf(job, 0, SEARCH_SHARE));
    const value = valueOf(pick);

    const validation: Tuning['validation'] = [];
    const safeValues = [value];
    const checking = partOf(job, SEARCH_SHARE, 1);
    for (const fresh of freshNetworks(network, graph, options, freshSeeds)) {
      const part = partOf(checking, validation.length / freshSeeds, (validation.length + 1) / freshSeeds);
      const { quality, safeValue } = await tunable.check(fresh.graph, value, budget, partOf(part, 0, 0.9));
      const settings = new Map([[value, quality]]);
      const timed = await timeSettings(fresh.graph, tunable, settings, budget, partOf(part, 0.9, 1));
      validation.push({ seed: fresh.seed, ...timed.rows[0] });
      if (safeValue !== undefined) safeValues.push(safeValue);
    }
    job.onProgress?.({ label: `${graph.name}: tuned`, fraction: 1 });

    const findings = {
      parameter: tunable.parameter,
      value,
      feasible: pick.meetsBudget,
      algorithm: tunable.at(value),
      row: pick,
      budget,
      trivial: tunable.isTrivial(value, graph),
      exactWins: isClearlyFaster(exact, pick),
      exact,
      dijkstra,
      curve: rows.map((row) => ({ ...row, picked: row === pick })),
      validation,
      ...(safeValues.length > 1 && { safeValue: Math.max(...safeValues) }),
    };
    return { ...findings, notes: describeTuning(findings) };
  });
}
