import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { Graph } from './graph';

/** Sums of up to a graph's worth of such weights stay finite. */
export const MAX_WEIGHT = 1e290;

/** What a write to the graph's arrays has broken, if anything. The kernels check no bounds of their own. */
function damageTo({ nodes, arcs, offsets, heads, weights }: Graph): string | undefined {
  if (offsets[0] !== 0 || offsets[nodes] !== arcs) return 'its offsets no longer span its arcs';
  const lastTailTo = new Int32Array(nodes).fill(-1);
  for (let tail = 0; tail < nodes; tail++) {
    if (offsets[tail + 1] < offsets[tail]) return 'its offsets no longer rise';
    for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
      const head = heads[arc];
      if (!(head < nodes) || head === tail || lastTailTo[head] === tail) return `arc ${arc} leads to ${head}`;
      lastTailTo[head] = tail;
      const weight = weights[arc];
      if (weight > 0 ? weight > MAX_WEIGHT : !Object.is(weight, 0))
        return `arc ${arc} costs ${Object.is(weight, -0) ? '-0' : weight}`;
    }
  }
  return undefined;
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
