import { checkKeys } from '../common/checks';
import { type Network, loadNetwork } from '../network/load';
import { checkExtension, toCsv, writeGraph, writeText } from '../network/write';
import { breadthFirstSubgraph } from '../network/generate/subgraph';
import type { Graph } from '../graph/graph';
import type { Algorithm } from '../routing/algorithm';
import { forwardingTable } from '../routing/tables';

export { importSummary } from '../network/load';
export { networkFiles } from '../network/read/list-files';
export type { ReadOptions } from '../network/read/options';
export type { ImportSummary } from '../network/read/build/summary';

export interface SubgraphOptions {
  /** The node to search from, by label or number. The default is a random one. */
  start?: string | number;
  /** Picks the random start. The default is 0. */
  seed?: number;
}

/** The first `nodes` nodes of a breadth-first search, with all the links among them. */
export function sampleSubgraph(network: Network, nodes: number, options: SubgraphOptions = {}): Graph {
  checkKeys('subgraph option', options, ['start', 'seed']);
  const graph = loadNetwork(network);
  const start = options.start === undefined ? undefined : graph.node(options.start);
  return breadthFirstSubgraph(graph, nodes, options.seed ?? 0, start);
}

/** Writes CSV or GraphML, as the path's extension says. */
export function writeNetwork(network: Network, path: string): void {
  writeGraph(loadNetwork(network), path);
}

export interface ForwardingEntry {
  destination: string;
  /** Null where the router has no entry. */
  nextHop: string | null;
}

/** One router's table by label: a row for each other node. */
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

/** Writes `forwardingEntries` as CSV. */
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
