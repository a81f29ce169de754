/** A binary heap of nodes by distance. A node that improves is pushed again, and its old item goes stale. */
export class MinHeap {
  private readonly distances: number[] = [];
  private readonly nodes: number[] = [];

  get size(): number {
    return this.nodes.length;
  }

  get leastDistance(): number {
    return this.distances[0];
  }

  push(node: number, distance: number): void {
    let hole = this.size;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (this.distances[parent] <= distance) break;
      this.place(hole, this.nodes[parent], this.distances[parent]);
      hole = parent;
    }
    this.place(hole, node, distance);
  }

  /** Removes the nearest node, and returns it. */
  pop(): number {
    const nearest = this.nodes[0];
    const node = this.nodes.pop() as number;
    const distance = this.distances.pop() as number;
    if (this.size === 0) return nearest;
    let hole = 0;
    for (let child = 1; child < this.size; child = 2 * hole + 1) {
      if (child + 1 < this.size && this.distances[child + 1] < this.distances[child]) child++;
      if (this.distances[child] >= distance) break;
      this.place(hole, this.nodes[child], this.distances[child]);
      hole = child;
    }
    this.place(hole, node, distance);
    return nearest;
  }

  private place(index: number, node: number, distance: number): void {
    this.nodes[index] = node;
    this.distances[index] = distance;
  }
}
