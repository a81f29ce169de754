import { InputError } from '../common/errors';
import { formatBytes, usableMemoryBytes } from '../common/memory';
import type { ResultRow } from '../evaluate/result';
import type { Random } from '../common/random';
import type { Graph } from '../graph/graph';

/** The ordered pairs whose traffic does not arrive, as in a result row. They load no arc. */
export type Failures = Pick<ResultRow, 'unreachable' | 'loops' | 'dropped'>;

/** How one routing carries traffic between all pairs of nodes. */
export interface Routes {
  /** Adds one route for each ordered pair to the arcs that it uses. */
  addLoads(loads: Float64Array): Failures;
  /** The arcs of a pair's route, in order, or undefined when its traffic does not arrive. */
  arcsBetween(source: number, destination: number, random: Random): number[] | undefined;
}

/** The node that each arc leaves. */
export function tailsOf(graph: Graph): Int32Array {
  const tails = new Int32Array(graph.arcs);
  for (let node = 0; node < graph.nodes; node++)
    tails.fill(node, graph.offsets[node], graph.offsets[node + 1]);
  return tails;
}

/** Calls `visit` with the other nodes that each node can reach. The list is reused. */
export function forEachReach(graph: Graph, visit: (source: number, reached: Int32Array) => void): void {
  const { nodes, offsets, heads } = graph;
  const queue = new Int32Array(nodes);
  const seenFrom = new Int32Array(nodes).fill(-1);
  for (let source = 0; source < nodes; source++) {
    let length = 0;
    queue[length++] = seenFrom[source] = source;
    for (let taken = 0; taken < length && length < nodes; taken++) {
      for (let arc = offsets[queue[taken]]; arc < offsets[queue[taken] + 1]; arc++) {
        if (seenFrom[heads[arc]] === source) continue;
        seenFrom[heads[arc]] = source;
        queue[length++] = heads[arc];
      }
    }
    visit(source, queue.subarray(1, length));
  }
}

export function checkRouteMemory(graph: Graph, bytes: number): void {
  if (bytes <= usableMemoryBytes()) return;
  throw new InputError(
    `The routes between all pairs of ${graph.name} need ${formatBytes(bytes)} of the ` +
      `${formatBytes(usableMemoryBytes())} here. Choose a smaller network.`,
  );
}
