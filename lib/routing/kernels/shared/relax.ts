// The steps that every search shares. A queue is a run of node addresses that ends at `tail`.
// `shift` is added to each arc's head, for a search that keeps its own copy of the records.
import {
  ARC_BYTES,
  Arc,
  IDLE,
  NODE_BYTES,
  NO_ENTRY,
  Node,
  PORT_SHIFT,
  SLOT_BYTES,
  UNREACHED,
} from './layout';
import { Work } from './work';

/**
 * Forgets the last search. When every link is two-way, a node with one arc leads
 * only back, so it is left without IDLE and never queued.
 */
export function resetNodes(records: usize, nodes: u32, isTwoWay: bool): void {
  const end = Node.at(records, nodes);
  const leafSpan = isTwoWay ? ARC_BYTES : usize.MAX_VALUE;
  Work.entries(nodes);
  // Read back from memory, these stay in registers. V8 would rebuild constants in every turn.
  Node.setDistanceBits(records, UNREACHED);
  Node.setEntry(records, NO_ENTRY | IDLE);
  const unreached = Node.distanceBits(records);
  const idle = Node.entry(records);
  let first = Node.firstArc(records);
  let node = records;
  do {
    const following = Node.endArc(node);
    Node.setDistanceBits(node, unreached);
    Node.setEntry(node, select<i32>(NO_ENTRY, idle, following - first == leafSpan));
    first = following;
    node += NODE_BYTES;
  } while (node < end);
}

/** Gives each neighbour of the source its port, and queues it. Returns the queue's new tail. */
export function leaveSource(source: usize, tail: usize, shift: usize): usize {
  Node.setDistanceBits(source, 0);
  Node.setEntry(source, NO_ENTRY);
  Work.entries(1);
  Work.arcs(Node.degree(source));
  let entry = 0;
  for (let arc = Node.firstArc(source); arc < Node.endArc(source); arc += ARC_BYTES) {
    const head = Arc.head(arc) + shift;
    const bits = reinterpret<i64>(Arc.weight(arc));
    if (bits < Node.distanceBits(head)) {
      Work.entries(1);
      Work.queueSteps((Node.entry(head) & IDLE) != 0);
      store<u32>(tail, head as u32);
      tail += Node.entry(head) & IDLE;
      Node.setDistanceBits(head, bits);
      Node.setEntry(head, entry);
    }
    entry += 1 << PORT_SHIFT;
  }
  return tail;
}

// Nodes are relaxed in runs of this many bytes of queue.
const RUN_BYTES: usize = 32 * SLOT_BYTES;

export class Relax {
  /** An improved head takes `entry`, which must lack IDLE, and is queued if it was idle. */
  @inline static arc(
    arc: usize,
    distance: f64,
    entry: i32,
    tail: usize,
    shift: usize,
    branches: bool,
  ): usize {
    const head = Arc.head(arc) + shift;
    const offered = reinterpret<i64>(distance + Arc.weight(arc));
    const held = Node.distanceBits(head);
    Work.arcs(1);
    Work.entries(offered < held);
    Work.queueSteps(offered < held && (Node.entry(head) & IDLE) != 0);
    if (branches) {
      if (offered >= held) return tail;
      store<u32>(tail, head as u32);
      tail += Node.entry(head) & IDLE;
      Node.setDistanceBits(head, offered);
      Node.setEntry(head, entry);
      return tail;
    }
    const heldEntry = Node.entry(head);
    // Two different comparisons, because V8 fuses one with its move only when it has a single use.
    const newEntry = select<i32>(entry, heldEntry, offered < held);
    Node.setDistanceBits(head, select<i64>(offered, held, offered <= held));
    Node.setEntry(head, newEntry);
    store<u32>(tail, head as u32);
    return tail + (((heldEntry ^ newEntry) as usize) & SLOT_BYTES);
  }

  /** Relaxes every arc of a node, two at a time, and returns the queue's new tail. */
  @inline static arcs(
    node: usize,
    distance: f64,
    entry: i32,
    tail: usize,
    shift: usize,
    branches: bool,
  ): usize {
    let arc = Node.firstArc(node);
    const last = Node.endArc(node) - ARC_BYTES;
    for (; arc < last; arc += 2 * ARC_BYTES) {
      tail = Relax.arc(arc, distance, entry, tail, shift, branches);
      tail = Relax.arc(arc + ARC_BYTES, distance, entry, tail, shift, branches);
    }
    return arc == last ? Relax.arc(arc, distance, entry, tail, shift, branches) : tail;
  }

  /** The bytes of arcs that `nodes` has relaxed for searches that requeue. */
  static effort: u64 = 0;

  @inline static run(
    slot: usize,
    end: usize,
    requeues: bool,
    branches: bool,
    tail: usize,
    shift: usize,
  ): usize {
    let effort: usize = 0;
    // WebAssembly has no prefetch. In a loop this short, plain loads wait for the cache side by side.
    for (let ahead = slot; !branches && ahead < end; ahead += SLOT_BYTES) {
      const node = load<u32>(ahead) as usize;
      load<u32>(Node.firstArc(node));
      load<u32>(Node.endArc(node) - 4);
    }
    for (; slot < end; slot += SLOT_BYTES) {
      const node = load<u32>(slot) as usize;
      const entry = Node.entry(node);
      Work.queueSteps(1);
      // `bfs-dag` marks a finished level with the sign bit.
      const distance = requeues ? Node.distance(node) : abs(Node.distance(node));
      if (requeues) {
        Node.setEntry(node, entry | IDLE);
        effort += Node.endArc(node) - Node.firstArc(node);
      }
      tail = Relax.arcs(node, distance, entry, tail, shift, branches);
    }
    if (requeues) Relax.effort += effort;
    return tail;
  }

  /**
   * Relaxes the nodes queued from `slot` to `end`, in order. With `requeues` each may be queued again.
   * After a run of nodes that queued nothing, few arcs will improve, so the next run branches instead.
   */
  @inline static nodes(slot: usize, end: usize, requeues: bool, tail: usize, shift: usize): usize {
    for (let tailBefore: usize = 0; slot < end; slot += RUN_BYTES) {
      const runEnd = min(slot + RUN_BYTES, end);
      const isQuiet = tail == tailBefore;
      tailBefore = tail;
      if (isQuiet) tail = Relax.run(slot, runEnd, requeues, true, tail, shift);
      else tail = Relax.run(slot, runEnd, requeues, false, tail, shift);
    }
    return tail;
  }
}
