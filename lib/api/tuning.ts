import type { Network } from '../network/load';
import { withProgress } from '../present/progress';
import type { Algorithm } from '../routing/algorithm';
import type { Budget } from '../tuning/budget';
import type { Tuning } from '../tuning/result';
import { type SearchOptions, type TuneOptions, runTuning, runTunings } from '../tuning/tune';

/**
 * Chooses L for `BASE+ld` or for a base of your own, C for `clustered` and its variants, or both for
 * `clustered-transit+ld`, within a budget for stretch or time.
 *
 * @example
 * const { row, notes } = await tune('grid:16', 'bfs-dag+ld', { weights: 'discrete', maxStretchPct: 1 });
 * console.log(row.L, notes);
 */
export function tune(network: Network, algorithm: Algorithm, options: TuneOptions): Promise<Tuning> {
  return tuneFamily([network], algorithm, options);
}

/**
 * As `tune`, for one setting that meets a stretch budget on all of the networks, or on `sharePct` of them.
 *
 * @example
 * const options = { weights: 'discrete', seeds: 3, maxStretchPct: 2 } as const;
 * const { value, members } = await tuneFamily(['grid:10', 'grid:14'], 'bfs-dag+ld', options);
 */
export function tuneFamily(
  networks: readonly Network[],
  algorithm: Algorithm,
  options: TuneOptions,
): Promise<Tuning> {
  return withProgress(options ?? {}, (job) => runTuning(networks, algorithm, job));
}

/**
 * As `tune`, with a result for each budget. All share one table of settings, so their times can be compared.
 *
 * @example
 * const budgets = [{ maxStretchPct: 1 }, { maxStretchPct: 5 }, { minSpeedup: 2 }];
 * const tunings = await tuneBudgets('grid:16', 'bfs-dag+ld', budgets, { weights: 'discrete' });
 */
export function tuneBudgets(
  network: Network,
  algorithm: Algorithm,
  budgets: readonly Budget[],
  options: SearchOptions = {},
): Promise<Tuning[]> {
  return withProgress(options, (job) => runTunings([network], algorithm, budgets, job));
}
