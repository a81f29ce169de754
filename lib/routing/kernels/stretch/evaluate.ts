// The evaluator's loops: packing a table, and following all packets for one destination.
import { searchOrder } from '../shared/frontier-search';
import { Graph, NODE_BYTES, Node } from '../shared/layout';
import { Tally, TallyHeader } from './shared/tally';
import { BLOCK_DESTINATIONS, Walk, resolveSteps, tallySteps, unpackSteps } from './shared/walk';

/**
 * Packs the table in the records as port + 1 in `width` bits, 0 for no entry. Each block of 32
 * destinations fills `width` words, and the blocks lie `blockStride` bytes apart.
 */
export function packTable(graph: Graph, blocks: u32, width: u32, target: usize, blockStride: u32): void {
  if (width == 0) return;
  let node = graph.records;
  for (let block: u32 = 0; block < blocks; block++) {
    let word = target + block * blockStride;
    let bits: u64 = 0;
    let filled: u32 = 0;
    for (const end = Node.at(node, BLOCK_DESTINATIONS); node < end; node += NODE_BYTES) {
      bits |= ((Node.port(node) + 1) as u32 as u64) << filled;
      filled += width;
      if (filled >= 32) {
        store<u32>(word, bits as u32);
        word += 4;
        bits >>= 32;
        filled -= 32;
      }
    }
  }
}

/** Adds the finite distances in `truth` to the f64 at `totals`, and the count of the others to the next. */
export function sumDistances(truth: Graph, totals: usize): void {
  let sum: f64 = 0;
  let unreachable: u32 = 0;
  for (let node = truth.records, end = truth.node(truth.nodes); node < end; node += NODE_BYTES) {
    const distance = Node.distance(node);
    if (distance < Infinity) sum += distance;
    else unreachable++;
  }
  store<f64>(totals, load<f64>(totals) + sum);
  store<f64>(totals, load<f64>(totals, 8) + (unreachable as f64), 8);
}

export function followPackets(
  graph: Graph,
  walk: Walk,
  block: usize,
  destination: u32,
  tally: TallyHeader,
): void {
  const truth = walk.truth.records;
  unpackSteps(graph.records, graph.nodes, block, walk.widths, destination, walk.steps);
  resolveSteps(walk.steps, truth, searchOrder(walk.truth), graph.nodes, walk.stack, walk.order);
  tallySteps(walk.steps, truth, graph.nodes, destination, tally);
}

/** Counts one delivered pair with `shortest` above zero, and returns its stretch. */
export function tallyPair(tally: TallyHeader, length: f64, shortest: f64): f64 {
  Tally.addMeasured(tally, 1);
  if (!Tally.isStretched(length, shortest)) return 0;
  Tally.addStretch(tally, length, shortest);
  return (length - shortest) / shortest;
}
