// What the searches for L and for C have in common.
import type { JobOptions } from '../common/job';
import type { PathQuality, Timing } from '../evaluate/result';
import { measureTimes } from '../evaluate/timing/timing';
import type { Graph } from '../graph/graph';
import { type Algorithm, algorithmName } from '../routing/algorithm';
import { type CheckedBudget, meetsBudget } from './budget';
import type { TuningRow } from './result';

/** An algorithm with one parameter left open. */
export interface Tunable {
  readonly parameter: 'L' | 'C';
  at(value: number): Algorithm;
  isTrivial(value: number, graph: Graph): boolean;
  search(graph: Graph, budget: CheckedBudget, job: JobOptions): Promise<Timed & { pick: TuningRow }>;
  /** The paths of a setting on another network, and a value that is sure to give good ones there. */
  check(
    graph: Graph,
    value: number,
    budget: CheckedBudget,
    job: JobOptions,
  ): Promise<{ quality: PathQuality; safeValue?: number }>;
}

/** The paths that each value of the parameter gives. */
export type Settings = Map<number, PathQuality>;

export interface Timed {
  /** Ascending in the parameter. */
  rows: TuningRow[];
  exact: Timing;
  dijkstra: Timing;
}

export function valueOf(row: TuningRow): number {
  return (row.L ?? row.C) as number;
}

/** Times the settings, `exact` and `dijkstra` in the same rounds, so that any two can be compared. */
export async function timeSettings(
  graph: Graph,
  { parameter, at }: Tunable,
  settings: Settings,
  budget: CheckedBudget,
  job: JobOptions,
): Promise<Timed> {
  const ascending = [...settings].sort(([a], [b]) => a - b);
  const algorithms = ascending.map(([value]) => at(value));
  const [exact, dijkstra, ...timings] = await measureTimes(graph, ['exact', 'dijkstra', ...algorithms], job);
  const rows = ascending.map(([value, { pairs, ...quality }], index): TuningRow => {
    const row = {
      network: graph.name,
      algorithm: algorithmName(algorithms[index]),
      [parameter]: value,
      nodes: graph.nodes,
      arcs: graph.arcs,
      ...quality,
      ...timings[index],
      ...{ work: null, prepareWork: null, arcsRead: null, tableEntries: null },
      pairs,
      sampled: false,
      speedup: dijkstra.totalSeconds / timings[index].totalSeconds,
    };
    return { ...row, meetsBudget: meetsBudget(row, budget) };
  });
  return { rows, exact, dijkstra };
}

/** The first of the rows that have the lowest cost. */
export function least<T>(rows: readonly T[], cost: (row: T) => number): T {
  return rows.reduce((best, row) => (cost(row) < cost(best) ? row : best));
}
