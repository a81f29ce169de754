import { type PlanHeader, openPlan } from '../experiment/plan/plan-file';
import type { SweepOptions } from '../experiment/run';
import { type ReadStoreOptions, storedRows } from '../experiment/store/read-and-merge';
import type { RoutingPlan } from '../experiment/studies/routing';
import { type DataFrame, toFrame } from '../present/frame';
import { type ParetoOptions, markPareto } from '../results/pareto';
import { type Data, toRows } from '../results/rows';
import { type SpeedupOptions, addSpeedup } from '../results/speedup';
import { type SummaryOptions, summariseRows } from '../results/summarise';
import { studyFrame } from './study-frame';

/** The networks and the algorithms of a sweep. An axis takes one value or a list of them. */
export interface SweepPlan extends RoutingPlan, PlanHeader {}

/**
 * Measures every combination in a plan, or in the JSON plan at a path, and gives one row for each.
 * Points are saved as they finish, and those that the store holds are not measured again.
 *
 * @example
 * const frame = await sweep({ topologies: 'grid', sizes: [6, 12], seeds: 3, algorithms: 'bfs-dag+ld', L: [10, 20] });
 */
export async function sweep(plan: SweepPlan | string, options?: SweepOptions): Promise<DataFrame> {
  const opened = openPlan(plan);
  return studyFrame(opened.study, opened.plan, options);
}

/**
 * The mean over seeds of each result, with half the width of its 95 % interval in `NAMECi95`.
 *
 * @example
 * const summary = summarise(await sweep({ networks: 'grid:6', seeds: 3, algorithms: 'bfs-dag' }));
 */
export function summarise(data: Data, options?: SummaryOptions): DataFrame {
  return toFrame(summariseRows(toRows(data), options));
}

/**
 * Adds `speedup`: the baseline's cost over each row's, on the same network, seed and machine. By default the
 * baseline is `dijkstra` and the cost is time.
 *
 * @example
 * const rows = await evaluate('grid:10', ['dijkstra', 'bfs-dag']);
 * const [byTime, byWork] = [withSpeedup(rows), withSpeedup(rows, { cost: 'work' })];
 */
export function withSpeedup(data: Data, baseline?: string | SpeedupOptions): DataFrame {
  return toFrame(addSpeedup(toRows(data), typeof baseline === 'string' ? { baseline } : baseline));
}

/** Adds `pareto`: true for the rows that no other on their network beats in both cost and stretch. */
export function withPareto(data: Data, options?: ParetoOptions): DataFrame {
  return toFrame(markPareto(toRows(data), options));
}

/**
 * All that a result store holds of one study, from any build of routelab. Nothing is measured. The frame
 * adds `graphHash`, `code`, `packageVersion` and `savedAt` to a sweep's columns.
 */
export function readStore(options?: string | ReadStoreOptions): DataFrame {
  return toFrame(storedRows(typeof options === 'string' ? { store: options } : options));
}
