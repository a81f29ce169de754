/** A copy of a typed array with twice the room. */
export function doubled<T extends Float64Array | Int32Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** A binary min-heap of whole numbers. Items with equal keys leave in the order in which they came. */
export class StableHeap {
  size = 0;
  /** Each entry's key, then its place in the order of arrival. */
  private ranks = new Float64Array(128);
  private items = new Int32Array(64);
  private arrivals = 0;

  /** The least key. The heap must not be empty. */
  get topKey(): number {
    return this.ranks[0];
  }

  clear(): void {
    this.size = 0;
    this.arrivals = 0;
  }

  push(key: number, item: number): void {
    if (this.size === this.items.length) {
      this.ranks = doubled(this.ranks);
      this.items = doubled(this.items);
    }
    const { ranks, items } = this;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (ranks[2 * parent] <= key) break;
      ranks[2 * hole] = ranks[2 * parent];
      ranks[2 * hole + 1] = ranks[2 * parent + 1];
      items[hole] = items[parent];
      hole = parent;
    }
    ranks[2 * hole] = key;
    ranks[2 * hole + 1] = this.arrivals++;
    items[hole] = item;
  }

  pop(): number {
    const { ranks, items } = this;
    const top = items[0];
    const last = --this.size;
    const key = ranks[2 * last];
    const arrival = ranks[2 * last + 1];
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      // The entry past the end is the one being placed, so it does no harm as a right child.
      const left = ranks[2 * child];
      const right = ranks[2 * child + 2];
      child += left === right ? +(ranks[2 * child + 3] < ranks[2 * child + 1]) : +(right < left);
      const childKey = ranks[2 * child];
      if (childKey > key || (childKey === key && ranks[2 * child + 1] >= arrival)) break;
      ranks[2 * hole] = childKey;
      ranks[2 * hole + 1] = ranks[2 * child + 1];
      items[hole] = items[child];
      hole = child;
    }
    ranks[2 * hole] = key;
    ranks[2 * hole + 1] = arrival;
    items[hole] = items[last];
    return top;
  }
}
