import { checkInteger, checkKeys, checkNumber } from '../common/checks';
import { type Regions } from '../graph/graph';
import { type ExternalRoute, mappingMatrix } from './adjacency';
import { type Hybrid, STAGES, type Stage, prepareHybrid, runHybrid } from './hybrid';
import type { PathMatrix } from './matrix';
import type { Meter } from './meter';

/** What a hybrid protocol costs a node. */
export interface HybridCost {
  /** Computing time. */
  micros: number;
  /** Applications of `times`, and comparisons in Dijkstra's queue: time as it is on every machine. */
  operations: number;
  /** The paper's measure of space: the routes held, plus the link records times `linkRecordWeight`. */
  entries: number;
  /** The router identifiers in path-vector routes, which the paper does not count. */
  pathEntries: number;
}

/** What `measureHybrid` gives. */
export interface HybridMeasurement {
  /** Equations 6 and 7 of the paper: the sum over the stages of the busiest node's cost. */
  total: HybridCost & { hybrid: Hybrid; nodes: number; regions: number; borders: number; coreArcs: number };
  /** The busiest node's cost in each stage. */
  stages: (HybridCost & { stage: Stage })[];
  /** Each node's cost over all stages. */
  nodes: (HybridCost & { node: string; region: string | number; border: boolean })[];
}

/** The options of `measureHybrid`. */
export interface MeasureHybridOptions<T = number> {
  /** Destinations outside the graph. */
  external?: readonly ExternalRoute<T>[];
  /** The fewest runs to make. Each search or round counts with its least time in any run. The default is 5. */
  repeats?: number;
  /** The size of a link record in route entries, which the paper does not state. The default is 1. */
  linkRecordWeight?: number;
}

// V8 optimises the code of each hybrid during its first measurement.
const LEAST_MILLIS = { first: 150, later: 10 };
const measuredBefore = new Set<Hybrid>();

const MEASURES = ['micros', 'operations', 'entries', 'pathEntries'] as const;

const costBy = (value: (measure: keyof HybridCost) => number): HybridCost =>
  Object.fromEntries(MEASURES.map((measure) => [measure, value(measure)])) as Record<
    keyof HybridCost,
    number
  >;

export const checkRepeats = (repeats = 5): number => checkInteger('The number of repeats', repeats, 1, 1000);

export const checkLinkRecordWeight = (weight = 1): number => checkNumber('linkRecordWeight', weight, 0, 1e6);

/** Runs a hybrid, calling `afterRun` each time. The result gives its costs for any weight of a link record. */
export function meterHybrid<T>(
  adjacency: PathMatrix<T>,
  regions: Regions,
  hybrid: Hybrid,
  options: Omit<MeasureHybridOptions<T>, 'linkRecordWeight'>,
  afterRun?: () => void,
): (linkRecordWeight: number) => HybridMeasurement {
  const repeats = checkRepeats(options.repeats);
  const parts = prepareHybrid(adjacency, regions, hybrid);
  const mapping = mappingMatrix(adjacency, options.external);
  const end = performance.now() + (measuredBefore.has(hybrid) ? LEAST_MILLIS.later : LEAST_MILLIS.first);
  measuredBefore.add(hybrid);
  const { meters, coreArcs } = runHybrid(parts, mapping, hybrid);
  afterRun?.();
  for (let runs = 1; runs < repeats || performance.now() < end; runs++) {
    const again = runHybrid(parts, mapping, hybrid).meters;
    afterRun?.();
    for (const stage of STAGES) meters[stage].keepLeast(again[stage]);
  }

  return (linkRecordWeight) => {
    const costsOf = (meter: Meter): Record<keyof HybridCost, Float64Array> => ({
      ...meter,
      entries: meter.routes.map((routes, node) => routes + linkRecordWeight * meter.linkRecords[node]),
    });
    const byStage = STAGES.map((stage) => costsOf(meters[stage]));
    const stages = STAGES.map((stage, index) => ({
      stage,
      ...costBy((measure) => byStage[index][measure].reduce((most, cost) => Math.max(most, cost), 0)),
    }));
    const nodes = adjacency.nodes.map((label, node) => ({
      node: label,
      region: regions[node],
      border: parts.isBorder[node],
      ...costBy((measure) => byStage.reduce((sum, costs) => sum + costs[measure][node], 0)),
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
  };
}

/**
 * Runs a hybrid with a clock and counters on every node. Messages cost nothing, as in the paper. The
 * clock is not checked against the machine's pace: for times to quote, use `sweepHybrids`.
 * @example
 * const graph = loadNetwork('two-level:4:25');
 * measureHybrid(adjacencyMatrix(graph), regionsOf(graph), 'D-over-D', { linkRecordWeight: 5 }).total.entries;
 */
export function measureHybrid<T>(
  adjacency: PathMatrix<T>,
  regions: Regions,
  hybrid: Hybrid,
  options: MeasureHybridOptions<T> = {},
): HybridMeasurement {
  checkKeys('hybrid option', options, ['external', 'repeats', 'linkRecordWeight']);
  const weight = checkLinkRecordWeight(options.linkRecordWeight);
  return meterHybrid(adjacency, regions, hybrid, options)(weight);
}
