import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { NETWORK_OPTION_KEYS, type NetworkOptions } from '../network/load';
import { randomStream, sampleDistinct } from '../common/random';
import type { Graph } from '../graph/graph';
import { reverseGraph } from '../graph/reverse';
import { type Algorithm, algorithmName } from '../routing/algorithm';
import { shortestDistances, withRouter } from '../routing/tables';
import { guardGraph } from '../routing/user-algorithm';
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

// Sums along any path then stay exact in a double.
const MAX_IDENTIFIER = 2 ** 29;

function identifiersOf(nodes: number, { identifiers = 'in-order', seed = 0 }: RoutingOptions): Int32Array {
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

/** Runs a check of table algorithms, and adds these routings to the choices that it lists. */
export function namingOwnRoutings<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof InputError) || !error.message.startsWith('Unknown algorithm')) throw error;
    throw new InputError(`${error.message} Here you may also choose: ${OWN_ROUTINGS.join(', ')}.`);
  }
}

/** Checks a routing and gives its canonical name. */
export function routingName(routing: Routing): string {
  return ROUTINGS.has(routing) ? (routing as string) : namingOwnRoutings(() => algorithmName(routing));
}

export function routesOf(graph: Graph, routing: Routing, options: RoutingOptions): Routes {
  const identifiers = identifiersOf(graph.nodes, options);
  const build = ROUTINGS.get(routing);
  if (build) return build(graph, identifiers);
  const checkUntouched = guardGraph(graph);
  const routes = withRouter(graph, routing, (router) => tableRoutes(graph, (node) => router.nextHops(node)));
  checkUntouched();
  return routes;
}
