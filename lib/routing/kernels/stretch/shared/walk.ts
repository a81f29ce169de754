// Section 3.4 of the thesis: for one destination the routers' next hops form a forest, or hold a
// cycle. Each router is resolved once, with an explicit stack.
//
//   step, 16 bytes: length of the forwarding path f64 | address of the next hop's step u32 | of its arc u32
//
// Until it is resolved, a step's length is its first arc's weight with the sign bit set.
import { ARC_BYTES, Arc, Graph, NODE_BYTES, Node, SLOT_BYTES } from '../../shared/layout';
import { Tally, TallyHeader } from './tally';

// Adding a weight to either leaves it as it is, so a failure passes back along the path by itself.
export const LOOPED: f64 = Infinity;
export const DROPPED: f64 = f64.MAX_VALUE;

export const BLOCK_DESTINATIONS: u32 = 32;

/** What following packets needs beside the graph. */
@unmanaged
export class Walk {
  /** The reversed graph, after an exact search from the destination. */
  truth: Graph;
  /** A byte for each router: the bits in each of its entries. */
  widths: usize;
  /** A step for each node, 16 bytes for each, and a slot for each. */
  steps: usize;
  stack: usize;
  order: usize;
}

@unmanaged
export class BoundCurve {
  bounds: u32;
  /** An f64 for each bound, ascending. */
  reaches: usize;
  /** Two f64 for each bound, and two more. */
  gaps: usize;
  /** An f64 for each node and bound. */
  lengths: usize;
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
}

/** Reads every router's entry for one destination from a block of packed tables. */
export function unpackSteps(
  records: usize,
  nodes: u32,
  block: usize,
  widths: usize,
  destination: u32,
  steps: usize,
): void {
  const place = destination % BLOCK_DESTINATIONS;
  const toStep = steps - records;
  const end = Node.at(records, nodes);
  for (let node = records; node < end; node += NODE_BYTES) {
    const width = load<u8>(widths++) as u32;
    const bit = place * width;
    const code = (load<u32>(block + (bit >> 3)) >> (bit & 7)) & ((1 << width) - 1);
    block += 4 * width;
    if (code == 0) {
      store<f64>(node + toStep, DROPPED);
    } else {
      const arc = Node.firstArc(node) + ((code - 1) as usize) * ARC_BYTES;
      store<i64>(node + toStep, load<i64>(arc) | i64.MIN_VALUE);
      store<u32>(node + toStep, (Arc.head(arc) + toStep) as u32, 8);
      store<u32>(node + toStep, arc as u32, 12);
    }
  }
  store<f64>(Node.at(steps, destination), 0);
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
 * Gives every open step its length, and lists them in `order`, each after its next hop. Returns the
 * end of that list. `stack` has 16 bytes for each node. The records of `truth` in the list `nearest`
 * go first, since their next hops are then mostly resolved already.
 */
export function resolveSteps(
  steps: usize,
  truth: usize,
  nearest: usize,
  nodes: u32,
  stack: usize,
  order: usize,
): usize {
  const toStep = steps - truth;
  for (; load<u32>(nearest) != 0; nearest += SLOT_BYTES)
    order = Chain.resolve((load<u32>(nearest) as usize) + toStep, stack, order);
  const end = Node.at(steps, nodes);
  for (let step = steps; step < end; step += NODE_BYTES) order = Chain.resolve(step, stack, order);
  return order;
}

/** Compares the resolved steps with the distances in `truth`, the records of a search to the destination. */
export function tallySteps(
  steps: usize,
  truth: usize,
  nodes: u32,
  destination: u32,
  tally: TallyHeader,
): void {
  const toTruth = truth - steps;
  const end = Node.at(steps, nodes);
  let unmeasured: u32 = 0;
  for (let step = steps; step < end; step += NODE_BYTES) {
    const shortest = Node.distance(step + toTruth);
    const length = Step.length(step);
    if (length < DROPPED && shortest > 0) {
      if (Tally.isStretched(length, shortest)) Tally.addStretch(tally, length, shortest);
    } else {
      unmeasured++;
      if (length >= DROPPED && shortest < Infinity) {
        Tally.addFailure(tally, length == LOOPED, Node.index(steps, step), destination);
      }
    }
  }
  Tally.addMeasured(tally, nodes - unmeasured);
}
