import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { boundCurve } from '../../lib/evaluate/bound-curve';
import { loadNetwork } from '../../lib/network/load';
import { ballSharePct } from '../../lib/tuning/distances';
import { autoBound } from '../../lib/routing/tables';
import { WEIGHTS, arbitraryGraph, graphOf, seeded } from '../support/graphs';
import { allDistances, isClose } from '../support/oracle';

test('ld:auto is finite on any graph, and follows the unit of cost', () => {
  const property = fc.property(arbitraryGraph(), (graph) => {
    const scaled = (factor) => {
      const nodes = [...Array(graph.nodes).keys()];
      const arcs = nodes.flatMap((tail) =>
        graph.neighbours(tail).map(({ node, weight }) => [tail, node, factor * weight]),
      );
      return autoBound(graphOf(graph.nodes, arcs, true));
    };
    assert.ok(scaled(1) >= 0 && scaled(1) < Infinity);
    assert.ok(isClose(scaled(1024), 1024 * scaled(1)));
  });
  fc.assert(property, seeded(100));
});

test('ld:auto has no ball where weights are alike, and elsewhere removes more stretch than it searches', async () => {
  for (const weights of ['unit', 'normal']) assert.equal(autoBound(loadNetwork('grid:20', { weights })), 0);
  for (const network of ['grid:20', 'fat-tree:10', 'two-level:6:40']) {
    const graph = loadNetwork(network, { weights: 'discrete', seed: 7 });
    const [base, auto] = await boundCurve(graph, 'bfs-dag', [0, autoBound(graph)]);
    const removedPct = 100 * (1 - auto.stretchAvgPct / base.stretchAvgPct);
    assert.ok(removedPct > ballSharePct(graph, auto.bound), network);
  }
});

test('the share of the network in the ball is that of the oracle', () => {
  const property = fc.property(
    arbitraryGraph({ weights: [WEIGHTS.zeros, WEIGHTS.tied] }),
    fc.nat(6),
    (graph, bound) => {
      const inside = allDistances(graph)
        .flat()
        .filter((distance) => distance <= bound);
      assert.ok(isClose(ballSharePct(graph, bound), (100 * inside.length) / graph.nodes ** 2));
    },
  );
  fc.assert(property, seeded(50));
});
