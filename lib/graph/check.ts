import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { Graph } from './graph';

/** For functions that take a graph alone, where others also take a network's name. */
export function checkGraph(graph: Graph): Graph {
  if (graph instanceof Graph) return graph;
  throw new InputError(`Expected a graph, as loadNetwork gives, not ${quote(graph)}.`);
}
