import { checkInteger, checkKeys } from '../common/checks';
import { type Regions } from '../graph/graph';
import { type ExternalRoute, mappingMatrix } from './adjacency';
import { type Hybrid, STAGES, type Stage, prepareHybrid, runHybrid } from './hybrid';
import type { PathMatrix } from './matrix';

export interface HybridCost {
  micros: number;
  /** Applications of `times`, and comparisons in Dijkstra's queue: time as it is on every machine. */
  operations: number;
  /** Link-state records, neighbours and routes held: the paper's measure of space. */
  entries: number;
  /** The router identifiers in path-vector routes, which the paper does not count. */
  pathEntries: number;
}

export interface HybridMeasurement {
  /** Equations 6 and 7 of the paper: the sum over the stages of the busiest node's cost. */
  total: HybridCost & { hybrid: Hybrid; nodes: number; regions: number; borders: number; coreArcs: number };
  /** The busiest node's cost in each stage. */
  stages: (HybridCost & { stage: Stage })[];
  /** Each node's cost over all stages. */
  nodes: (HybridCost & { node: string; region: string | number; border: boolean })[];
}

export interface MeasureHybridOptions<T = number> {
  external?: readonly ExternalRoute<T>[];
  /** The fewest runs to make. Each search or round counts with its least time in any run. The default is 5. */
  repeats?: number;
}

const WARM_UP_MILLIS = 10;

const MEASURES = ['micros', 'operations', 'entries', 'pathEntries'] as const;

const costBy = (value: (measure: keyof HybridCost) => number): HybridCost =>
  Object.fromEntries(MEASURES.map((measure) => [measure, value(measure)])) as Record<
    keyof HybridCost,
    number
  >;

export const checkRepeats = (repeats = 5): number => checkInteger('The number of repeats', repeats, 1, 1000);

/** Runs a hybrid with a clock and counters on every node. Messages cost nothing, as in the paper. */
export function measureHybrid<T>(
  adjacency: PathMatrix<T>,
  regions: Regions,
  hybrid: Hybrid,
  options: MeasureHybridOptions<T> = {},
): HybridMeasurement {
  checkKeys('hybrid option', options, ['external', 'repeats']);
  const repeats = checkRepeats(options.repeats);
  const parts = prepareHybrid(adjacency, regions, hybrid);
  const mapping = mappingMatrix(adjacency, options.external);
  const warmAt = performance.now() + WARM_UP_MILLIS;
  const { meters, coreArcs } = runHybrid(parts, mapping, hybrid);
  for (let runs = 1; runs < repeats || performance.now() < warmAt; runs++) {
    const again = runHybrid(parts, mapping, hybrid).meters;
    for (const stage of STAGES) meters[stage].keepLeast(again[stage]);
  }

  const stages = STAGES.map((stage) => ({
    stage,
    ...costBy((measure) => meters[stage][measure].reduce((most, cost) => Math.max(most, cost), 0)),
  }));
  const nodes = adjacency.nodes.map((label, node) => ({
    node: label,
    region: regions[node],
    border: parts.isBorder[node],
    ...costBy((measure) => STAGES.reduce((sum, stage) => sum + meters[stage][measure][node], 0)),
  }));
  const total = {
    hybrid,
    nodes: nodes.length,
    regions: parts.regions.length,
    borders: parts.borders.length,
    coreArcs,
    ...costBy((measure) => stages.reduce((sum, stage) => sum + stage[measure], 0)),
  };
  return { total, stages, nodes };
}
