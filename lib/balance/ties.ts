import type { Graph } from '../graph/graph';

/** Costs are equal when they differ by no more than this share, so that 0.1 + 0.2 ties with 0.3. */
const TOLERANCE = 1e-12;

const isAtMost = (a: number, b: number): boolean => a <= b + TOLERANCE * b;

/**
 * All the shortest paths from one node, as an acyclic set of arcs. An arc that adds nothing to the
 * distance counts as the smallest possible cost: of equal paths, those with the fewest such arcs stay.
 */
export class ShortestPaths {
  /** 1 for each arc on a shortest path. */
  readonly isOnPath: Uint8Array;
  /** The nodes reached, each after all the nodes that lead to it. */
  order: Int32Array;
  distances: ArrayLike<number> = [];
  private readonly queue: Int32Array;
  private readonly arcsIn: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly distancesFrom: (source: number) => ArrayLike<number>,
  ) {
    this.isOnPath = new Uint8Array(graph.arcs);
    this.order = this.queue = new Int32Array(graph.nodes);
    this.arcsIn = new Int32Array(graph.nodes);
  }

  from(source: number): this {
    const { nodes, offsets, heads, weights } = this.graph;
    const { isOnPath } = this;
    const distances = (this.distances = this.distancesFrom(source));
    let hasFreeArc = false;
    isOnPath.fill(0);
    for (let tail = 0; tail < nodes; tail++) {
      if (distances[tail] === Infinity) continue;
      for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
        if (!isAtMost(distances[tail] + weights[arc], distances[heads[arc]])) continue;
        isOnPath[arc] = 1;
        hasFreeArc ||= this.isFree(tail, heads[arc]);
      }
    }
    if (hasFreeArc) this.keepFewestFreeArcs(source);
    this.sortFrom(source);
    return this;
  }

  private isFree(tail: number, head: number): boolean {
    return isAtMost(this.distances[head], this.distances[tail]);
  }

  /** Every arc that stays leads to a greater distance or to one more free arc, so no cycle is left. */
  private keepFewestFreeArcs(source: number): void {
    const { nodes, offsets, heads } = this.graph;
    const freeArcs = new Int32Array(nodes).fill(-1);
    for (let count = 0, level = [source]; level.length > 0; count++) {
      const nextLevel: number[] = [];
      for (let tail = level.pop(); tail !== undefined; tail = level.pop()) {
        if (freeArcs[tail] >= 0) continue;
        freeArcs[tail] = count;
        for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
          if (this.isOnPath[arc]) (this.isFree(tail, heads[arc]) ? nextLevel : level).push(heads[arc]);
        }
      }
      level = nextLevel;
    }
    for (let tail = 0; tail < nodes; tail++) {
      for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
        if (freeArcs[heads[arc]] !== freeArcs[tail] + Number(this.isFree(tail, heads[arc])))
          this.isOnPath[arc] = 0;
      }
    }
  }

  /** Kahn's topological sort. It leaves `arcsIn` at zero for the next source. */
  private sortFrom(source: number): void {
    const { arcs, offsets, heads } = this.graph;
    const { isOnPath, queue, arcsIn } = this;
    for (let arc = 0; arc < arcs; arc++) arcsIn[heads[arc]] += isOnPath[arc];
    let length = 0;
    queue[length++] = source;
    for (let taken = 0; taken < length; taken++) {
      const tail = queue[taken];
      for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
        if (isOnPath[arc] && --arcsIn[heads[arc]] === 0) queue[length++] = heads[arc];
      }
    }
    this.order = queue.subarray(0, length);
  }

  /** Whether `a` is nearer the source than `b`, by more than rounding. */
  isNearer(a: number, b: number): boolean {
    return !isAtMost(this.distances[b], this.distances[a]);
  }
}
