// One pass that takes the nodes in BFS order and relaxes every arc, also those that lead back. This
// is what the thesis's tables measure. It can loop. Fast because the search and the relaxation are
// one loop without branches, and leaves are never queued.
import { Node, SLOT_BYTES } from './shared/layout';
import { Relax, leaveSource, resetNodes } from './shared/relax';

export function bfsPassTable(records: usize, nodes: u32, leafDegree: u32, queue: usize, source: u32): void {
  resetNodes(records, nodes, leafDegree);
  let tail = leaveSource(Node.at(records, source), queue, 0);
  for (let slot = queue; slot < tail; slot += SLOT_BYTES) {
    const node = load<u32>(slot) as usize;
    tail = Relax.arcs(node, Node.distance(node), Node.entry(node), tail, 0);
  }
}
