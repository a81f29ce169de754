import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { InputError } from '../../../lib/common/errors';
import { loadNetwork } from '../../../lib/network/load';
import { clusterNodes } from '../../../lib/routing/clusters/user-clustering';
import { WEIGHTS, arbitraryGraph, graphOf, seeded } from '../../support/graphs';
import { allDistances } from '../../support/oracle';
import { plainClusters, plainGrown, plainNetwork } from './cluster-oracle';

const caps = fc.integer({ min: 1, max: 12 });

test('the clusters are those of a plain capped Kruskal', () => {
  // Weights that differ only in their last bits, beside far larger ones, need every level of the sort.
  const nearlyTied = fc
    .tuple(fc.constantFrom(0, 1e-300, 1, 1, 1, 1e200), fc.nat(5), fc.constantFrom(20, 36, 52))
    .map(([scale, steps, bit]) => scale * (1 + steps * 2 ** -bit));
  const graphs = arbitraryGraph({ maxNodes: 40, weights: [...Object.values(WEIGHTS), nearlyTied] });
  fc.assert(
    fc.property(graphs, caps, (graph, cap) => {
      const { clusterOf, sizes } = clusterNodes(graph, cap);
      assert.deepEqual(clusterOf, plainClusters(plainNetwork(graph), cap));
      assert.deepEqual(
        sizes,
        [...new Set(clusterOf)].map((cluster) => clusterOf.filter((own) => own === cluster).length),
      );
    }),
    seeded(400),
  );
});

test('the same holds with more arcs than the sort has counters', async () => {
  for (const weights of ['normal', 'discrete', 'unit']) {
    const graph = await loadNetwork('grid:40', { weights, asymmetric: weights !== 'unit' });
    assert.deepEqual(clusterNodes(graph, 20).clusterOf, plainClusters(plainNetwork(graph), 20));
  }
});

test('grown clusters are the balls that a plain search gives', () => {
  // Unless heavy links are many, the sample's median is 2 or 3, and both make the same links light.
  const graphs = arbitraryGraph({ maxNodes: 40, weights: [fc.noBias(fc.constantFrom(2, 2, 2, 3, 3, 3, 5))] });
  const hasFewHeavy = ({ weights, arcs }) => weights.filter((weight) => weight === 5).length <= arcs / 4;
  fc.assert(
    fc.property(graphs.filter(hasFewHeavy), fc.integer({ min: 1, max: 30 }), (graph, cap) =>
      assert.deepEqual(
        clusterNodes(graph, `clustered:${cap}:clusters=grown`).clusterOf,
        plainGrown(plainNetwork(graph), cap, 3),
      ),
    ),
    seeded(),
  );
});

test('on a fat-tree, grown clusters keep each edge router with its servers', () => {
  const { sizes } = clusterNodes(
    loadNetwork('fat-tree:8', { weights: 'unit' }),
    'clustered:64:clusters=grown',
  );
  // One core of each four takes its 8 aggregation routers, and the other three stay alone.
  assert.deepEqual(sizes, [...Array(4).fill([9, 1, 1, 1]).flat(), ...Array(32).fill(5)]);
});

test("in clustered-transit a leaf is in its neighbour's cluster", () => {
  const path = graphOf(4, [
    [0, 1, 9],
    [1, 2, 5],
    [2, 3, 9],
  ]);
  assert.deepEqual(clusterNodes(path, 'clustered-transit:1+ld:5').clusterOf, [0, 0, 1, 1]);
  assert.throws(() => clusterNodes(path, 'exact'), /exact has no clusters/);
});

test('every cluster can be crossed between any two of its nodes', () => {
  fc.assert(
    fc.property(arbitraryGraph(), caps, fc.constantFrom('kruskal', 'grown'), (graph, cap, method) => {
      const { clusterOf, sizes } = clusterNodes(graph, `clustered:${cap}:clusters=${method}`);
      assert.ok(Math.max(...sizes) <= cap);
      const inside = plainNetwork(graph)
        .arcs.filter(({ tail, head }) => clusterOf[tail] === clusterOf[head])
        .map(({ tail, head, weight }) => [tail, head, weight]);
      allDistances(graphOf(graph.nodes, inside, true)).forEach((row, from) =>
        row.forEach((distance, to) => assert.equal(distance < Infinity, clusterOf[from] === clusterOf[to])),
      );
    }),
    seeded(),
  );
});

test('a cap beyond 32 bits is no cap, and a bad one is refused', () => {
  const graph = graphOf(3, [[0, 1, 1]]);
  assert.deepEqual(clusterNodes(graph, 2 ** 32 + 1), { clusterOf: [0, 0, 1], sizes: [2, 1] });
  for (const cap of [0, -1, 2.5, NaN, '4', undefined])
    assert.throws(() => clusterNodes(graph, cap), InputError);
});
