// Dijkstra's search on a 4-ary heap of (distance, node) items. An improved node is pushed again
// rather than moved, and the least child is found with conditional moves.
import { ARC_BYTES, Arc, IDLE, NO_ENTRY, Node, PORT_SHIFT } from './layout';
import { Work } from './work';

export const HEAP_ITEM_BYTES: usize = 16;
const ITEM_BYTES = HEAP_ITEM_BYTES;

// Items are addressed by their offset from the root. Unused places hold this key, so that a node
// with fewer than four children needs no test.
const ABSENT: i64 = i64.MAX_VALUE;

class Heap {
  @inline static push(heap: usize, size: usize, key: i64, node: usize): void {
    store<i64>(heap + size, ABSENT, 3 * ITEM_BYTES);
    Work.queueSteps(1);
    let hole = size;
    while (hole > 0) {
      const parent = ((hole - ITEM_BYTES) >> 2) & ~(ITEM_BYTES - 1);
      if (load<i64>(heap + parent) <= key) break;
      v128.store(heap + hole, v128.load(heap + parent));
      hole = parent;
      Work.queueSteps(1);
    }
    store<i64>(heap + hole, key);
    store<u32>(heap + hole, node as u32, 8);
  }

  /** Removes the root. `size` is the size afterwards. */
  @inline static pop(heap: usize, size: usize): void {
    const key = load<i64>(heap + size);
    const item = v128.load(heap + size);
    store<i64>(heap + size, ABSENT);
    Work.queueSteps(1);
    if (size == 0) return;
    // Each level waits for the one above, so the loop keeps whole addresses, and has little to add up.
    const toChildren = ITEM_BYTES - heap * 3;
    let hole = heap;
    for (let first = heap + ITEM_BYTES; first < heap + size; first = hole * 4 + toChildren) {
      const a = load<i64>(first);
      const b = load<i64>(first, ITEM_BYTES);
      const c = load<i64>(first, 2 * ITEM_BYTES);
      const d = load<i64>(first, 3 * ITEM_BYTES);
      // Two different comparisons, because V8 fuses one with its move only when it has a single use.
      const left = select<usize>(first + ITEM_BYTES, first, b < a);
      const right = select<usize>(first + 3 * ITEM_BYTES, first + 2 * ITEM_BYTES, d < c);
      const least = select<usize>(right, left, select<i64>(d, c, d <= c) < select<i64>(b, a, b <= a));
      if (load<i64>(least) >= key) break;
      v128.store(hole, v128.load(least));
      hole = least;
      Work.queueSteps(1);
    }
    v128.store(hole, item);
  }
}

/**
 * Searches from `source` over records that have been reset, and returns the last distance settled.
 * `heap` has room for an item for each arc, and four more.
 */
export function heapSearch(source: usize, heap: usize, shift: usize): f64 {
  Node.setDistanceBits(source, 0);
  Node.setEntry(source, NO_ENTRY);
  Work.entries(1);
  for (let place: usize = 0; place < 3; place++) store<i64>(heap + place * ITEM_BYTES, ABSENT);
  let size: usize = 0;
  let node = source;
  let entry = 0;
  let step = 1 << PORT_SHIFT;
  while (true) {
    const distance = Node.distance(node);
    const end = Node.endArc(node);
    Work.arcs(Node.degree(node));
    for (let arc = Node.firstArc(node); arc < end; arc += ARC_BYTES) {
      const head = Arc.head(arc) + shift;
      const offered = reinterpret<i64>(distance + Arc.weight(arc));
      if (offered < Node.distanceBits(head)) {
        const idle = Node.entry(head) & IDLE;
        Node.setDistanceBits(head, offered);
        Node.setEntry(head, entry | idle);
        Work.entries(1);
        if (idle) {
          Heap.push(heap, size, offered, head);
          size += ITEM_BYTES;
        }
      }
      entry += step;
    }
    let key: i64;
    do {
      if (size == 0) return distance;
      key = load<i64>(heap);
      node = load<u32>(heap, 8);
      size -= ITEM_BYTES;
      Heap.pop(heap, size);
    } while (key != Node.distanceBits(node));
    entry = Node.entry(node) & ~IDLE;
    step = 0;
  }
}
