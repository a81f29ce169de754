import type { ResultRow, Timing } from '../evaluate/result';
import type { WorkCounts } from '../evaluate/work';
import type { CostMeasure, Preparation } from '../results/cost';
import type { Algorithm } from '../routing/algorithm';
import type { CheckedBudget } from './budget';

/** One setting's result row. It has the column `L`, `C` or both, whichever are tuned. */
export interface TuningRow extends ResultRow {
  L?: number;
  C?: number;
  /** The cost of `dijkstra` over this setting's, in the cost that counts. Times are from the same turns. */
  speedup: number;
  /** The column that `speedup` compares, unless that is `totalSeconds`. */
  speedupBy?: string;
  /** False when `speedup` rests on an unsteady time. */
  speedupSteady?: boolean;
  /** False also for any setting that loops or drops a packet. */
  meetsBudget: boolean;
}

/** A setting as it was measured, before any budget is applied. */
export type MeasuredRow = Omit<TuningRow, 'meetsBudget'>;

/** The costs of an algorithm with no stretch. */
export type BaselineCosts = Timing & WorkCounts & { nodes: number; tableEntries: number | null };

/** What `tune` chose, and the measurements behind the choice. */
export interface Tuning {
  /** `L` where both are tuned. `row` has both. */
  parameter: 'L' | 'C';
  value: number;
  /** False when no setting meets the budget. The pick is then the nearest. */
  feasible: boolean;
  /** The pick, ready for `evaluate`. */
  algorithm: Algorithm;
  row: TuningRow;
  budget: CheckedBudget;
  /** The cost that counted, and who pays for the preparation. */
  minimise: CostMeasure;
  preparation: Preparation;
  /** True when the pick switches the technique off: C = 1, C at least the number of nodes, or without a C, L = 0. */
  trivial: boolean;
  /** True when `exact`, which has no stretch, clearly costs less than the pick. */
  exactWins: boolean;
  /** True when the pick clearly costs less than `exact`. If neither wins, they are too close to tell. */
  pickWins: boolean;
  /** The costs to beat, measured in the same turns as the curve. */
  exact: BaselineCosts;
  dijkstra: BaselineCosts;
  /** Every setting that was measured, ascending in C and then in L. Only the pick has the costs that do not count. */
  curve: (TuningRow & { picked: boolean; pareto: boolean })[];
  /** The pick, and the settings that no other beats in cost and stretch, from the cheapest up. */
  front: Tuning['curve'];
  /** The pick on each network that it was tuned for. */
  members: (TuningRow & { seed: number })[];
  /** The pick on fresh seeds. Empty when no seed changes the network. */
  validation: (TuningRow & { seed: number })[];
  /** For L under a stretch budget: a bound that meets it on the fresh seeds too. */
  safeValue?: number;
  /** The findings in words. */
  notes: string[];
}
