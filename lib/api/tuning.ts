import type { Network } from '../network/load';
import type { Tuning } from '../tuning/result';
import { type TuneOptions, checkTuneKeys, runTuning } from '../tuning/tune';
import { progressDisplay } from '../present/progress';
import type { Algorithm } from '../routing/algorithm';

export { ballSharePct } from '../tuning/distances';
export type { TuningRow } from '../tuning/result';
export type { TuneOptions, Tuning };

/**
 * Chooses L for `BASE+ld` or for a base of your own, or C for `clustered` and its variants:
 * `await tune('grid:30', 'bfs-dag+ld', { weights: 'discrete', maxStretchPct: 1 })`.
 */
export async function tune(network: Network, algorithm: Algorithm, options: TuneOptions): Promise<Tuning> {
  checkTuneKeys(options ?? {});
  const bar = progressDisplay();
  try {
    return await runTuning(network, algorithm, { ...options, onProgress: options?.onProgress ?? bar });
  } finally {
    bar.close();
  }
}
