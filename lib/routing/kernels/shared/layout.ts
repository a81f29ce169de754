// A graph in kernel memory, as `layGraph` lays it out. A node is the address of its
// record, so that a relaxation touches one cache line and needs no index arithmetic.
//
//   node, 16 bytes: distance f64 | entry i32 | address of its first arc u32
//   arc,  12 bytes: weight f64   | address of its head's record u32
//
// One more record closes the last node's arcs. Distances are never negative, so their bits compare
// as integers, which lets `select` become a conditional move.

export const NODE_BYTES: usize = 16;
export const ENTRY_OFFSET: usize = 8;
export const ARC_BYTES: usize = 12;

/** An entry is the table's port above three flag bits. */
export const PORT_SHIFT: i32 = 3;
export const NO_ENTRY: i32 = -1 << PORT_SHIFT;
/** The node joins the queue when it next improves. The value is also the size of a queue slot. */
export const IDLE: i32 = 4;
export const SLOT_BYTES: usize = 4;

/** The bits of Infinity. */
export const UNREACHED: i64 = (0x7ff as i64) << 52;

/** A graph's records, with what every search of it needs. */
@unmanaged
export class Graph {
  records: usize;
  nodes: u32;
  arcs: u32;
  /** Every arc has a way back, so a node with one arc is a dead end. */
  isTwoWay: bool;
  /** SCRATCH_BYTES for each node or each arc, whichever are more, and for SPARE_SCRATCH others. */
  scratch: usize;

  @inline node(index: u32): usize {
    return Node.at(this.records, index);
  }
}

export const SCRATCH_BYTES: usize = 16;
export const SPARE_SCRATCH: u32 = 4;

// Helpers are static methods because only there is `@inline` also valid TypeScript.
export class Node {
  @inline static at(records: usize, index: u32): usize {
    return records + (index as usize) * NODE_BYTES;
  }
  @inline static index(records: usize, node: usize): u32 {
    return ((node - records) / NODE_BYTES) as u32;
  }
  @inline static distance(node: usize): f64 {
    return load<f64>(node);
  }
  @inline static distanceBits(node: usize): i64 {
    return load<i64>(node);
  }
  @inline static entry(node: usize): i32 {
    return load<i32>(node, ENTRY_OFFSET);
  }
  @inline static port(node: usize): i32 {
    return load<i32>(node, ENTRY_OFFSET) >> PORT_SHIFT;
  }
  @inline static firstArc(node: usize): usize {
    return load<u32>(node, 12);
  }
  @inline static endArc(node: usize): usize {
    return load<u32>(node, 28);
  }
  @inline static degree(node: usize): u32 {
    return ((Node.endArc(node) - Node.firstArc(node)) / ARC_BYTES) as u32;
  }
  @inline static setDistanceBits(node: usize, bits: i64): void {
    store<i64>(node, bits);
  }
  @inline static setEntry(node: usize, entry: i32): void {
    store<i32>(node, entry, ENTRY_OFFSET);
  }
  @inline static setFirstArc(node: usize, arc: usize): void {
    store<u32>(node, arc as u32, 12);
  }
}

export class Arc {
  @inline static weight(arc: usize): f64 {
    return load<f64>(arc);
  }
  @inline static head(arc: usize): usize {
    return load<u32>(arc, 8);
  }
  @inline static set(arc: usize, head: usize, weight: f64): void {
    store<f64>(arc, weight);
    store<u32>(arc, head as u32, 8);
  }
}
