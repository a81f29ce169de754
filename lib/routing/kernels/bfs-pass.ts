// One pass that takes the nodes in BFS order and relaxes every arc, also those that lead back. This
// is what the thesis's tables measure. It can loop. Fast because the search and the relaxation are
// one loop without branches, and leaves are never queued.
import { Node } from './shared/layout';
import { Relax, leaveSource, resetNodes } from './shared/relax';

export function bfsPassTable(records: usize, nodes: u32, leafDegree: u32, queue: usize, source: u32): void {
  resetNodes(records, nodes, leafDegree);
  let tail = leaveSource(Node.at(records, source), queue, 0);
  for (let slot = queue; slot < tail;) {
    const levelEnd = tail;
    tail = Relax.nodes(slot, levelEnd, false, tail, 0);
    slot = levelEnd;
  }
}
