// The thesis's model solution: shortest paths from one router by Dijkstra's algorithm (1959).
// Fast through a 4-ary heap with integer keys, and because leaves never enter the heap.
import { untieFreeLinks } from './shared/free-links';
import { heapSearch } from './shared/heap-search';
import { Node, UNREACHED } from './shared/layout';
import { resetNodes } from './shared/relax';

export function dijkstraTable(records: usize, nodes: u32, leafDegree: u32, heap: usize, source: u32): void {
  resetNodes(records, nodes, leafDegree);
  const start = Node.at(records, source);
  untieFreeLinks(start, heapSearch(start, heap, 0), UNREACHED, heap, 0);
}
