import { type ParetoOptions, markPareto } from '../experiment/pareto';
import { type SpeedupOptions, addSpeedup } from '../experiment/speedup';
import { type ReadStoreOptions, storedRows } from '../experiment/stored';
import { type SummaryOptions, summariseRows } from '../experiment/summarise';
import { type DataFrame, toFrame } from '../present/frame';
import { type Data, toRows } from '../present/rows';

export type { NetworkPlan } from '../experiment/networks';
export type { SweepOptions } from '../experiment/run';
export { mergeStores } from '../experiment/stored';
export type { ParetoOptions, SpeedupOptions, SummaryOptions };

/** The mean over seeds of each result, with half the width of its 95 % interval in `NAMECi95`. */
export function summarise(data: Data, options?: SummaryOptions): DataFrame {
  return toFrame(summariseRows(toRows(data), options));
}

/** Adds `speedup`: the baseline's time over each row's, on the same network, seed and machine. */
export function withSpeedup(data: Data, baseline?: string | SpeedupOptions): DataFrame {
  return toFrame(addSpeedup(toRows(data), typeof baseline === 'string' ? { baseline } : baseline));
}

/** Adds `pareto`: true for the rows that no other on their network beats in both time and stretch. */
export function withPareto(data: Data, options?: ParetoOptions): DataFrame {
  return toFrame(markPareto(toRows(data), options));
}

/** All that a store holds of one study, from any build of routelab. Nothing is measured. */
export function readStore(options?: string | ReadStoreOptions): DataFrame {
  return toFrame(storedRows(typeof options === 'string' ? { store: options } : options));
}
