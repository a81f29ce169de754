// Section 4.1 of the thesis: overwrites a table's entries for the ball of nodes within a bound with
// those of shortest paths. The search runs on its own copy of the records, whose distances rest just
// above the bound, so the ordinary relaxation stops there by itself. Only the records that it touched
// are put back, which keeps the cost in proportion to the ball.
import { untieFreeLinks } from './shared/free-links';
import { Frontier, GAVE_UP } from './shared/frontier-search';
import { heapSearch } from './shared/heap-search';
import { IDLE, NODE_BYTES, NO_ENTRY, Node, SLOT_BYTES } from './shared/layout';

class Ball {
  @inline static rest(node: usize, resting: i64): void {
    Node.setDistanceBits(node, resting);
    Node.setEntry(node, NO_ENTRY | IDLE);
  }

  @inline static moveEntry(node: usize, resting: i64, shift: usize): void {
    const inside = Node.distanceBits(node) < resting;
    Node.setEntry(node - shift, select<i32>(Node.entry(node), Node.entry(node - shift), inside));
    Ball.rest(node, resting);
  }
}

/** Readies `ball`, a copy of the records, for searches that reach as far as `reach`. */
export function restBall(records: usize, nodes: u32, ball: usize, reach: f64): void {
  for (let index: u32 = 0; index <= nodes; index++) {
    Ball.rest(Node.at(ball, index), reinterpret<i64>(reach) + 1);
    Node.setFirstArc(Node.at(ball, index), Node.firstArc(Node.at(records, index)));
  }
}

export function limitedDijkstra(
  records: usize,
  nodes: u32,
  arcs: u32,
  ball: usize,
  reach: f64,
  stride: f64,
  scratch: usize,
  source: u32,
): void {
  const resting = reinterpret<i64>(reach) + 1;
  const shift = ball - records;
  const start = Node.at(ball, source);
  const log = scratch + ((nodes + 1) as usize) * SLOT_BYTES;
  let farthest = Frontier.search(start, nodes, arcs, stride, scratch, log, true, shift);
  if (farthest == GAVE_UP) {
    restBall(records, nodes, ball, reach);
    farthest = heapSearch(start, scratch, shift);
    Frontier.isLogWhole = false;
  }
  untieFreeLinks(start, farthest, resting, scratch, shift);
  Ball.rest(start, resting);
  if (Frontier.isLogWhole) {
    for (let slot = log; load<u32>(slot) != 0; slot += SLOT_BYTES)
      Ball.moveEntry(load<u32>(slot), resting, shift);
  } else {
    const end = Node.at(ball, nodes);
    for (let node = ball; node < end; node += NODE_BYTES) Ball.moveEntry(node, resting, shift);
  }
}
