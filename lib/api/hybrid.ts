import type { SweepOptions } from '../experiment/run';
import { type HybridPlan, hybridStudy } from '../experiment/studies/hybrid';
import type { DataFrame } from '../present/frame';
import { studyFrame } from './study-frame';

/**
 * The measured time and space of the hybrids on every network of a plan, through the result store.
 * @example
 * await sweepHybrids({ networks: ['two-level:2:50', 'two-level:5:20'], linkRecordWeight: [1, 10] });
 */
export function sweepHybrids(plan: HybridPlan, options?: SweepOptions): Promise<DataFrame> {
  return studyFrame(hybridStudy, plan, options);
}
