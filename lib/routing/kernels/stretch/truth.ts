// Rows of true distances: an f64 for each node, and Infinity after the last, so that they go two at a time.
import { Graph, NODE_BYTES, Node } from '../shared/layout';
import { Truth } from './shared/walk';

/** Copies the distances that a search left in the records. */
export function copyDistances(searched: Graph, row: usize): void {
  for (let node = searched.records, end = searched.node(searched.nodes); node < end; node += NODE_BYTES) {
    store<i64>(row, Node.distanceBits(node));
    row += 8;
  }
  store<f64>(row, Infinity);
}

/** Offers each source the way through a neighbour of the destination, to which `row` has the distances. */
export function offerLastHop(truth: Truth, row: usize, weight: f64, isFirst: bool): void {
  const distances = truth.distances;
  const lastHop = f64x2.splat(weight);
  for (let at: usize = 0, end: usize = 8 * truth.nodes; at < end; at += 16) {
    const offered = f64x2.add(v128.load(row + at), lastHop);
    v128.store(distances + at, isFirst ? offered : f64x2.pmin(offered, v128.load(distances + at)));
  }
}

/** Makes the distances those of `destination`, and adds them to the totals. */
export function countDistances(truth: Truth, destination: u32): void {
  store<f64>(truth.distances + 8 * destination, 0);
  const zero = f64x2.splat(0);
  const infinity = f64x2.splat(Infinity);
  let sums = zero;
  let finite = i64x2.splat(0);
  let zeros = finite;
  for (let at = truth.distances, end = at + 8 * truth.nodes; at < end; at += 16) {
    const pair = v128.load(at);
    const isFinite = f64x2.lt(pair, infinity);
    sums = f64x2.add(sums, v128.and(pair, isFinite));
    // A comparison that holds gives -1.
    finite = i64x2.sub(finite, isFinite);
    zeros = i64x2.sub(zeros, f64x2.eq(pair, zero));
  }
  const reachable = (i64x2.extract_lane(finite, 0) + i64x2.extract_lane(finite, 1)) as u32;
  truth.destination = destination;
  truth.measurable = reachable - ((i64x2.extract_lane(zeros, 0) + i64x2.extract_lane(zeros, 1)) as u32);
  truth.distanceSum += f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  truth.unreachable += (truth.nodes - reachable) as f64;
}
