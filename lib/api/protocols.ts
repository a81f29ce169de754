import type { SweepOptions } from '../experiment/run';
import { type ConvergencePlan, convergenceStudy } from '../experiment/studies/convergence';
import type { DataFrame } from '../present/frame';
import { studyFrame } from './study-frame';

/**
 * Simulates every combination of networks, seeds, scenarios and protocols, through the result store.
 * @example
 * await sweepProtocols({ networks: 'grid:6', protocols: ['dual', 'confu'], changes: [2, 8], seeds: 3 });
 */
export function sweepProtocols(plan: ConvergencePlan, options?: SweepOptions): Promise<DataFrame> {
  return studyFrame(convergenceStudy, plan, options);
}
