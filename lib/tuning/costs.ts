// What the settings of one search cost on one network.
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import { mean, quantile } from '../common/statistics';
import { partOf } from '../evaluate/job';
import type { Timing } from '../evaluate/result';
import { countEntries } from '../evaluate/table-entries';
import { isClearlyFaster } from '../evaluate/timing/compare-times';
import { measureTimes } from '../evaluate/timing/timing';
import type { TimingMode } from '../evaluate/timing/turns';
import { type WorkCounts, countWork } from '../evaluate/work';
import type { Graph } from '../graph/graph';
import { type CostModel, routerCost } from '../results/cost';
import { groupBy } from '../results/rows';
import { type Algorithm, algorithmName } from '../routing/algorithm';
import { withParameters } from '../routing/algorithm-name';
import type { Setting } from './tunable';

export type Costs = Timing & WorkCounts & { nodes: number; arcs: number; tableEntries: number | null };

/** Work is always counted. Without `timing`, times are NaN. */
export interface WantedCosts {
  timing?: TimingMode;
  countsEntries: boolean;
}

/** Twice the 5 % within which steady times repeat, since one is set against the least of many. */
const WIDEST_STEADY_GAP = 1.1;

const UNTIMED = {
  tableMicros: NaN,
  prepareMicros: NaN,
  totalSeconds: NaN,
  timeSpreadPct: NaN,
  timeSteady: false,
};

/** Counts are compared as they are, and times with a margin for the clock. */
export function isClearlyCheaper(a: Timing, b: Timing, model: CostModel): boolean {
  if (model.cost !== 'time') return routerCost(a, model) < routerCost(b, model);
  const timed = (row: Timing): Timing => ({ ...row, totalSeconds: routerCost(row, model) });
  return isClearlyFaster(timed(a), timed(b));
}

export function checkCountable(graph: Graph, algorithm: Algorithm, { cost }: CostModel): void {
  if (cost !== 'work' || !Object.values(countWork(graph, algorithm)).includes(null)) return;
  const name = algorithmName(withParameters(algorithm, { L: null }));
  throw new InputError(
    `The work of ${name} cannot be counted, since it runs a function of your own. Minimise time or entries.`,
  );
}

/**
 * Takes the noise out of one base's times for ascending bounds. They share a preparation, so they get
 * one time for it. A larger ball is more work and a disturbance only adds time, so a table that was timed
 * slower than one with a larger ball gets the time of that one, unless the gap is too wide for noise.
 */
export function consistentTimes(ascending: readonly Timing[], nodes: number): Timing[] {
  const steady = ascending.filter(({ timeSteady }) => timeSteady);
  const preparations = (steady.length > 0 ? steady : ascending).map(({ prepareMicros }) => prepareMicros);
  const prepareMicros = quantile(preparations, steady.length > 0 ? 0.5 : 0.1);
  return ascending.map((timing, index) => {
    const least = Math.min(...ascending.slice(index).map((larger) => larger.tableMicros));
    const isReal = timing.timeSteady && timing.tableMicros > WIDEST_STEADY_GAP * least;
    const tableMicros = isReal ? timing.tableMicros : least;
    const totalSeconds = (nodes * (prepareMicros + tableMicros)) / 1e6;
    return { ...timing, tableMicros, prepareMicros, totalSeconds };
  });
}

/** `counted` keeps the entries by the algorithm's name, as they take long to count and never change. */
async function entriesOf(
  graph: Graph,
  algorithms: readonly Algorithm[],
  counted: Map<string, number>,
  job: JobOptions,
): Promise<(number | undefined)[]> {
  const missing = algorithms.filter((algorithm) => !counted.has(algorithmName(algorithm)));
  const entries = missing.length > 0 ? await countEntries(graph, missing, job) : [];
  entries.forEach((count, index) => counted.set(algorithmName(missing[index]), count));
  return algorithms.map((algorithm) => counted.get(algorithmName(algorithm)));
}

/** The costs of `exact`, `dijkstra` and the ascending settings, timed in the same turns if at all. */
export async function measureCosts(
  graph: Graph,
  algorithm: Algorithm,
  settings: readonly Setting[],
  { timing, countsEntries }: WantedCosts,
  counted: Map<string, number>,
  job: JobOptions,
): Promise<Costs[]> {
  const algorithms = ['exact', 'dijkstra', ...settings.map((setting) => withParameters(algorithm, setting))];
  const [exact, dijkstra, ...timings] = timing
    ? await measureTimes(graph, algorithms, { ...partOf(job, 0, 0.5), timing })
    : algorithms.map(() => UNTIMED);
  const byCap = groupBy(
    timings.map((timing, index) => ({ timing, cap: settings[index].C })),
    ({ cap }) => cap,
  );
  const consistent = [...byCap.values()].flatMap((bounds) =>
    consistentTimes(
      bounds.map(({ timing }) => timing),
      graph.nodes,
    ),
  );
  const entries = countsEntries ? await entriesOf(graph, algorithms, counted, partOf(job, 0.5, 1)) : [];
  return [exact, dijkstra, ...consistent].map((timing, index) => ({
    nodes: graph.nodes,
    arcs: graph.arcs,
    ...timing,
    ...countWork(graph, algorithms[index]),
    tableEntries: entries[index] ?? null,
  }));
}

/** The mean over a family's members, steady if all of them are. */
export function meanCosts(members: readonly Costs[]): Costs {
  const means = (Object.keys(members[0]) as (keyof Costs)[]).map((key) => {
    const values = members.map((costs) => costs[key]);
    if (key === 'timeSteady') return [key, values.every(Boolean)];
    return [key, values.includes(null) ? null : mean(values as number[])];
  });
  return Object.fromEntries(means) as Costs;
}
