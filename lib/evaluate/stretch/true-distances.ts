// The shortest distances to one destination after another. They take no algorithm under test on trust.
import type { Graph } from '../../graph/graph';
import { reverseGraph } from '../../graph/reverse';
import { distanceSearch } from '../../routing/exact';
import { structs } from '../../routing/wasm/generated';
import { KernelGraph } from '../../routing/wasm/kernel-graph';
import type { Address, Pointer } from '../../routing/wasm/memory-types';

const MAX_HOMES = 8;

/**
 * Marks the hosts: long runs of nodes that are all reached from the same few, their homes. A host's
 * distances follow from those of its homes, so a run costs one search for each home.
 */
export function findHosts(reversed: Graph): Uint8Array {
  const { nodes, offsets, heads } = reversed;
  const isHost = new Uint8Array(nodes);
  for (let first = 0, end = 1; first < nodes; first = end++) {
    const homes = reversed.degree(first);
    const hasSameHomes = (node: number): boolean => {
      let home = 0;
      while (home < homes && heads[offsets[node] + home] === heads[offsets[first] + home]) home++;
      return home === homes;
    };
    while (end < nodes && reversed.degree(end) === homes && hasSameHomes(end)) end++;
    if (homes >= 1 && homes <= MAX_HOMES && end - first > homes) isHost.fill(1, first, end);
  }
  return isHost;
}

export class TrueDistances {
  readonly pointer: Pointer<'Truth'>;
  /**
   * Leaves the distances to a destination in the graph's records, and adds them to the totals at `pointer`.
   * Before a search, `prove` may fill their row in a cheaper way. Gives whether it did.
   */
  readonly moveTo: (destination: number, prove: (row: Address) => boolean) => boolean;

  constructor({ arena, graph, pointer }: KernelGraph) {
    const reversed = reverseGraph(graph);
    const kernelGraph = new KernelGraph(arena, reversed);
    const searchTo = distanceSearch(kernelGraph);
    const isHost = findHosts(reversed);
    const { copyDistances, offerLastHop, takeDistances } = arena.kernels;
    const newRow = (): Address => arena.allocate(8 * (graph.nodes + 1));
    const distances = newRow();
    const truth = (this.pointer = arena.create(structs.Truth, { graph: pointer }));
    const homes: { node: number; row: Address }[] = [];

    const rowOfHome = (port: number, node: number): Address => {
      const home = (homes[port] ??= { node: -1, row: newRow() });
      if (home.node !== node) {
        searchTo((home.node = node));
        copyDistances(kernelGraph.pointer, home.row);
      }
      return home.row;
    };

    this.moveTo = (destination, prove) => {
      const isProven = !isHost[destination] && prove(distances);
      if (isHost[destination]) {
        reversed
          .neighbours(destination)
          .forEach(({ node, weight }, port) =>
            offerLastHop(distances, rowOfHome(port, node), graph.nodes, weight, port === 0),
          );
      } else if (!isProven) {
        searchTo(destination);
        copyDistances(kernelGraph.pointer, distances);
      }
      takeDistances(truth, distances, destination);
      return isProven;
    };
  }
}
