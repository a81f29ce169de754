// Section 3.4 of the thesis: for one destination the routers' next hops form a forest, or hold a
// cycle. Each router is resolved once, with an explicit stack.
//
//   step, 16 bytes: length of the forwarding path f64 | address of the next hop's step u32 | of its arc u32
//
// Until it is resolved, a step's length is its first arc's weight with the sign bit set.
import { ARC_BYTES, Arc, Graph, NODE_BYTES, Node, SLOT_BYTES } from '../../shared/layout';
import { ROUNDING, Tally, TallyHeader } from './tally';

// Adding a weight to either leaves it as it is, so a failure passes back along the path by itself.
export const LOOPED: f64 = Infinity;
export const DROPPED: f64 = f64.MAX_VALUE;

export const BLOCK_DESTINATIONS: u32 = 32;

/** The true distances to one destination. */
@unmanaged
export class Truth {
  nodes: u32;
  /** An f64 for each node, and Infinity after the last. */
  distances: usize;
  destination: u32 = 0;
  /** The sources whose distance is finite and above zero. */
  measurable: u32 = 0;
  /** These two add up over the destinations. */
  distanceSum: f64 = 0;
  unreachable: f64 = 0;
}

/** What following packets needs, whatever the algorithm. */
@unmanaged
export class Walk {
  graph: Graph;
  truth: Truth;
  /** A byte for each router: the bits in each of its entries. */
  widths: usize;
  /** A step for each node, and 16 bytes for each. */
  steps: usize;
  stack: usize;
  /** An f64 for each node and bound. */
  lengths: usize;
}

/** One base algorithm's tables, and what has been found in them. */
@unmanaged
export class TableSet {
  /** The packed entries for the block of the current destination. */
  block: usize;
  /** The routers from this number on are known to send everything over their only link. */
  firstLeaf: u32;
  /** Two lists with a slot for each node. `order` has the steps last resolved, each after its next hop. */
  order: usize;
  spareOrder: usize;
  ordered: u32 = 0;
  /** The base's own, and then one for each bound of Limited Dijkstra. */
  tallies: TallyHeader;
  bounds: u32;
  /** An f64 for each bound, ascending. */
  reaches: usize;
  /** Two f64 for each bound, and two more. */
  gaps: usize;
}

export class Step {
  @inline static length(step: usize): f64 {
    return load<f64>(step);
  }
  @inline static isOpen(step: usize): bool {
    return load<i64>(step) < 0;
  }
  @inline static next(step: usize): usize {
    return load<u32>(step, 8);
  }
  @inline static arc(step: usize): usize {
    return load<u32>(step, 12);
  }
  /** What `shortest` needs for a run of steps or records. */
  @inline static truthOffset(first: usize, truth: Truth): usize {
    return truth.distances - (first >> 1);
  }
  @inline static shortest(step: usize, truthOffset: usize): f64 {
    return load<f64>((step >> 1) + truthOffset);
  }
}

class Entry {
  /** The port plus one, or zero for none, from a router's entries in a block. */
  @inline static code(entries: usize, width: u32, place: u32): u32 {
    const bit = place * width;
    return (load<u32>(entries + (bit >> 3)) >> (bit & 7)) & ((1 << width) - 1);
  }
  @inline static arc(node: usize, code: u32): usize {
    return Node.firstArc(node) + ((code - 1) as usize) * ARC_BYTES;
  }
}

/**
 * True when every router that has a path forwards strictly nearer to the destination along a shortest
 * one. Then no packet loops, is dropped or is stretched, and none needs to be followed to its end.
 */
export function areAllHopsShortest(walk: Walk, tables: TableSet): bool {
  const records = walk.graph.records;
  const target = Node.at(records, walk.truth.destination);
  const place = walk.truth.destination % BLOCK_DESTINATIONS;
  const toTruth = Step.truthOffset(records, walk.truth);
  let widths = walk.widths;
  let block = tables.block;
  for (let node = records, end = Node.at(records, tables.firstLeaf); node < end; node += NODE_BYTES) {
    const width = load<u8>(widths++) as u32;
    const code = Entry.code(block, width, place);
    const shortest = Step.shortest(node, toTruth);
    block += 4 * width;
    if (code != 0) {
      const arc = Entry.arc(node, code);
      const onward = Step.shortest(Arc.head(arc), toTruth);
      // These allowances add up to half of what a whole path is allowed.
      if (onward < shortest && onward + Arc.weight(arc) * (1 - ROUNDING / 2) <= shortest) continue;
    }
    if (shortest < Infinity && node != target) return false;
  }
  return true;
}

/** Reads every router's entry for the destination from a block of packed tables. */
export function unpackSteps(walk: Walk, block: usize): void {
  const records = walk.graph.records;
  const place = walk.truth.destination % BLOCK_DESTINATIONS;
  const toStep = walk.steps - records;
  let widths = walk.widths;
  for (let node = records, end = Node.at(records, walk.graph.nodes); node < end; node += NODE_BYTES) {
    const width = load<u8>(widths++) as u32;
    const code = Entry.code(block, width, place);
    block += 4 * width;
    if (code == 0) {
      store<f64>(node + toStep, DROPPED);
    } else {
      const arc = Entry.arc(node, code);
      store<i64>(node + toStep, load<i64>(arc) | i64.MIN_VALUE);
      store<u32>(node + toStep, (Arc.head(arc) + toStep) as u32, 8);
      store<u32>(node + toStep, arc as u32, 12);
    }
  }
  store<f64>(Node.at(walk.steps, walk.truth.destination), 0);
}

class Chain {
  /** Resolves a step and those ahead of it, and lists them at `order`. Returns the list's new end. */
  @inline static resolve(step: usize, stack: usize, order: usize): usize {
    if (!Step.isOpen(step)) return order;
    if (Step.isOpen(Step.next(step))) return resolveLongChain(step, stack, order);
    store<f64>(step, Step.length(Step.next(step)) - Step.length(step));
    store<u32>(order, step as u32);
    return order + SLOT_BYTES;
  }
}

function resolveLongChain(step: usize, stack: usize, order: usize): usize {
  let top = stack;
  for (; Step.isOpen(step); step = Step.next(step)) {
    store<f64>(top, Step.length(step));
    store<u32>(top, step as u32, 8);
    top += 16;
    // A packet that comes back here finds this mark.
    store<f64>(step, LOOPED);
  }
  let length = Step.length(step);
  while (top > stack) {
    top -= 16;
    length -= load<f64>(top);
    step = load<u32>(top, 8);
    store<f64>(step, length);
    store<u32>(order, step as u32);
    order += SLOT_BYTES;
  }
  return order;
}

/**
 * Gives every open step its length, and lists the destination and then those steps in `tables.order`.
 * They are tried in the last destination's order, in which most next hops are resolved already.
 */
export function resolveSteps(walk: Walk, tables: TableSet): void {
  const stack = walk.stack;
  const nodes = walk.graph.nodes;
  const last = tables.order;
  const first = tables.spareOrder;
  store<u32>(first, Node.at(walk.steps, walk.truth.destination) as u32);
  let order = first + SLOT_BYTES;
  for (let slot = last, end = last + SLOT_BYTES * tables.ordered; slot < end; slot += SLOT_BYTES)
    order = Chain.resolve(load<u32>(slot), stack, order);
  if (tables.ordered < nodes) {
    for (let step = walk.steps, end = Node.at(walk.steps, nodes); step < end; step += NODE_BYTES)
      order = Chain.resolve(step, stack, order);
  }
  tables.order = first;
  tables.spareOrder = last;
  tables.ordered = ((order - first) / SLOT_BYTES) as u32;
}

/** Compares the resolved steps with the true distances. Returns whether every packet with a path arrived. */
export function tallySteps(walk: Walk, tally: TallyHeader): bool {
  const steps = walk.steps;
  const toTruth = Step.truthOffset(steps, walk.truth);
  let measured = walk.truth.measurable;
  let stretchSum: f64 = 0;
  let hasAllArrived = true;
  for (let step = steps, end = Node.at(steps, walk.graph.nodes); step < end; step += NODE_BYTES) {
    const shortest = Step.shortest(step, toTruth);
    const length = Step.length(step);
    // Also false where there is no path.
    if (!Tally.isStretched(length, shortest)) continue;
    if (length >= DROPPED) {
      Tally.addFailure(tally, length == LOOPED, Node.index(steps, step), walk.truth.destination);
      measured -= u32(shortest > 0);
      hasAllArrived = false;
    } else if (shortest > 0) {
      const stretch = (length - shortest) / shortest;
      stretchSum += stretch;
      Tally.addToBin(tally, stretch);
    }
  }
  tally.stretchSum += stretchSum;
  tally.measured += measured as f64;
  return hasAllArrived;
}
