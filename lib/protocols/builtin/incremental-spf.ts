// Incremental shortest paths from one router (iSPF). When an arc of the tree gets dearer, only the subtree
// below it loses its distances, and takes the best offers from outside; an arc that gets cheaper makes an
// offer itself. Dijkstra's search from those offers then visits just the nodes that change.
import { RankedHeap } from '../engine/heap';
import type { Wiring } from '../scenario/wiring';

export class IncrementalTree {
  readonly distances: Float64Array;
  /** The forwarding table: a neighbour of the source for each node, or -1. */
  readonly nextHops: Int32Array;
  private readonly parentArcs: Int32Array;
  private readonly heap = new RankedHeap();
  private scanned = 0;

  constructor(
    private readonly wiring: Wiring,
    private readonly source: number,
  ) {
    this.distances = new Float64Array(wiring.nodes);
    this.nextHops = new Int32Array(wiring.nodes);
    this.parentArcs = new Int32Array(wiring.nodes);
  }

  /** Computes the whole tree. Like `update`, it returns the number of arcs that it looked at. */
  rebuild(costs: Float64Array): number {
    this.distances.fill(Infinity);
    this.nextHops.fill(-1);
    this.parentArcs.fill(-1);
    this.distances[this.source] = 0;
    this.heap.push(0, this.source, 0);
    this.scanned = 0;
    return this.search(costs);
  }

  /** Mends the tree after any number of arcs took new costs, where Infinity is a link that is down. */
  update(costs: Float64Array, changedArcs: readonly number[]): number {
    const { distances, parentArcs } = this;
    const { offsets, heads, tails, twins } = this.wiring;
    const orphans: number[] = [];
    this.scanned = changedArcs.length;
    for (const arc of changedArcs) {
      const head = heads[arc];
      if (parentArcs[head] === arc && distances[tails[arc]] + costs[arc] > distances[head])
        this.cut(head, orphans);
    }
    for (const node of orphans) {
      this.scanned += 2 * (offsets[node + 1] - offsets[node]);
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) this.relax(heads[arc], twins[arc], costs);
    }
    for (const arc of changedArcs) this.relax(tails[arc], arc, costs);
    return this.search(costs);
  }

  /** Takes a subtree out of the tree, and adds its nodes to `orphans`. */
  private cut(root: number, orphans: number[]): void {
    const { offsets, heads } = this.wiring;
    for (let index = orphans.push(root) - 1; index < orphans.length; index++) {
      const node = orphans[index];
      this.distances[node] = Infinity;
      this.nextHops[node] = this.parentArcs[node] = -1;
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (this.parentArcs[heads[arc]] === arc) orphans.push(heads[arc]);
      }
    }
  }

  private relax(tail: number, arc: number, costs: Float64Array): void {
    const { distances, nextHops } = this;
    const { offsets, heads } = this.wiring;
    const head = heads[arc];
    const distance = distances[tail] + costs[arc];
    if (distance > distances[head]) return;
    const hop = tail === this.source ? head : nextHops[tail];
    // Rounding can swallow a parent's gain, and the child must still follow it to its new next hop.
    if (distance === distances[head] && (this.parentArcs[head] !== arc || nextHops[head] === hop)) return;
    distances[head] = distance;
    nextHops[head] = hop;
    this.parentArcs[head] = arc;
    if (offsets[head + 1] - offsets[head] > 1) this.heap.push(distance, head, 0);
  }

  private search(costs: Float64Array): number {
    const { heap, distances } = this;
    const { offsets } = this.wiring;
    while (heap.size > 0) {
      const distance = heap.topKey;
      const node = heap.pop();
      if (distance > distances[node]) continue;
      this.scanned += offsets[node + 1] - offsets[node];
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) this.relax(node, arc, costs);
    }
    return this.scanned;
  }
}
