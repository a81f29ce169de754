import type { ConvergedState } from '../protocol';
import type { Wiring } from '../scenario/wiring';

/** Where a distance-vector protocol stands for one destination after it has booted and fallen silent. */
export class ConvergedRoutes implements ConvergedState {
  distances = new Float64Array(0);
  /** For each router, the first of its best arcs, or -1. */
  readonly arcs: Int32Array;
  /** How many routers have a route. */
  routed = 0;
  /** False when the protocol's infinity hides some path. */
  isComplete = true;
  /** The routers with several best arcs, and how many each router has beyond its first. */
  readonly tied: number[] = [];
  readonly spareHops: Int32Array;
  /** A leaf has no choice, and is no way to anywhere else: only arcs between other nodes need a test. */
  private readonly leaves: Int32Array;
  private readonly innerArcs: Int32Array;

  constructor(
    private readonly wiring: Wiring,
    private readonly infinity: number,
  ) {
    const { graph, nodes, tails, heads } = wiring;
    const isLeaf = (node: number): boolean => graph.degree(node) === 1;
    this.arcs = new Int32Array(nodes);
    this.spareHops = new Int32Array(nodes);
    this.leaves = Int32Array.from(this.arcs.keys()).filter(isLeaf);
    this.innerArcs = Int32Array.from(tails.keys()).filter(
      (arc) => !isLeaf(tails[arc]) && !isLeaf(heads[arc]),
    );
  }

  /** Takes over the shortest distances to the next destination. */
  derive(destination: number, distances: Float64Array): void {
    const { arcs, leaves, innerArcs, spareHops, tied } = this;
    const { graph, offsets, tails, heads, twins, weights } = this.wiring;
    this.distances = distances;
    if (this.infinity < Infinity) this.hideLongPaths();
    for (const node of tied.splice(0)) spareHops[node] = 0;
    arcs.fill(-1);
    let routed = 0;
    for (let index = 0; index < leaves.length; index++) {
      const leaf = leaves[index];
      if (leaf === destination || distances[leaf] === Infinity) continue;
      arcs[leaf] = offsets[leaf];
      routed++;
    }
    for (let index = 0; index < innerArcs.length; index++) {
      const arc = innerArcs[index];
      const node = tails[arc];
      if (weights[arc] + distances[heads[arc]] - distances[node] !== 0) continue;
      if (arcs[node] < 0) {
        arcs[node] = arc;
        routed++;
      } else if (spareHops[node]++ === 0) {
        tied.push(node);
      }
    }
    if (graph.degree(destination) === 1) {
      const lastArc = twins[offsets[destination]];
      if (arcs[tails[lastArc]] < 0 && distances[tails[lastArc]] < Infinity) {
        arcs[tails[lastArc]] = lastArc;
        routed++;
      }
    }
    this.routed = routed;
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

  private hideLongPaths(): void {
    const { distances, infinity } = this;
    this.isComplete = true;
    for (let node = 0; node < distances.length; node++) {
      if (distances[node] < infinity || distances[node] === Infinity) continue;
      distances[node] = Infinity;
      this.isComplete = false;
    }
  }
}
