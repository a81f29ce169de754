import { timedRouters } from '../../evaluate/timing';
import type { Graph } from '../../graph/graph';
import { shortestDistances } from '../../routing/tables';

/** The distances from a few evenly spread routers to all that they reach, themselves included, ascending. */
export function sampleDistances(graph: Graph, routers: number): Float64Array {
  const sources = timedRouters(graph.nodes, Math.min(routers, graph.nodes), 0);
  const distances = new Float64Array(sources.length * graph.nodes);
  sources.forEach((source, turn) => distances.set(shortestDistances(graph, source), turn * graph.nodes));
  return distances.filter((distance) => distance < Infinity).sort();
}
