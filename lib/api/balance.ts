import type { SweepOptions } from '../experiment/run';
import { type BalancePlan, type BurstPlan, balanceStudy, burstStudy } from '../experiment/studies/balance';
import type { DataFrame } from '../present/frame';
import { studyFrame } from './study-frame';

/**
 * The balance and symmetry of every routing on every network of a plan, through the result store.
 * @example
 * await sweepBalance({ networks: 'grid:10', weights: 'unit', algorithms: ['ecmp', 'extended-dijkstra'] });
 */
export function sweepBalance(plan: BalancePlan, options?: SweepOptions): Promise<DataFrame> {
  return studyFrame(balanceStudy, plan, options);
}

/**
 * Burst loss for every routing, load and number of channels of a plan, through the result store.
 * @example
 * await sweepBursts({ networks: 'ring:6', weights: 'unit', channels: 16, load: [8, 12] });
 */
export function sweepBursts(plan: BurstPlan, options?: SweepOptions): Promise<DataFrame> {
  return studyFrame(burstStudy, plan, options);
}
