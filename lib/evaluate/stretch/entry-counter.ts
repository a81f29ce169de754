// The size of a router's table where destinations are grouped in clusters.
import { limitedDijkstraOn } from '../../routing/limited-dijkstra';
import { NODE_BYTES, SLOT_BYTES } from '../../routing/wasm/generated';
import type { KernelGraph } from '../../routing/wasm/kernel-graph';

/** Which tables to count: a base's, and those of Limited Dijkstra on it with ascending `bounds`. */
export interface EntryCount {
  /** Each node's cluster, numbered from 0 with no gaps. */
  readonly clusterOf: Int32Array;
  readonly bounds: readonly number[];
}

export class EntryCounter {
  /** Adds a router's entries to `sums`, the base's first. Its base table must be in the records, and is spoilt. */
  readonly add: (source: number, sums: Float64Array) => void;
  /** As `add`, for a router that reaches every node over its only link. That needs no table. */
  readonly addOnlyLink: (source: number, sums: Float64Array) => void;

  constructor(graph: KernelGraph, { clusterOf, bounds }: EntryCount) {
    const { arena, records, nodes } = graph;
    const clusters = clusterOf.reduce((last, cluster) => Math.max(last, cluster), 0) + 1;
    const sizes = new Uint32Array(clusters);
    for (const cluster of clusterOf) sizes[cluster]++;

    const [members, ends] = [arena.allocate(SLOT_BYTES * nodes), arena.allocate(SLOT_BYTES * clusters)];
    const votes = arena.allocateZeroed(4 * nodes);
    let listed = 0;
    const cursors = sizes.map((size) => (listed += size) - size);
    const list = arena.int32s(members, nodes);
    clusterOf.forEach((cluster, node) => (list[cursors[cluster]++] = records + NODE_BYTES * node));
    arena.int32s(ends, clusters).set(cursors.map((end) => members + SLOT_BYTES * end));

    // Which of several shortest paths a ball takes can depend on its bound, so each is really searched.
    // It covers the balls before it, and so needs no new base table.
    const tableInPlace = { name: '', bind: () => ({ compute() {} }) };
    const balls = bounds.map((bound) => limitedDijkstraOn(tableInPlace, bound).bind(graph));
    for (const ball of balls) ball.prepare?.();

    this.add = (source, sums) => {
      for (let index = 0; index <= balls.length; index++) {
        if (index > 0) balls[index - 1].compute(source);
        sums[index] += arena.kernels.countEntries(members, ends, clusters, clusterOf[source], votes);
      }
    };
    this.addOnlyLink = (source, sums) => {
      for (let index = 0; index <= balls.length; index++)
        sums[index] += clusters - 1 + (sizes[clusterOf[source]] - 1);
    };
  }
}
