import { checkKeys } from '../common/checks';
import { type Network, loadNetwork } from '../network/load';
import { checkExtension, toCsv, writeGraph, writeText } from '../network/write';
import { breadthFirstSubgraph } from '../network/generate/subgraph';
import type { Graph } from '../graph/graph';
import type { Algorithm } from '../routing/algorithm';
import { forwardingTable } from '../routing/tables';

/** Where `sampleSubgraph` starts. */
export interface SubgraphOptions {
  /** The node to search from, by label or number. The default is a random one. */
  start?: string | number;
  /** Picks the random start. The default is 0. */
  seed?: number;
}

/**
 * A connected part of a network: the first `nodes` nodes of a breadth-first search, with all the links among them.
 *
 * @example
 * ```ts
 * const part = sampleSubgraph('grid:30', 100, { seed: 1 });
 * ```
 */
export function sampleSubgraph(network: Network, nodes: number, options: SubgraphOptions = {}): Graph {
  checkKeys('subgraph option', options, ['start', 'seed']);
  const graph = loadNetwork(network);
  const start = options.start === undefined ? undefined : graph.node(options.start);
  return breadthFirstSubgraph(graph, nodes, options.seed ?? 0, start);
}

/**
 * Saves a network as `.csv` or `.graphml`, with or without `.gz`. It reads back with the same labels and costs.
 *
 * @example
 * ```ts
 * writeNetwork('fat-tree:4', 'fat-tree.graphml');
 * ```
 */
export function writeNetwork(network: Network, path: string): void {
  writeGraph(loadNetwork(network), path);
}

/** One line of a router's table, with the nodes by label. */
export interface ForwardingEntry {
  destination: string;
  /** Null where the router has no entry. */
  nextHop: string | null;
}

/**
 * One router's table by label: a row for each other node.
 *
 * @example
 * ```ts
 * forwardingEntries([['A', 'B', 1], ['B', 'C', 1]], 'dijkstra', 'A');
 * // [{ destination: 'B', nextHop: 'B' }, { destination: 'C', nextHop: 'B' }]
 * ```
 */
export function forwardingEntries(
  network: Network,
  algorithm: Algorithm,
  router: string | number,
): ForwardingEntry[] {
  const graph = loadNetwork(network);
  const entries = Array.from(forwardingTable(graph, algorithm, router), (nextHop, destination) => ({
    destination: graph.label(destination),
    nextHop: nextHop < 0 ? null : graph.label(nextHop),
  }));
  entries.splice(graph.node(router), 1);
  return entries;
}

/** Saves `forwardingEntries` as `.csv`, with the columns `destination` and `nextHop`. */
export function writeForwardingTable(
  network: Network,
  algorithm: Algorithm,
  router: string | number,
  path: string,
): void {
  checkExtension(path, ['csv']);
  const rows = forwardingEntries(network, algorithm, router).map(({ destination, nextHop }) => [
    destination,
    nextHop,
  ]);
  writeText(path, toCsv(['destination', 'nextHop'], rows));
}
