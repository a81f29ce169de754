// The stretch of BASE+ld:L for many L from the base's tables alone. A packet follows the base until
// it is within L of its destination, and a shortest path from there. So only routers whose base path
// is stretched need any work, and only for the bounds that leave them outside the ball.
import { searchOrder } from '../shared/frontier-search';
import { Arc, Graph, NODE_BYTES, Node, SLOT_BYTES } from '../shared/layout';
import { Tally, TallyHeader } from './shared/tally';
import { BoundCurve, DROPPED, Step, Walk, resolveSteps, tallySteps, unpackSteps } from './shared/walk';

class Curve {
  /**
   * How many of the ascending `reaches` lie below a distance. `gaps` keeps the least and the greatest
   * distance seen for each answer: only at those does the curve change.
   */
  @inline static rank(reaches: usize, bounds: u32, gaps: usize, distance: f64): u32 {
    const bits = reinterpret<i64>(distance);
    let rank: u32 = 0;
    for (let span = bounds; span > 1; span -= span >> 1) {
      const probe = rank + (span >> 1);
      rank = select<u32>(probe, rank, load<i64>(reaches + 8 * probe) < bits);
    }
    rank += u32(load<i64>(reaches + 8 * rank) < bits);
    const gap = gaps + 16 * rank;
    store<i64>(gap, min(bits, load<i64>(gap)));
    store<i64>(gap, max(bits, load<i64>(gap, 8)), 8);
    return rank;
  }
}

/** Adds to one tally for each bound. */
export function followPacketsForBounds(
  graph: Graph,
  walk: Walk,
  curve: BoundCurve,
  block: usize,
  destination: u32,
  tallies: TallyHeader,
): void {
  const records = graph.records;
  const nodes = graph.nodes;
  const truth = walk.truth.records;
  const nearest = searchOrder(walk.truth);
  const widths = walk.widths;
  const steps = walk.steps;
  const stack = walk.stack;
  const order = walk.order;
  const reaches = curve.reaches;
  const bounds = curve.bounds;
  const gaps = curve.gaps;
  const lengths = curve.lengths;
  const toTruth = truth - steps;
  const end = Node.at(steps, nodes);
  unpackSteps(records, nodes, block, widths, destination, steps);
  const orderEnd = resolveSteps(steps, truth, nearest, nodes, stack, order);

  // The stack is free again. For each step it now holds for how many of the first bounds it is stretched.
  const toDepth = stack - steps;
  let measured: u32 = 0;
  let anyFailed = false;
  for (let step = steps; step < end; step += NODE_BYTES) {
    const shortest = Node.distance(step + toTruth);
    store<u32>(step + toDepth, 0);
    if (shortest == Infinity) continue;
    measured += u32(shortest > 0);
    if (Step.length(step) >= DROPPED) anyFailed = true;
  }

  if (anyFailed) {
    // A cycle has no order to share work along, so each bound gets a walk of its own.
    for (let step = steps; step < end; step += NODE_BYTES) {
      const shortest = Node.distance(step + toTruth);
      if (Tally.isStretched(Step.length(step), shortest)) Curve.rank(reaches, bounds, gaps, shortest);
    }
    for (let bound: u32 = 0; bound < bounds; bound++) {
      const reach = load<f64>(reaches + 8 * bound);
      unpackSteps(records, nodes, block, widths, destination, steps);
      for (let step = steps; step < end; step += NODE_BYTES) {
        if (Node.distance(step + toTruth) <= reach) store<f64>(step, Node.distance(step + toTruth));
      }
      resolveSteps(steps, truth, nearest, nodes, stack, order);
      tallySteps(steps, truth, nodes, destination, Tally.at(tallies, bound));
    }
    return;
  }

  for (let bound: u32 = 0; bound < bounds; bound++) Tally.addMeasured(Tally.at(tallies, bound), measured);
  for (let slot = order; slot < orderEnd; slot += SLOT_BYTES) {
    const step = load<u32>(slot) as usize;
    const shortest = Node.distance(step + toTruth);
    if (!Tally.isStretched(Step.length(step), shortest)) continue;
    const outside = Curve.rank(reaches, bounds, gaps, shortest);
    const next = Step.next(step);
    const weight = Arc.weight(Step.arc(step));
    const own = lengths + ((step - steps) >> 1) * bounds;
    const onward = lengths + ((next - steps) >> 1) * bounds;
    const nextDepth = load<u32>(next + toDepth);
    const nextShortest = Node.distance(next + toTruth);
    let depth: u32 = 0;
    for (; depth < outside; depth++) {
      const length = weight + (depth < nextDepth ? load<f64>(onward + 8 * depth) : nextShortest);
      if (!Tally.isStretched(length, shortest)) break;
      store<f64>(own + 8 * depth, length);
      if (shortest > 0) Tally.addStretch(Tally.at(tallies, depth), length, shortest);
    }
    store<u32>(step + toDepth, depth);
  }
}
