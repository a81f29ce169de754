// An exact search with no priority queue. Improved nodes wait in one unsorted list. Each round takes
// those within a threshold and relaxes their arcs; a node taken too early is queued again when it
// improves, so any threshold gives exact distances. The threshold follows a sample of the waiting
// nodes, as in rho-stepping (Dong, Gu, Sun and Zhang, 2021), and so fits weights of any scale.
import { ARC_BYTES, Graph, Node, SLOT_BYTES } from './layout';
import { Relax, leaveSource } from './relax';
import { Work } from './work';

/** What a search returns when it has spent its budget. */
export const GAVE_UP: f64 = -1;

// In passes over the graph. Beyond this a heap is cheaper, and it bounds the worst case.
const BUDGET: u64 = 12;

/** Where a search of the graph lists some of its nodes, roughly nearest first, closed by a zero. */
export function searchOrder(graph: Graph): usize {
  return graph.scratch + ((graph.nodes + 1) as usize) * SLOT_BYTES;
}

export class Frontier {
  static isLogWhole: bool = true;

  @inline static distanceAt(slot: usize): i64 {
    return Node.distanceBits(load<u32>(slot & ~(SLOT_BYTES - 1)));
  }

  /**
   * The least of a few waiting distances, plus `stride`, so at least one node lies within it. With no
   * stride the search is to be careful, and a larger sample leaves more nodes waiting.
   */
  @inline static threshold(waiting: usize, tail: usize, stride: f64): i64 {
    const eighth = (tail - waiting) >> 3;
    let least = Frontier.distanceAt(waiting + eighth);
    least = min(least, Frontier.distanceAt(waiting + 4 * eighth));
    least = min(least, Frontier.distanceAt(tail - 1 - eighth));
    for (let place: usize = 0; stride == 0 && place < 8; place++) {
      least = min(least, Frontier.distanceAt(waiting + place * eighth));
    }
    return reinterpret<i64>(reinterpret<f64>(least) + stride);
  }

  /**
   * Searches from `source` over records that have been reset. Returns the greatest threshold,
   * which gives the scale of the distances, or GAVE_UP. `waiting` has a slot for each node, and one more.
   *
   * With `keepsLog` the scanned nodes are listed in order in `log`, closed by a zero, for as long as
   * `isLogWhole`. It has three slots for each node, and one more.
   */
  @inline static search(
    source: usize,
    nodes: u32,
    arcs: u32,
    stride: f64,
    waiting: usize,
    log: usize,
    keepsLog: bool,
    shift: usize,
  ): f64 {
    const budget = BUDGET * ((arcs as u64) + nodes) * ARC_BYTES;
    Relax.effort = 0;
    Frontier.isLogWhole = true;
    let farthest: i64 = 0;
    const mostNodes = ((nodes as usize) * SLOT_BYTES * 3) / 4;
    let near = log;
    let tail = leaveSource(source, waiting, shift);
    while (tail > waiting) {
      const threshold = Frontier.threshold(waiting, tail, stride);
      farthest = max(farthest, threshold);
      const end = tail;
      let nearEnd = near;
      tail = waiting;
      if (end - waiting > mostNodes) {
        // Little is left to reach, so a node taken early has little to spoil.
        memory.copy(near, waiting, end - waiting);
        nearEnd += end - waiting;
      } else {
        for (let slot = waiting; slot < end; slot += SLOT_BYTES) {
          const node = load<u32>(slot);
          const taken = usize(Node.distanceBits(node) <= threshold) * SLOT_BYTES;
          store<u32>(nearEnd, node);
          store<u32>(tail, node);
          nearEnd += taken;
          tail += SLOT_BYTES - taken;
        }
      }
      Work.queueSteps((tail - waiting) / SLOT_BYTES);
      tail = Relax.nodes(near, nearEnd, true, tail, shift);
      Relax.effort += end - waiting;
      if (Relax.effort > budget) return GAVE_UP;
      if (!keepsLog) continue;
      if (nearEnd - log <= 2 * (nodes as usize) * SLOT_BYTES) near = nearEnd;
      else Frontier.isLogWhole = false;
    }
    store<u32>(near, 0);
    return reinterpret<f64>(farthest);
  }
}
