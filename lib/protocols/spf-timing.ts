import { checkInteger, checkKeys, checkList } from '../common/checks';
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import { pick } from '../common/pick';
import { mean, quantile } from '../common/statistics';
import { yieldToEventLoop, interruptible } from '../common/interrupt';
import { NETWORK_OPTION_KEYS, type Network, type NetworkOptions, loadNetwork } from '../network/load';
import { measureTimes, timedRouters } from '../evaluate/timing/timing';
import { randomStream } from '../common/random';
import type { Algorithm } from '../routing/algorithm';
import { algorithmName } from '../routing/algorithm';
import { IncrementalTree } from './builtin/incremental-spf';
import { type Step, scheduleEvents } from './scenario/events';
import { type SimulationSettings, buildScenario } from './scenario/scenario';
import type { Wiring } from './scenario/wiring';

export interface IncrementalTimingOptions
  extends
    NetworkOptions,
    Pick<SimulationSettings, 'changes' | 'failures' | 'factors' | 'minCost'>,
    Pick<JobOptions, 'signal'> {
  /** What to recompute with. The default is `dijkstra` and `exact`. */
  algorithms?: readonly Algorithm[];
  /** How many batches of changes to try. Rare ones weigh much in the mean, so the default is 1000. */
  trials?: number;
}

export interface IncrementalTimingRow {
  network: string;
  algorithm: string;
  nodes: number;
  arcs: number;
  /** The mean time that one router needs for its table after one batch of changes. */
  tableMicros: number;
  /** That time, over the incremental one. */
  timesIncremental: number;
}

const ROUNDS = 5;
const ROUTERS = 32;
const WARM_UP_MS = 40;

/** The time in which an incremental tree looks at as many arcs as the network has. */
export function incrementalTableMicros(wiring: Wiring): number {
  const trees = Array.from(
    timedRouters(wiring.nodes, ROUTERS, 0),
    (source) => new IncrementalTree(wiring, source),
  );
  let turn = 0;
  const microsOver = (spanMs: number): number => {
    const start = performance.now();
    let scanned = 1;
    do scanned += trees[turn++ % trees.length].rebuild(wiring.weights);
    while (performance.now() - start < spanMs);
    return (1000 * (performance.now() - start) * wiring.graph.arcs) / scanned;
  };
  microsOver(WARM_UP_MS);
  // Many short rounds, so that their median misses the moments when the machine is busy.
  return quantile(
    Array.from({ length: 31 }, () => microsOver(0.5)),
    0.5,
  );
}

/** Each batch starts from the untouched network: it is applied to all trees, timed, and undone. */
function microsPerUpdate(wiring: Wiring, batches: readonly Step[][]): number[] {
  const { weights, twins } = wiring;
  const trees = Array.from(
    timedRouters(wiring.nodes, ROUTERS, 0),
    (source) => new IncrementalTree(wiring, source),
  );
  for (const tree of trees) tree.rebuild(weights);
  const costs = weights.slice();
  return batches.map((steps) => {
    const changedArcs: number[] = [];
    for (const step of steps) {
      if (step.type !== 'link') continue;
      [costs[step.arc], costs[twins[step.arc]]] = [step.cost, step.costBack];
      changedArcs.push(step.arc, twins[step.arc]);
    }
    const start = performance.now();
    for (const tree of trees) tree.update(costs, changedArcs);
    const elapsed = performance.now() - start;
    for (const arc of changedArcs) costs[arc] = weights[arc];
    for (const tree of trees) tree.update(costs, changedArcs);
    return (1000 * elapsed) / trees.length;
  });
}

/** Times incremental SPF after random changes (by default, of one link's cost) against recomputing. */
export async function timeIncrementalSpf(
  network: Network,
  options: IncrementalTimingOptions = {},
): Promise<IncrementalTimingRow[]> {
  const scenarioKeys = ['changes', 'failures', 'factors', 'minCost'];
  const networkKeys = [...NETWORK_OPTION_KEYS, 'onNotice'];
  checkKeys('timing option', options, [...scenarioKeys, 'algorithms', 'trials', 'signal', ...networkKeys]);
  const { algorithms = ['dijkstra', 'exact'], trials = 1000, seed = 0, failures = 0 } = options;
  const names = checkList('algorithms', algorithms).map(algorithmName);
  const scenario = { ...pick(options, scenarioKeys), changes: options.changes ?? (failures ? 0 : 1) };
  const [wiring] = buildScenario(loadNetwork(network, pick(options, networkKeys)), scenario, seed);
  if (scenario.changes + failures === 0)
    throw new InputError('Nothing changes. Set changes or failures to 1 or more.');
  const random = randomStream(seed, 'batches');
  const batches = Array.from({ length: checkInteger('trials', trials, 1, 100_000) }, () =>
    scheduleEvents(wiring, scenario, Math.floor(random() * 2 ** 32)),
  );

  const { name, nodes, arcs } = wiring.graph;
  return interruptible(options.signal, async (signal) => {
    const rounds: number[][] = [];
    for (let round = 0; round <= ROUNDS; round++) {
      await yieldToEventLoop(signal);
      rounds.push(microsPerUpdate(wiring, batches));
    }
    // The first round warms up. Each batch has its own median, which a busy moment cannot move.
    const timesOf = (batch: number): number[] => rounds.slice(1).map((round) => round[batch]);
    const incremental = mean(batches.map((_, batch) => quantile(timesOf(batch), 0.5)));
    const timings = await measureTimes(wiring.graph, algorithms, { signal });
    const micros = [incremental, ...timings.map((timing) => timing.prepareMicros + timing.tableMicros)];
    return ['incremental', ...names].map((algorithm, index) => ({
      ...{ network: name, algorithm, nodes, arcs },
      tableMicros: micros[index],
      timesIncremental: micros[index] / incremental,
    }));
  });
}
