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

/** A flag with no meaning, which keeps every entry of a search from being zero. See `Relax.arc`. */
const NONZERO: i32 = 2;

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
  let entry = NONZERO;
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

// A record is one vector: a distance, then an entry and a first arc, which together also read as an f64.
const ENTRY_LANE: u8 = 2;
const LAST_LANE: u8 = 3;
/** The upper word of the greatest finite f64. */
const GREATEST: i32 = 0x7fefffff;

export class Relax {
  /**
   * Relaxes an arc without a branch. An improved head takes the entry of `from`, which must lack IDLE,
   * and is queued if it was idle.
   *
   * `from` is the tail's record with GREATEST as its first arc. Adding zero leaves that half as it is.
   * Only Infinity is greater, which no record's second half is while entries are NONZERO. So that half
   * of the comparison is false, and masks the head's first arc.
   */
  @inline static arc(arc: usize, from: v128, tail: usize, shift: usize): usize {
    const head = Arc.head(arc) + shift;
    const held = v128.load(head);
    const offered = f64x2.add(from, v128.load64_zero(arc));
    const isLess = f64x2.lt(offered, held);
    const change = v128.and(v128.xor(held, offered), v128.shuffle<i32>(isLess, isLess, 0, 0, 0, 3));
    v128.store(head, v128.xor(held, change));
    store<u32>(tail, head as u32);
    const queued = i32x4.extract_lane(change, ENTRY_LANE) & IDLE;
    Work.entries(i32x4.extract_lane(isLess, 0) != 0);
    Work.queueSteps(queued != 0);
    return tail + queued;
  }

  /** The same with a branch, which is faster where few arcs improve their heads. */
  @inline static unlikelyArc(arc: usize, from: v128, tail: usize, shift: usize): usize {
    const head = Arc.head(arc) + shift;
    const offered = f64x2.extract_lane(from, 0) + Arc.weight(arc);
    if (offered < Node.distance(head)) {
      Work.entries(1);
      Work.queueSteps((Node.entry(head) & IDLE) != 0);
      store<u32>(tail, head as u32);
      tail += Node.entry(head) & IDLE;
      Node.setDistanceBits(head, reinterpret<i64>(offered));
      Node.setEntry(head, i32x4.extract_lane(from, ENTRY_LANE));
    }
    return tail;
  }

  /** WebAssembly has no prefetch. In a loop this short, plain loads wait for the cache side by side. */
  @inline static prefetchArcs(slot: usize, end: usize): void {
    for (; slot < end; slot += SLOT_BYTES) {
      const node = load<u32>(slot) as usize;
      load<u32>(Node.firstArc(node));
      load<u32>(Node.endArc(node) - 4);
    }
  }

  /** The bytes of arcs that `nodes` has relaxed for searches that requeue. */
  static effort: u64 = 0;

  @inline static run(
    slot: usize,
    end: usize,
    requeues: bool,
    isQuiet: bool,
    tail: usize,
    shift: usize,
  ): usize {
    let effort: usize = 0;
    if (!isQuiet) Relax.prefetchArcs(slot, end);
    for (; slot < end; slot += SLOT_BYTES) {
      const node = load<u32>(slot) as usize;
      // `bfs-dag` marks a finished level with the sign bit.
      const record = requeues ? v128.load(node) : f64x2.abs(v128.load(node));
      const from = i32x4.replace_lane(record, LAST_LANE, GREATEST);
      const endArc = Node.endArc(node);
      let arc = Node.firstArc(node);
      Work.queueSteps(1);
      Work.arcs(Node.degree(node));
      if (requeues) {
        Node.setEntry(node, Node.entry(node) | IDLE);
        effort += endArc - arc;
      }
      for (; arc < endArc; arc += ARC_BYTES)
        tail = isQuiet ? Relax.unlikelyArc(arc, from, tail, shift) : Relax.arc(arc, from, tail, shift);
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
