/** A copy of a typed array with twice the room. */
export function doubled<T extends Float64Array | Int32Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** A binary min-heap of whole numbers. Of items with equal keys, that of lowest rank leaves first. */
export class RankedHeap {
  size = 0;
  /** Each entry's key, then its rank. */
  private keys = new Float64Array(128);
  private items = new Int32Array(64);

  /** The least key. The heap must not be empty. */
  get topKey(): number {
    return this.keys[0];
  }

  push(key: number, item: number, rank: number): void {
    if (this.size === this.items.length) {
      this.keys = doubled(this.keys);
      this.items = doubled(this.items);
    }
    const { keys, items } = this;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[2 * parent] < key || (keys[2 * parent] === key && keys[2 * parent + 1] <= rank)) break;
      keys[2 * hole] = keys[2 * parent];
      keys[2 * hole + 1] = keys[2 * parent + 1];
      items[hole] = items[parent];
      hole = parent;
    }
    keys[2 * hole] = key;
    keys[2 * hole + 1] = rank;
    items[hole] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const top = items[0];
    const last = --this.size;
    const key = keys[2 * last];
    const rank = keys[2 * last + 1];
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      // The entry past the end is the one being placed, so it does no harm as a right child.
      const left = keys[2 * child];
      const right = keys[2 * child + 2];
      child += left === right ? +(keys[2 * child + 3] < keys[2 * child + 1]) : +(right < left);
      const childKey = keys[2 * child];
      if (childKey > key || (childKey === key && keys[2 * child + 1] >= rank)) break;
      keys[2 * hole] = childKey;
      keys[2 * hole + 1] = keys[2 * child + 1];
      items[hole] = items[child];
      hole = child;
    }
    keys[2 * hole] = key;
    keys[2 * hole + 1] = rank;
    items[hole] = items[last];
    return top;
  }
}
