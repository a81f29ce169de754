import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { Graph, allocateGraph, arraysOf } from '../../graph/graph';

/** A network of two-way links, as flat arrays. */
export interface Wiring {
  readonly graph: Graph;
  readonly nodes: number;
  readonly offsets: Uint32Array;
  readonly heads: Uint32Array;
  readonly weights: Float64Array;
  readonly tails: Uint32Array;
  /** For each arc, the one that runs the other way. */
  readonly twins: Uint32Array;
}

/** A link by its two ends, each a label or a node number. */
export type LinkEnds = readonly [string | number, string | number];

export function wire(graph: Graph): Wiring {
  const { nodes } = graph;
  const { offsets, heads, weights } = arraysOf(graph.shared);
  const tails = new Uint32Array(graph.arcs);
  const arcOfPair = new Map<number, number>();
  for (let node = 0; node < nodes; node++) tails.fill(node, offsets[node], offsets[node + 1]);
  tails.forEach((tail, arc) => arcOfPair.set(tail * nodes + heads[arc], arc));
  const twins = tails.map((tail, arc) => {
    const twin = arcOfPair.get(heads[arc] * nodes + tail);
    if (twin !== undefined) return twin;
    throw new InputError(
      `${graph.name} has a one-way arc from ${graph.label(tail)} to ${graph.label(heads[arc])}. ` +
        'Routers learn routes against the direction of traffic, so protocols need two-way links: ' +
        'add the opposite arc, or read the file without `directed`.',
    );
  });
  return { graph, nodes, offsets, heads, weights, tails, twins };
}

/** One arc of each link. */
export function oneArcPerLink({ twins }: Wiring): number[] {
  return Array.from(twins.keys()).filter((arc) => arc < twins[arc]);
}

export function describeLink({ graph, tails, heads }: Wiring, arc: number): string {
  return `the link from ${graph.label(tails[arc])} to ${graph.label(heads[arc])}`;
}

export function findLink({ graph }: Wiring, ends: LinkEnds | undefined): number {
  if (!Array.isArray(ends) || ends.length !== 2) {
    throw new InputError(`Name a link by its two ends, such as [0, 1], not ${quote(ends)}.`);
  }
  const arc = graph.findArc(graph.node(ends[0]), graph.node(ends[1]));
  if (arc >= 0) return arc;
  throw new InputError(`${graph.name} has no link between ${quote(ends[0])} and ${quote(ends[1])}.`);
}

/** The network with other costs, without the arcs whose cost is Infinity. The rest keep their order. */
export function graphWithCosts({ graph, nodes, offsets, heads }: Wiring, costs: Float64Array): Graph {
  let arcs = 0;
  for (let arc = 0; arc < costs.length; arc++) if (costs[arc] < Infinity) arcs++;
  const shared = allocateGraph(nodes, arcs);
  const copy = arraysOf(shared);
  for (let node = 0, kept = 0; node < nodes; node++) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (costs[arc] === Infinity) continue;
      copy.heads[kept] = heads[arc];
      copy.weights[kept++] = costs[arc];
    }
    copy.offsets[node + 1] = kept;
  }
  return new Graph(shared, graph.name, graph.details);
}

/** For each node, the lowest node that it can reach over links that are up. */
export function componentsOf({ nodes, offsets, heads }: Wiring, costs: Float64Array): Int32Array {
  const components = new Int32Array(nodes).fill(-1);
  for (let root = 0; root < nodes; root++) {
    if (components[root] >= 0) continue;
    components[root] = root;
    const found = [root];
    for (const node of found) {
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (costs[arc] === Infinity || components[heads[arc]] >= 0) continue;
        components[heads[arc]] = root;
        found.push(heads[arc]);
      }
    }
  }
  return components;
}
