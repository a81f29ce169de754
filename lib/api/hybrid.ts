import type { SweepOptions } from '../experiment/run';
import { type HybridPlan, hybridStudy } from '../experiment/studies/hybrid';
import type { DataFrame } from '../present/frame';
import { studyFrame } from './study-frame';

export { adjacencyMatrix, mappingMatrix } from '../algebra/adjacency';
export type { ExternalRoute } from '../algebra/adjacency';
export { closure } from '../algebra/closure';
export { hybridCostModel } from '../algebra/cost-model';
export type { CostModelParameters, CostModelRow } from '../algebra/cost-model';
export { decompose } from '../algebra/decompose';
export type { Decomposition } from '../algebra/decompose';
export { HYBRIDS, solveHybrid } from '../algebra/hybrid';
export type { Hybrid } from '../algebra/hybrid';
export { checkSemiring } from '../algebra/laws';
export type { LawResult } from '../algebra/laws';
export { bestPathsFrom } from '../algebra/link-state';
export type { BestPaths } from '../algebra/link-state';
export type { PathMatrix } from '../algebra/matrix';
export { measureHybrid } from '../algebra/measure';
export type { HybridCost, HybridMeasurement, MeasureHybridOptions } from '../algebra/measure';
export type { Regions } from '../graph/graph';
export { solvePathVector } from '../algebra/path-vector';
export type { PathVectorResult } from '../algebra/path-vector';
export type { Semiring, SemiringName } from '../algebra/semiring';
export { hybridPaper } from '../papers/hybrid';
export type { HybridPaper } from '../papers/hybrid';
export { regionsOf } from '../routing/clusters/regions';
export type { RegionRule } from '../routing/clusters/regions';
export type { HybridPlan };

/**
 * The measured time and space of the hybrids on every network of a plan, through the result store.
 * @example
 * await sweepHybrids({ networks: ['two-level:2:50', 'two-level:5:20'], linkRecordWeight: [1, 10] });
 */
export function sweepHybrids(plan: HybridPlan, options?: SweepOptions): Promise<DataFrame> {
  return studyFrame(hybridStudy, plan, options);
}
