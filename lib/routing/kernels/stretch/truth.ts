// Puts the true distances to a destination in the records of the truth's graph.
import { ARC_BYTES, Arc, Graph, NODE_BYTES, Node } from '../shared/layout';
import { DROPPED, Step, TableSet, Truth, Walk, resolveSteps, unpackSteps } from './shared/walk';

/** Copies the distances that a search left in the records to a row: an f64 for each node, then Infinity. */
export function copyDistances(searched: Graph, row: usize): void {
  for (let node = searched.records, end = searched.node(searched.nodes); node < end; node += NODE_BYTES) {
    store<i64>(row, Node.distanceBits(node));
    row += 8;
  }
  store<f64>(row, Infinity);
}

/**
 * Fills a row with the lengths of the packets' paths under some tables, if no arc offers a shorter one.
 * That proves them the true distances (Bellman, 1958), at half the cost of a search. Otherwise gives false.
 */
export function proveDistances(walk: Walk, tables: TableSet, destination: u32, row: usize): bool {
  walk.truth.destination = destination;
  unpackSteps(walk, tables.block);
  resolveSteps(walk, tables);
  const graph = walk.truth.graph;
  const toStep = walk.toStep;
  let arc = Node.firstArc(graph.records);
  for (let node = graph.records, end = graph.node(graph.nodes); node < end; node += NODE_BYTES) {
    const length = Step.length(node + toStep);
    for (const endArc = Node.endArc(node); arc < endArc; arc += ARC_BYTES) {
      if (Arc.weight(arc) + Step.length(Arc.head(arc) + toStep) < length) return false;
    }
    store<f64>(row, length < DROPPED ? length : Infinity);
    row += 8;
  }
  store<f64>(row, Infinity);
  return true;
}

/** Offers each source the way through a neighbour of the destination, to which `home` has the distances. */
export function offerLastHop(row: usize, home: usize, nodes: u32, weight: f64, isFirst: bool): void {
  const lastHop = f64x2.splat(weight);
  const end = home + 8 * nodes;
  do {
    const offered = f64x2.add(v128.load(home), lastHop);
    v128.store(row, isFirst ? offered : f64x2.pmin(offered, v128.load(row)));
    row += 16;
    home += 16;
  } while (home < end);
}

/** Takes the distances to `destination` from a row, two at a time, and adds them to the totals. */
export function takeDistances(truth: Truth, row: usize, destination: u32): void {
  store<f64>(row + 8 * destination, 0);
  const nodes = truth.graph.nodes;
  const end = row + 8 * nodes;
  const zero = f64x2.splat(0);
  let node = truth.graph.records;
  let sums = zero;
  let finite = zero;
  let zeros = zero;
  do {
    const pair = v128.load(row);
    v128.store64_lane(node, pair, 0);
    v128.store64_lane(node, pair, 1, NODE_BYTES);
    const isFinite = f64x2.lt(pair, f64x2.splat(Infinity));
    sums = f64x2.add(sums, v128.and(pair, isFinite));
    // A comparison that holds gives -1.
    finite = i64x2.sub(finite, isFinite);
    zeros = i64x2.sub(zeros, f64x2.eq(pair, zero));
    node += 2 * NODE_BYTES;
    row += 16;
  } while (row < end);
  const reachable = (i64x2.extract_lane(finite, 0) + i64x2.extract_lane(finite, 1)) as u32;
  truth.destination = destination;
  truth.measurable = reachable - ((i64x2.extract_lane(zeros, 0) + i64x2.extract_lane(zeros, 1)) as u32);
  truth.distanceSum += f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  truth.unreachable += (nodes - reachable) as f64;
}
