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
import { plainDijkstraA, plainDijkstraB } from './plain-dijkstra';
import type { Routes } from './routes';
import { sourceRoutes } from './source-routes';
import { tableRoutes } from './table-routes';
import { ShortestPaths } from './ties';

/** `plain-dijkstra`, `plain-dijkstra-a`, `extended-dijkstra`, `ecmp`, or any table algorithm. */
export type Routing = Algorithm;

/** The options of `linkLoads` and `sourceRoute`: the network's, and the identifiers. */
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

const TIE_BREAKS = {
  'plain-dijkstra': plainDijkstraB,
  'plain-dijkstra-a': plainDijkstraA,
  'extended-dijkstra': extendedDijkstra,
};

/** A routing in which the source picks the whole route. */
export type SourceRouting = keyof typeof TIE_BREAKS;

export const SOURCE_ROUTINGS = Object.keys(TIE_BREAKS) as SourceRouting[];

/** The routings that are not table algorithms. */
const OWN_ROUTINGS: readonly string[] = [...SOURCE_ROUTINGS, 'ecmp'];

export const isOwnRouting = (routing: Routing): routing is SourceRouting | 'ecmp' =>
  OWN_ROUTINGS.includes(routing as string);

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
  return isOwnRouting(routing) ? routing : namingOwnRoutings(() => algorithmName(routing));
}

export function routesOf(graph: Graph, routing: Routing, options: RoutingOptions): Routes {
  const identifiers = identifiersOf(graph.nodes, options);
  if (routing === 'ecmp') return ecmpRoutes(graph, shortestPathsIn(reverseGraph(graph)));
  if (isOwnRouting(routing)) {
    const tieBreak = TIE_BREAKS[routing as SourceRouting](graph, identifiers);
    return sourceRoutes(graph, shortestPathsIn(graph), identifiers, tieBreak);
  }
  const checkUntouched = guardGraph(graph);
  const routes = withRouter(graph, routing, (router) => tableRoutes(graph, (node) => router.nextHops(node)));
  checkUntouched();
  return routes;
}
