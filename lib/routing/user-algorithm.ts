import { isDeepStrictEqual } from 'node:util';
import { checkKeys, quote } from '../common/checks';
import { InputError } from '../common/errors';
import { type Graph, hashArcs } from '../graph/graph';
import { ArcCounter } from './counting/arc-counter';
import { type Bound, checkBound, limitedDijkstraOn } from './limited-dijkstra';
import type { ParsedAlgorithm, TableMethod } from './method';
import type { KernelGraph } from './wasm/kernel-graph';

/**
 * An algorithm of your own. It returns one router's table: for each destination the neighbour to
 * forward to, or -1 for no entry. It must give the same table every time, and leave the graph alone.
 */
export type TableFunction = (graph: Graph, source: number) => ArrayLike<number>;

/** An algorithm of your own, with a name or a graph-wide preparation. */
export interface UserAlgorithm<Prepared = unknown> {
  /** The name in result rows. */
  name: string;
  /** Timed as `prepareMicros`. Its result is handed to every call of `table`. */
  prepare?(graph: Graph): Prepared;
  /** For each destination the neighbour that `source` forwards to, or -1 for no entry. */
  table(graph: Graph, source: number, prepared: Prepared): ArrayLike<number>;
  /** Change this whenever the behaviour changes, to let a sweep reuse stored results. */
  version?: string | number;
  /** Limited Dijkstra's bound, to run it on top. */
  bound?: Bound;
}

/** Table functions that stand for a kernel, each with the way to run that directly. */
export const kernelForms = new WeakMap<object, (algorithm: UserAlgorithm) => ParsedAlgorithm>();

/** The arcs that some routers' tables read, or null if the function reads them where we cannot see. */
function countArcsRead(
  algorithm: UserAlgorithm,
  graph: Graph,
  prepared: unknown,
  sources: number[],
): number | null {
  const expected = sources.map((source) => Array.from(algorithm.table(graph, source, prepared)));
  const counter = new ArcCounter(graph);
  try {
    const [copy, watched, copyPrepared] = counter.copier.copy([algorithm, graph, prepared] as const);
    const isFaithful = sources.every((source, index) => {
      counter.startTable();
      return isDeepStrictEqual(Array.from(copy.table(watched, source, copyPrepared)), expected[index]);
    });
    // A table that reads no arc has them from a structure of its own.
    return isFaithful && counter.arcsRead > 0 ? counter.arcsRead : null;
  } catch {
    return null;
  }
}

/** Runs a JavaScript function as an algorithm. Only the function itself is timed. */
export function bindScript(algorithm: UserAlgorithm, kernelGraph: KernelGraph): TableMethod {
  const { graph } = kernelGraph;
  const ports = new Int32Array(graph.nodes);
  const portTo = new Int32Array(graph.nodes).fill(-1);
  let prepared: unknown;

  function toPorts(source: number, nextHops: ArrayLike<number>): void {
    if (nextHops?.length !== graph.nodes) {
      const found = nextHops?.length === undefined ? quote(nextHops) : `${nextHops.length} entries`;
      throw new InputError(
        `${algorithm.name} must return a next hop for each of the ${graph.nodes} nodes, but for router ${source} it returned ${found}.`,
      );
    }
    const first = graph.offsets[source];
    for (let port = 0; port < graph.degree(source); port++) portTo[graph.heads[first + port]] = port;
    for (let destination = 0; destination < graph.nodes; destination++) {
      const hop = destination === source ? -1 : (nextHops[destination] ?? -1);
      const port = hop === -1 ? -1 : portTo[hop];
      // `portTo` still holds the ports of earlier routers.
      if (hop !== -1 && !(port >= 0 && port < graph.degree(source) && graph.heads[first + port] === hop)) {
        throw new InputError(
          `${algorithm.name}: router ${source} sends packets for ${destination} to ${quote(hop)}, which is not its neighbour. Return a neighbour's number, or -1 for no entry.`,
        );
      }
      ports[destination] = port;
    }
  }

  return {
    prepare: algorithm.prepare && (() => void (prepared = algorithm.prepare?.(graph))),
    computeForTiming: (source) => void algorithm.table(graph, source, prepared),
    compute(source) {
      toPorts(source, algorithm.table(graph, source, prepared));
      kernelGraph.writePorts(ports);
    },
    count: (sources) => ({
      arcsRead: countArcsRead(algorithm, graph, prepared, Array.from(sources)),
      work: null,
      prepareWork: algorithm.prepare ? null : 0,
    }),
  };
}

export function asUserAlgorithm(given: TableFunction | UserAlgorithm): UserAlgorithm {
  if (typeof given === 'function') return { name: given.name || 'custom', table: given };
  if (typeof given?.table !== 'function' || typeof given.name !== 'string' || given.name === '') {
    throw new InputError(
      `An algorithm is a name, a function (graph, source) => next hops, or { name, table }, not ${quote(given)}.`,
    );
  }
  return given;
}

export function parseUserAlgorithm(given: TableFunction | UserAlgorithm): ParsedAlgorithm {
  const algorithm = asUserAlgorithm(given);
  checkKeys('algorithm field', algorithm, ['name', 'prepare', 'table', 'version', 'bound']);
  const base: ParsedAlgorithm = {
    bind: (graph) => bindScript(algorithm, graph),
    ...kernelForms.get(algorithm.table)?.(algorithm),
    name: algorithm.name,
  };
  return algorithm.bound === undefined ? base : limitedDijkstraOn(base, checkBound(algorithm.bound));
}

/** Typed arrays cannot be frozen, so a job that runs users' code checks afterwards. */
export function guardGraph(graph: Graph): () => void {
  const before = graph.hash;
  return () => {
    if (hashArcs(graph.shared) === before) return;
    throw new InputError(
      `An algorithm wrote to the arrays of ${graph.name}. Copy them before you change them, and load the network again.`,
    );
  };
}
