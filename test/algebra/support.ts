import fc from 'fast-check';
import { adjacencyMatrix } from '../../lib/algebra/adjacency';
import { arbitraryGraph } from '../support/graphs';

/** Cost first and then the lowest string of arc letters, shortest first: `times` does not commute. */
export const spelled = {
  name: 'spelled',
  zero: { cost: Infinity, word: '' },
  one: { cost: 0, word: '' },
  plus(a, b) {
    const order = a.cost - b.cost || a.word.length - b.word.length || (a.word <= b.word ? -1 : 1);
    return order < 0 ? a : b;
  },
  times: (a, b) =>
    a.cost + b.cost === Infinity ? spelled.zero : { cost: a.cost + b.cost, word: a.word + b.word },
};

/** Each metric with how to weigh an arc, and its operations written out again for the oracle. */
export const METRICS = [
  {
    semiring: 'least-cost',
    weigh: (cost) => cost,
    zero: Infinity,
    one: 0,
    plus: Math.min,
    times: (a, b) => a + b,
  },
  {
    semiring: 'max-capacity',
    weigh: (cost) => cost,
    zero: 0,
    one: Infinity,
    plus: Math.max,
    times: Math.min,
  },
  {
    semiring: 'most-reliable',
    weigh: (cost) => 1 / (1 + cost),
    zero: 0,
    one: 1,
    plus: Math.max,
    times: (a, b) => a * b,
  },
  {
    semiring: 'usable-path',
    weigh: (cost) => (cost === 2 ? 0 : 1),
    zero: 0,
    one: 1,
    plus: (a, b) => a | b,
    times: (a, b) => a & b,
  },
  {
    ...spelled,
    semiring: spelled,
    weigh: (cost, tail, head) => ({ cost: Math.round(cost), word: 'abc'[(2 * tail + head) % 3] }),
  },
];

export const matrixOf = (graph, metric) => adjacencyMatrix(graph, metric.semiring, metric.weigh);

/** Floyd and Warshall on dense arrays. */
export function plainClosure(graph, { zero, one, plus, times, weigh }) {
  const nodes = [...Array(graph.nodes).keys()];
  const best = nodes.map((from) => nodes.map((to) => (from === to ? one : zero)));
  for (const from of nodes)
    for (const { node, weight } of graph.neighbours(from)) best[from][node] = weigh(weight, from, node);
  for (const via of nodes)
    for (const from of nodes)
      for (const to of nodes) best[from][to] = plus(best[from][to], times(best[from][via], best[via][to]));
  return best;
}

/** Rounds away what the order of additions changes. */
export const rounded = (value) =>
  Array.isArray(value) ? value.map(rounded) : typeof value === 'number' ? Math.fround(value) : value;

/** A graph with any partition: regions are seldom connected. */
export const partitionedGraph = (maxNodes = 14) =>
  fc.tuple(arbitraryGraph({ maxNodes }), fc.integer({ min: 0, max: 5 })).chain(([graph, last]) => {
    // Region 0 is favoured, so that some regions have nodes that are not on the border.
    const region = fc.oneof(fc.constant(0), fc.noBias(fc.nat(last)));
    return fc.tuple(fc.constant(graph), fc.array(region, { minLength: graph.nodes, maxLength: graph.nodes }));
  });
