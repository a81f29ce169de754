// The thesis's model solution: shortest paths from one router by Dijkstra's algorithm (1959).
// Fast through a 4-ary heap with integer keys, and because leaves never enter the heap.
import { untieFreeLinks } from './shared/free-links';
import { heapSearch } from './shared/heap-search';
import { Graph, UNREACHED } from './shared/layout';
import { resetNodes } from './shared/relax';

export function dijkstraTable(graph: Graph, source: u32): void {
  resetNodes(graph.records, graph.nodes, graph.isTwoWay);
  const start = graph.node(source);
  const heap = graph.scratch;
  untieFreeLinks(start, heapSearch(start, heap, 0), UNREACHED, heap, 0);
}
