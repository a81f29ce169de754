import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { NETWORK_OPTION_KEYS, type Network, type NetworkOptions, loadNetwork } from '../evaluate/network';
import { randomStream, sampleDistinct } from '../generate/random';
import type { Graph } from '../graph/graph';
import { reverseGraph } from '../graph/reverse';
import { type Algorithm, algorithmName } from '../routing/algorithm';
import { shortestDistances, withRouter } from '../routing/tables';
import { ecmpRoutes } from './ecmp';
import { extendedDijkstra } from './extended-dijkstra';
import { plainDijkstra } from './plain-dijkstra';
import type { Routes } from './routes';
import { sourceRoutes } from './source-routes';
import { tableRoutes } from './table-routes';
import { ShortestPaths } from './ties';

/** `plain-dijkstra`, `extended-dijkstra`, `ecmp`, or any table algorithm. */
export type Routing = Algorithm;

export interface RoutingOptions extends NetworkOptions {
  /**
   * The identifiers that break ties: 1 to n in the order of the nodes by default, a distinct whole
   * number for each node, or `shuffled` for 1 to n in an order drawn from the seed.
   */
  identifiers?: 'in-order' | 'shuffled' | readonly number[];
}

export const ROUTING_OPTION_KEYS = ['identifiers', 'onNotice', ...NETWORK_OPTION_KEYS] as const;

export function networkFor(network: Network, options: RoutingOptions): Graph {
  const keys = [...NETWORK_OPTION_KEYS, 'onNotice'];
  return loadNetwork(
    network,
    Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key))),
  );
}

// Sums along any path then stay exact.
const MAX_IDENTIFIER = 2 ** 29;

export function identifiersOf(
  nodes: number,
  { identifiers = 'in-order', seed = 0 }: RoutingOptions,
): Int32Array {
  if (identifiers === 'in-order') return new Int32Array(nodes).map((_, node) => node + 1);
  if (identifiers === 'shuffled') {
    return Int32Array.from(
      sampleDistinct(randomStream(seed, 'identifiers'), nodes, nodes),
      (rank) => rank + 1,
    );
  }
  const isValid =
    Array.isArray(identifiers) &&
    identifiers.length === nodes &&
    new Set(identifiers).size === nodes &&
    identifiers.every((value) => Number.isInteger(value) && value >= 0 && value <= MAX_IDENTIFIER);
  if (isValid) return Int32Array.from(identifiers);
  throw new InputError(
    `"identifiers" is "in-order", "shuffled" or a list of ${nodes} different whole numbers from 0 to ` +
      `${MAX_IDENTIFIER}, not ${quote(identifiers)}.`,
  );
}

const shortestPathsIn = (graph: Graph): ShortestPaths =>
  new ShortestPaths(graph, (source) => shortestDistances(graph, source));

const ROUTINGS = new Map<Routing, (graph: Graph, identifiers: Int32Array) => Routes>([
  [
    'plain-dijkstra',
    (graph, ids) => sourceRoutes(graph, shortestPathsIn(graph), ids, plainDijkstra(graph, ids)),
  ],
  [
    'extended-dijkstra',
    (graph, ids) => sourceRoutes(graph, shortestPathsIn(graph), ids, extendedDijkstra(graph, ids)),
  ],
  ['ecmp', (graph) => ecmpRoutes(graph, shortestPathsIn(reverseGraph(graph)))],
]);

/** The routings that are not table algorithms. */
export const OWN_ROUTINGS = [...ROUTINGS.keys()] as readonly string[];

/** Checks a routing and gives its canonical name. */
export function routingName(routing: Routing): string {
  if (ROUTINGS.has(routing)) return routing as string;
  try {
    return algorithmName(routing);
  } catch (error) {
    if (!(error instanceof InputError) || typeof routing !== 'string') throw error;
    throw new InputError(`${error.message} Link loads also take: ${OWN_ROUTINGS.join(', ')}.`);
  }
}

export function routesOf(graph: Graph, routing: Routing, options: RoutingOptions): Routes {
  routingName(routing);
  const identifiers = identifiersOf(graph.nodes, options);
  return (
    ROUTINGS.get(routing)?.(graph, identifiers) ??
    withRouter(graph, routing, (router) => tableRoutes(graph, (node) => router.nextHops(node)))
  );
}
