import type { ResultRow, Timing } from '../evaluate/result';
import type { Algorithm } from '../routing/algorithm';
import type { CheckedBudget } from './budget';

/** One setting on one network. It has the column `L` or `C`, whichever is tuned. */
export interface TuningRow extends ResultRow {
  L?: number;
  C?: number;
  /** The time of `dijkstra` over this setting's, from the same rounds of timing. */
  speedup: number;
  /** False also for any setting that loops or drops a packet. */
  meetsBudget: boolean;
}

export interface Tuning {
  parameter: 'L' | 'C';
  value: number;
  /** False when no setting meets the budget. The pick is then the nearest. */
  feasible: boolean;
  /** The pick, ready for `evaluate`. */
  algorithm: Algorithm;
  row: TuningRow;
  budget: CheckedBudget;
  /** True when the pick switches the technique off: L = 0, C = 1, or C at least the number of nodes. */
  trivial: boolean;
  /** True when `exact`, which has no stretch, is faster than the pick by more than the timing spread. */
  exactWins: boolean;
  /** The times to beat, measured in the same rounds as the curve. */
  exact: Timing;
  dijkstra: Timing;
  /** The settings that were timed, ascending. */
  curve: (TuningRow & { picked: boolean })[];
  /** The pick on fresh seeds. Empty when no seed changes the network. */
  validation: (TuningRow & { seed: number })[];
  /** For L under a stretch budget: a bound that meets it on the fresh seeds too. */
  safeValue?: number;
  /** The findings in words. */
  notes: string[];
}
