// An exact search with no priority queue. Improved nodes wait in one unsorted list. Each round takes
// those within a threshold and relaxes their arcs; a node taken too early is queued again when it
// improves, so any threshold gives exact distances. The threshold follows a sample of the waiting
// nodes, as in rho-stepping (Dong, Gu, Sun and Zhang, 2021), and so fits weights of any scale.
// While light links lead on below it, it is held, and the rounds look only at the nodes just queued.
import { ARC_BYTES, Graph, Node, SLOT_BYTES } from './layout';
import { Relax, leaveSource } from './relax';
import { Work } from './work';

/** What a search returns when it has spent its budget. */
export const GAVE_UP: f64 = -1;

// In passes over the graph. Beyond this a heap is cheaper, and it bounds the worst case.
const BUDGET: u64 = 12;
// A search is careful for the first of this many parts of a pass.
const CAREFUL_PARTS: u64 = 16;

/** Where a search of the graph lists the nodes that it scanned, closed by a zero. */
export function searchOrder(graph: Graph): usize {
  return graph.scratch + ((graph.nodes + 1) as usize) * SLOT_BYTES;
}

export class Frontier {
  static isLogWhole: bool = true;

  @inline static distanceAt(slot: usize): i64 {
    return Node.distanceBits(load<u32>(slot & ~(SLOT_BYTES - 1)));
  }

  /** The least of eight distances, spread over the nodes from `first` to `end`. */
  @inline static leastOfEight(first: usize, end: usize): i64 {
    const eighth = (end - first) >> 3;
    let least = Frontier.distanceAt(first);
    for (let place: usize = 1; place < 8; place++)
      least = min(least, Frontier.distanceAt(first + place * eighth));
    return least;
  }

  /**
   * The least of a few waiting distances, plus `stride`, so at least one node lies within it. A careful
   * search takes a larger sample, which leaves more nodes waiting.
   */
  @inline static threshold(waiting: usize, tail: usize, stride: f64, isCareful: bool): i64 {
    const eighth = (tail - waiting) >> 3;
    let least = Frontier.distanceAt(waiting + eighth);
    least = min(least, Frontier.distanceAt(waiting + 4 * eighth));
    least = min(least, Frontier.distanceAt(tail - 1 - eighth));
    if (isCareful) least = min(least, Frontier.leastOfEight(waiting, tail));
    return reinterpret<i64>(reinterpret<f64>(least) + stride);
  }

  /**
   * Whether the nodes queued in the last round, from `fresh` on, are few and some lie within its threshold.
   * Then light links lead on from there, and the nodes that wait further off need not be looked at again.
   */
  @inline static holds(threshold: i64, waiting: usize, fresh: usize, tail: usize, stride: f64): bool {
    const most = (fresh - waiting) >> (stride == 0 ? 3 : 0);
    return fresh < tail && tail - fresh <= most && Frontier.leastOfEight(fresh, tail) <= threshold;
  }

  /** Moves the nodes within the threshold to `near`, and closes the gaps. Returns the bytes moved. */
  @inline static takeNear(first: usize, end: usize, threshold: i64, nodes: u32, near: usize): usize {
    if (end - first > ((nodes as usize) * SLOT_BYTES * 3) / 4) {
      // Little is left to reach, so a node taken early has little to spoil.
      memory.copy(near, first, end - first);
      return end - first;
    }
    let left = first;
    for (let slot = first; slot < end; slot += SLOT_BYTES) {
      const node = load<u32>(slot);
      const taken = usize(Node.distanceBits(node) <= threshold) * SLOT_BYTES;
      store<u32>(near, node);
      store<u32>(left, node);
      near += taken;
      left += SLOT_BYTES - taken;
    }
    Work.queueSteps((left - first) / SLOT_BYTES);
    return end - left;
  }

  /**
   * Searches from `source` over records that have been reset. Returns the greatest threshold, which gives
   * the scale of the distances, or GAVE_UP. The scanned nodes are listed at `searchOrder`, for as long as
   * `isLogWhole`.
   */
  @inline static search(graph: Graph, source: usize, stride: f64, shift: usize): f64 {
    const nodes = graph.nodes;
    const pass = ((graph.arcs as u64) + nodes) * ARC_BYTES;
    const waiting = graph.scratch;
    let near = searchOrder(graph);
    // A round takes each node at most once, and the list has three slots for each.
    const lastNear = near + 2 * (nodes as usize) * SLOT_BYTES;
    let farthest: i64 = 0;
    let threshold: i64 = 0;
    let tail = leaveSource(source, waiting, shift);
    let fresh = tail;
    Relax.effort = 0;
    Frontier.isLogWhole = true;
    while (tail > waiting) {
      if (!Frontier.holds(threshold, waiting, fresh, tail, stride)) {
        // A node taken too early near the source spoils all that lies behind it.
        const isCareful = stride == 0 || Relax.effort < pass / CAREFUL_PARTS;
        threshold = Frontier.threshold(waiting, tail, stride, isCareful);
        farthest = max(farthest, threshold);
        fresh = waiting;
      }
      const taken = Frontier.takeNear(fresh, tail, threshold, nodes, near);
      Relax.effort += tail - fresh;
      fresh = tail - taken;
      tail = Relax.nodes(near, near + taken, true, fresh, shift);
      if (Relax.effort > BUDGET * pass) return GAVE_UP;
      if (near + taken <= lastNear) near += taken;
      else Frontier.isLogWhole = false;
    }
    store<u32>(near, 0);
    return reinterpret<f64>(farthest);
  }

  /**
   * The search in plain rounds, each with a threshold of its own. It is for callers whose results depend
   * on how ties fall, and so on this order. `waiting` and `near` have a slot for each node, and one more.
   * Returns false when it has given up.
   */
  @inline static searchInPlainRounds(
    source: usize,
    nodes: u32,
    arcs: u32,
    stride: f64,
    waiting: usize,
    near: usize,
  ): bool {
    Relax.effort = 0;
    for (let tail = leaveSource(source, waiting, 0); tail > waiting;) {
      const threshold = Frontier.threshold(waiting, tail, stride, stride == 0);
      const taken = Frontier.takeNear(waiting, tail, threshold, nodes, near);
      Relax.effort += tail - waiting;
      tail = Relax.nodes(near, near + taken, true, tail - taken, 0);
      if (Relax.effort > BUDGET * ((arcs as u64) + nodes) * ARC_BYTES) return false;
    }
    return true;
  }
}
