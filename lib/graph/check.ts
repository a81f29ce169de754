import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { Graph } from './graph';

/** Sums of up to a graph's worth of such weights stay finite. */
export const MAX_WEIGHT = 1e290;

/** The first arc with no valid head or cost, or -1. The kernels check no bounds of their own. */
function firstInvalidArc({ nodes, offsets, heads, weights }: Graph): number {
  const lastTailTo = new Int32Array(nodes).fill(-1);
  for (let tail = 0, arc = 0; tail < nodes; tail++) {
    lastTailTo[tail] = tail;
    for (const end = offsets[tail + 1]; arc < end; arc++) {
      const head = heads[arc];
      const weight = weights[arc];
      // The kernels compare costs by their bits, so -0 will not do.
      const isCost = weight <= MAX_WEIGHT && (weight > 0 || 1 / weight === Infinity);
      if (!isCost || head >= nodes || lastTailTo[head] === tail) return arc;
      lastTailTo[head] = tail;
    }
  }
  return -1;
}

/** What a write to the graph's arrays has broken, if anything. */
function damageTo(graph: Graph): string | undefined {
  const { nodes, arcs, offsets, heads, weights } = graph;
  let isRising = offsets[0] === 0 && offsets[nodes] === arcs;
  for (let node = 0; node < nodes; node++) isRising &&= offsets[node] <= offsets[node + 1];
  if (!isRising) return 'its offsets no longer rise from 0 to its number of arcs';
  const arc = firstInvalidArc(graph);
  if (arc < 0) return undefined;
  return `arc ${arc} leads to ${heads[arc]} and costs ${Object.is(weights[arc], -0) ? '-0' : weights[arc]}`;
}

/** Refuses what is not a graph, such as a network's name, and a graph that an edit has made invalid. */
export function checkGraph(graph: Graph): Graph {
  if (!(graph instanceof Graph))
    throw new InputError(`Expected a graph, as loadNetwork gives, not ${quote(graph)}.`);
  const damage = damageTo(graph);
  if (damage === undefined) return graph;
  throw new InputError(
    `${graph.name} was edited, and ${damage}. To change a network, pass a new list of links to loadNetwork.`,
  );
}
