// A sample crosses K random sources with K random destinations. Packets still go hop by hop through
// each router's own table, but only the routers that they meet compute one, and keep K entries of it.
import { InputError } from '../../common/errors';
import type { JobOptions } from '../../common/job';
import { formatBytes, usableMemoryBytes } from '../../common/memory';
import { randomStream, sampleDistinct } from '../../common/random';
import type { Graph } from '../../graph/graph';
import { noticeSink } from '../../results/rows';
import { type Algorithm, algorithmName } from '../../routing/algorithm';
import { describeAlgorithm } from '../../routing/algorithm-name';
import { Arena } from '../../routing/wasm/arena';
import type { ResultRow } from '../result';
import { type StageRunner, withStageRunner } from './stage-runner';
import { type CrossedEstimate, LEAST_CARRIERS, crossedEstimate, sideNeeded } from './crossed-interval';
import { type PairTotals, Tally, allocateTallies, drainTally } from './tally';
import type { Stage } from './tasks';

const MAX_SIDE = 2000;
const LOOPED = -1;
const DROPPED = -2;

interface Sample {
  readonly sources: Uint32Array;
  readonly destinations: Uint32Array;
}

type SampleInterval = Pick<ResultRow, 'stretchAvgLowPct' | 'stretchAvgHighPct' | 'sampleNeeded'>;

export interface SampledPairs {
  sources: Uint32Array;
  totals: PairTotals;
  tallies: Tally[];
  intervals: SampleInterval[];
}

/** The tables that a sample may need. Packets do not pass through a router with one link. */
export function mostTables(graph: Graph, side: number): number {
  let routers = side;
  for (let node = 0; node < graph.nodes; node++) if (graph.degree(node) > 1) routers++;
  return Math.min(routers, graph.nodes);
}

export function checkSampleFits(graph: Graph, side: number): void {
  const bytes = 4 * mostTables(graph, side) * side;
  if (side > MAX_SIDE) {
    throw new InputError(
      `A sample has at most ${MAX_SIDE} sources and destinations, not ${side}. Choose a smaller one.`,
    );
  }
  if (bytes > usableMemoryBytes()) {
    throw new InputError(
      `A sample of ${side} on ${graph.name} may need ${formatBytes(bytes)}, and ${formatBytes(usableMemoryBytes())} can be used here. Choose a smaller one.`,
    );
  }
}

/** Hands each source's row of a `ports` or `distances` stage to `onRow`. */
async function forEachRow(
  stages: StageRunner,
  graph: Graph,
  stage: Stage & { destinations: Uint32Array },
  sources: Uint32Array,
  onRow: (place: number, row: Float64Array) => void,
): Promise<void> {
  const columns = stage.destinations.length;
  const size = Math.max(
    1,
    Math.min(Math.round(1e7 / (graph.nodes + graph.arcs)), Math.ceil(sources.length / 16)),
  );
  await stages.run<Float64Array>(
    stage,
    { count: sources.length, size, sources },
    (values, { first, end }) => {
      for (let row = 0; row < end - first; row++)
        onRow(first + row, values.subarray(row * columns, (row + 1) * columns));
    },
  );
}

/** The forwarding length of each pair with a path, or LOOPED or DROPPED. All packets move together. */
async function forwardPackets(
  stages: StageRunner,
  graph: Graph,
  algorithm: Algorithm,
  { sources, destinations }: Sample,
  shortest: Float64Array,
  onTables: (tables: number, arrivedShare: number) => void,
): Promise<Float64Array> {
  const side = destinations.length;
  const stage = { kind: 'ports', algorithm, destinations } as const;
  const ports: (Int32Array | undefined)[] = new Array(graph.nodes);
  const lengths = new Float64Array(shortest.length);
  const at = new Uint32Array(shortest.length).map((_, pair) => sources[Math.floor(pair / side)]);
  // Brent's cycle check: a packet remembers where it was after 1, 2, 4, ... hops.
  const [remembered, hops] = [at.slice(), new Uint32Array(shortest.length)];

  const fail = (pair: number, failure: number): false => {
    lengths[pair] = failure;
    return false;
  };

  /** Moves a packet as far as the known tables take it. True when it waits for another. */
  const advance = (pair: number): boolean => {
    while (at[pair] !== destinations[pair % side]) {
      const port = ports[at[pair]]?.[pair % side];
      if (port === undefined) return true;
      if (port < 0) return fail(pair, DROPPED);
      const arc = graph.offsets[at[pair]] + port;
      lengths[pair] += graph.weights[arc];
      at[pair] = graph.heads[arc];
      if (at[pair] === remembered[pair]) return fail(pair, LOOPED);
      if ((++hops[pair] & (hops[pair] - 1)) === 0) remembered[pair] = at[pair];
    }
    return false;
  };

  let waiting = at.map((_, pair) => pair).filter((pair) => shortest[pair] < Infinity);
  let tables = 0;
  while ((waiting = waiting.filter(advance)).length > 0) {
    const routers = Uint32Array.from(new Set(waiting.map((pair) => at[pair])));
    await forEachRow(stages, graph, stage, routers, (place, row) => {
      ports[routers[place]] = Int32Array.from(row);
      if (++tables % 16 === 0) onTables(tables, 1 - waiting.length / shortest.length);
    });
  }
  return lengths;
}

function tallyPackets(
  { sources, destinations }: Sample,
  shortest: Float64Array,
  lengths: Float64Array,
): { tally: Tally; stretches: Float64Array } {
  const side = destinations.length;
  const arena = Arena.open();
  const [address] = allocateTallies(arena, 1);
  const { tallyPair } = arena.kernels;
  const stretches = lengths.map((length, pair) =>
    length > 0 && shortest[pair] > 0 ? tallyPair(address, length, shortest[pair]) : NaN,
  );
  const part = drainTally(arena, address);
  arena.close();
  lengths.forEach((length, pair) => {
    if (length >= 0) return;
    const witness = { source: sources[Math.floor(pair / side)], destination: destinations[pair % side] };
    part[length === LOOPED ? 'loops' : 'dropped']++;
    part[length === LOOPED ? 'firstLoop' : 'firstDrop'] ??= witness;
  });
  const tally = new Tally();
  tally.add(part);
  return { tally, stretches };
}

/** The 95 % interval, or else the sample that would give one: `nodes` where only all pairs will do. */
export function sampleInterval(estimate: CrossedEstimate, side: number, nodes: number): SampleInterval {
  const { interval } = estimate;
  if (interval) return { stretchAvgLowPct: 100 * interval[0], stretchAvgHighPct: 100 * interval[1] };
  const needed = sideNeeded(estimate, side);
  const sampleNeeded = needed > MAX_SIDE ? nodes : Math.min(needed, nodes);
  return { stretchAvgLowPct: null, stretchAvgHighPct: null, sampleNeeded };
}

function whyWithheld({ carriers, carriedBy }: CrossedEstimate, needed: number, nodes: number): string {
  const reason =
    carriers === 0
      ? 'no sampled pair has stretch, but other pairs may'
      : `in effect only ${Math.floor(carriers)} of the sampled ${carriedBy} ${carriers < 2 ? 'carries' : 'carry'} its stretch, and an interval needs ${LEAST_CARRIERS}`;
  const remedy =
    needed < nodes
      ? `Try --sample ${needed} or { sample: ${needed} }.`
      : 'Leave the sample out, to follow all pairs.';
  return `${reason}. ${remedy}`;
}

/** Follows the packets from `side` sources to `side` destinations, the same for every algorithm. */
export async function followSampledPairs(
  graph: Graph,
  algorithms: readonly Algorithm[],
  side: number,
  seed: number,
  options: JobOptions,
): Promise<SampledPairs> {
  const [sources, destinations] = ['sampled sources', 'sampled destinations'].map((purpose) =>
    sampleDistinct(randomStream(seed, purpose), graph.nodes, side),
  );
  const sample = { sources, destinations };
  const tableLimit = mostTables(graph, side);
  return withStageRunner(graph, tableLimit * algorithms.length, options, async (stages) => {
    const shortest = new Float64Array(side * side);
    await forEachRow(stages, graph, { kind: 'distances', destinations }, sources, (place, row) =>
      shortest.set(row, place * side),
    );
    const totals: PairTotals = { pairs: 0, unreachable: 0, distanceSum: 0 };
    shortest.forEach((distance, pair) => {
      if (sources[Math.floor(pair / side)] === destinations[pair % side]) return;
      totals.pairs++;
      if (distance < Infinity) totals.distanceSum += distance;
      else totals.unreachable++;
    });

    const result: SampledPairs = { sources, totals, tallies: [], intervals: [] };
    for (const [index, algorithm] of algorithms.entries()) {
      const label = `${graph.name}: sampled packets of ${algorithmName(algorithm)}`;
      const lengths = await forwardPackets(
        stages,
        graph,
        algorithm,
        sample,
        shortest,
        (tables, arrivedShare) => {
          const share = Math.max(tables / tableLimit, arrivedShare);
          options.onProgress?.({ label, fraction: (index + Math.min(1, share)) / algorithms.length });
        },
      );
      const { tally, stretches } = tallyPackets(sample, shortest, lengths);
      const estimate = crossedEstimate(stretches, side, graph.nodes);
      const isProvenZero = estimate.carriers === 0 && describeAlgorithm(algorithm).isExact;
      const interval = isProvenZero
        ? { stretchAvgLowPct: 0, stretchAvgHighPct: 0 }
        : sampleInterval(estimate, side, graph.nodes);
      if (interval.sampleNeeded) {
        const why = whyWithheld(estimate, interval.sampleNeeded, graph.nodes);
        noticeSink(options.onNotice)(
          `${algorithmName(algorithm)} on ${graph.name} has no 95 % interval: ${why}`,
        );
      }
      result.tallies.push(tally);
      result.intervals.push(interval);
    }
    options.onProgress?.({ label: graph.name, fraction: 1 });
    return result;
  });
}
