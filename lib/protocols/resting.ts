import type { RestingState } from './protocol';
import type { Wiring } from './wiring';

/** Where a distance-vector protocol stands for one destination after it has booted and fallen silent. */
export class RestingRoutes implements RestingState {
  distances: Float64Array;
  /** For each router, the first of its best arcs (or -1), and how many are as good. */
  readonly arcs: Int32Array;
  readonly bestHops: Int32Array;

  constructor(
    private readonly wiring: Wiring,
    private readonly infinity: number,
  ) {
    this.distances = new Float64Array(0);
    this.arcs = new Int32Array(wiring.nodes);
    this.bestHops = new Int32Array(wiring.nodes);
  }

  /** Takes over the shortest distances to the next destination. */
  derive(distances: Float64Array): void {
    const { arcs, bestHops, infinity } = this;
    const { nodes, offsets, heads, weights } = this.wiring;
    this.distances = distances;
    for (let node = 0; node < nodes; node++) {
      if (distances[node] >= infinity) distances[node] = Infinity;
      let first = -1;
      let count = 0;
      if (distances[node] < Infinity) {
        for (let arc = offsets[node + 1] - 1, end = offsets[node]; arc >= end; arc--) {
          const isBest = +(weights[arc] + distances[heads[arc]] === distances[node]);
          first += isBest * (arc - first);
          count += isBest;
        }
      }
      arcs[node] = first;
      bestHops[node] = count;
    }
  }

  distance(node: number): number {
    return this.distances[node];
  }

  port(node: number): number {
    return this.arcs[node] < 0 ? -1 : this.arcs[node] - this.wiring.offsets[node];
  }

  forwardsTo(node: number, neighbour: number): boolean {
    return this.arcs[node] >= 0 && this.wiring.heads[this.arcs[node]] === neighbour;
  }
}
