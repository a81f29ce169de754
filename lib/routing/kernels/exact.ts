// Shortest paths from one router, as fast as we can find them: the frontier search, with the heap
// behind it for the rare graph on which correcting early guesses costs too much.
import { sampledArc } from './shared/arc-sample';
import { untieFreeLinks } from './shared/free-links';
import { Frontier, GAVE_UP } from './shared/frontier-search';
import { heapSearch } from './shared/heap-search';
import { Arc, Node, SLOT_BYTES, UNREACHED } from './shared/layout';
import { resetNodes } from './shared/relax';

// Among weights that differ by more than this, none is typical, and any stride takes nodes far too early.
const WIDE_RANGE: f64 = 1e4;

/** How far past the nearest waiting nodes a round reaches: a light link's weight, from 32 arcs. */
export function frontierStride(records: usize, arcs: u32): f64 {
  if (arcs == 0) return 0;
  let sum: f64 = 0;
  let lightest = Infinity;
  let heaviest: f64 = 0;
  for (let draw: u32 = 0; draw < 32; draw += 4) {
    let least = Infinity;
    for (let i: u32 = 0; i < 4; i++) {
      const weight = Arc.weight(sampledArc(records, arcs, draw + i));
      least = min(least, weight);
      heaviest = max(heaviest, weight);
      if (weight > 0) lightest = min(lightest, weight);
    }
    sum += least;
  }
  return heaviest > WIDE_RANGE * lightest ? 0 : sum / 8;
}

/**
 * Leaves the distances from `source` in the records, and returns their scale.
 * After the first `nodes + 1` slots of `scratch` comes a list of nodes, roughly nearest first, closed by a zero.
 */
export function exactDistances(
  records: usize,
  nodes: u32,
  arcs: u32,
  leafDegree: u32,
  stride: f64,
  scratch: usize,
  source: u32,
): f64 {
  const start = Node.at(records, source);
  resetNodes(records, nodes, leafDegree);
  const log = scratch + ((nodes + 1) as usize) * SLOT_BYTES;
  const farthest = Frontier.search(start, nodes, arcs, stride, scratch, log, true, 0);
  if (farthest != GAVE_UP) return farthest;
  resetNodes(records, nodes, leafDegree);
  const lastSettled = heapSearch(start, scratch, 0);
  store<u32>(log, 0);
  return lastSettled;
}

export function exactTable(
  records: usize,
  nodes: u32,
  arcs: u32,
  leafDegree: u32,
  stride: f64,
  scratch: usize,
  source: u32,
): void {
  const farthest = exactDistances(records, nodes, arcs, leafDegree, stride, scratch, source);
  untieFreeLinks(Node.at(records, source), farthest, UNREACHED, scratch, 0);
}
