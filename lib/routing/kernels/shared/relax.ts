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

/**
 * Forgets the last search. A node with at most `leafDegree` arcs leads nowhere new, so it is left
 * without IDLE and never queued: that is 1 when every link is two-way, and otherwise 0.
 */
export function resetNodes(records: usize, nodes: u32, leafDegree: u32): void {
  const end = Node.at(records, nodes);
  const leafSpan = (leafDegree as usize) * ARC_BYTES;
  for (let node = records; node < end; node += NODE_BYTES) {
    Node.setDistanceBits(node, UNREACHED);
    Node.setEntry(node, NO_ENTRY | (i32(Node.endArc(node) - Node.firstArc(node) > leafSpan) * IDLE));
  }
}

/** Gives each neighbour of the source its port, and queues it. Returns the queue's new tail. */
export function leaveSource(source: usize, tail: usize, shift: usize): usize {
  Node.setDistanceBits(source, 0);
  Node.setEntry(source, NO_ENTRY);
  let entry = 0;
  for (let arc = Node.firstArc(source); arc < Node.endArc(source); arc += ARC_BYTES) {
    const head = Arc.head(arc) + shift;
    const bits = reinterpret<i64>(Arc.weight(arc));
    if (bits < Node.distanceBits(head)) {
      store<u32>(tail, head as u32);
      tail += Node.entry(head) & IDLE;
      Node.setDistanceBits(head, bits);
      Node.setEntry(head, entry);
    }
    entry += 1 << PORT_SHIFT;
  }
  return tail;
}

export class Relax {
  /**
   * Relaxes every arc of a node that has some, with no branch but the loop's. An improved head takes
   * `entry`, which must lack IDLE, and is queued if it was idle. Returns the queue's new tail.
   */
  @inline static arcs(node: usize, distance: f64, entry: i32, tail: usize, shift: usize): usize {
    let arc = Node.firstArc(node);
    const end = Node.endArc(node);
    while (arc < end) {
      const head = Arc.head(arc) + shift;
      const offered = reinterpret<i64>(distance + Arc.weight(arc));
      const held = Node.distanceBits(head);
      const heldEntry = Node.entry(head);
      const newEntry = select<i32>(entry, heldEntry, offered < held);
      Node.setDistanceBits(head, select<i64>(offered, held, offered < held));
      Node.setEntry(head, newEntry);
      store<u32>(tail, head as u32);
      tail += ((heldEntry ^ newEntry) as usize) & SLOT_BYTES;
      arc += ARC_BYTES;
    }
    return tail;
  }
}
