import assert from 'node:assert/strict';
import { quantile } from '../../lib/common/statistics';
import { timedRouters } from '../../lib/evaluate/timing/timing';
import { Router, shortestDistances } from '../../lib/routing/tables';
import { isClose } from '../support/oracle';

const ROUNDS = 21;

function openOurs(graph, algorithm) {
  const router = new Router(graph, algorithm);
  const { method } = router;
  return {
    async time(sources) {
      const start = performance.now();
      // Every router pays for the preparation.
      for (const source of sources) {
        method.prepare?.();
        method.compute(source);
      }
      return (1000 * (performance.now() - start)) / sources.length;
    },
    lastDistances: ['exact', 'dijkstra'].includes(algorithm)
      ? () => new Float64Array(graph.nodes).map((_, node) => router.kernelGraph.distanceReader()(node))
      : undefined,
    close: () => router.close(),
  };
}

/** Microseconds for each table, by entrant and round. All take turns on the same sources. */
export async function race(graph, algorithms, peers) {
  const entrants = [
    ...peers.map(({ name, open, share }) => ({ name, share, ...open(graph) })),
    ...algorithms.map((name) => ({ name, share: 1, ...openOurs(graph, name) })),
  ];
  const micros = new Map(entrants.map(({ name }) => [name, []]));
  const turn = Math.min(graph.nodes - 1, Math.max(64, Math.round(3e6 / graph.arcs)));
  // Round 0 only warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (let place = 0; place < entrants.length; place++) {
      const { name, share, time, lastDistances } = entrants[(place + round) % entrants.length];
      const sources = timedRouters(graph.nodes, Math.ceil(turn * share), round);
      const mean = await time(sources);
      if (round > 0) micros.get(name).push(mean);
      if (!lastDistances) continue;
      const ours = shortestDistances(graph, sources.at(-1));
      const agrees = lastDistances().every((distance, node) => isClose(distance, ours[node], 1e-12));
      assert.ok(agrees, `${name} finds other distances on ${graph.name} from node ${sources.at(-1)}`);
    }
  }
  for (const { close } of entrants) close();
  return micros;
}

export const median = (values) => quantile(values, 0.5);
export const spreadPct = (values) =>
  (100 * (quantile(values, 0.75) - quantile(values, 0.25))) / median(values);
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
