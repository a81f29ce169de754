import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { countWork, countedRouters } from '../../lib/evaluate/work';
import { isTwoWay } from '../../lib/graph/reverse';
import { loadNetwork } from '../../lib/network/load';
import { Router } from '../../lib/routing/tables';
import { Arena } from '../../lib/routing/wasm/arena';
import { structs } from '../../lib/routing/wasm/generated';
import { arbitraryGraph, graphOf, seeded } from '../support/graphs';

const KERNELS = ['dijkstra', 'exact', 'bfs-dag+ld:3', 'bfs-pass+ld:auto', 'hybrid:5', 'clustered-transit:4'];

/** The steps of `bfs-pass` by the rule of docs/work.md. */
function plainPassSteps(graph, source) {
  const distances = Array(graph.nodes).fill(Infinity);
  distances[source] = 0;
  const queue = [source];
  const counts = { arcs: 0, queueSteps: 0, entries: graph.nodes + 1 };
  for (const at of queue) {
    for (const { node, weight } of graph.neighbours(at)) {
      counts.arcs++;
      if (distances[at] + weight >= distances[node]) continue;
      const isDeadEnd = isTwoWay(graph) && graph.degree(node) === 1;
      if (distances[node] === Infinity && !isDeadEnd) queue.push(node);
      distances[node] = distances[at] + weight;
      counts.entries++;
    }
  }
  return { ...counts, queueSteps: 2 * (queue.length - 1) };
}

test('the steps of bfs-pass are those of a plain pass that counts by the rule', () => {
  const property = fc.property(arbitraryGraph(), (graph) => {
    const routers = [...countedRouters(graph.nodes)].map((source) => plainPassSteps(graph, source));
    const mean = (of) => routers.reduce((sum, counts) => sum + of(counts), 0) / routers.length;
    assert.deepEqual(countWork(graph, 'bfs-pass'), {
      work: mean(({ arcs, queueSteps, entries }) => arcs + queueSteps + entries),
      prepareWork: 0,
      arcsRead: mean(({ arcs }) => arcs),
    });
  });
  fc.assert(property, seeded(100));
});

const oneWayRing = (nodes) =>
  graphOf(
    nodes,
    Array.from({ length: nodes }, (_, node) => [node, (node + 1) % nodes, 1]),
    true,
  );

test('on a one-way ring, dijkstra takes the steps of a closed form', () => {
  const nodes = 100;
  // The source's arc is read again to see whether it is free. The heap never holds two items.
  const [arcs, queueSteps, entries] = [nodes + 1, 2 * (nodes - 1), 2 * nodes];
  assert.deepEqual(countWork(oneWayRing(nodes), 'dijkstra'), {
    work: arcs + queueSteps + entries,
    prepareWork: 0,
    arcsRead: arcs,
  });
});

test('on a one-way ring, Limited Dijkstra reads one more arc for each node in the ball', () => {
  const graph = oneWayRing(1000);
  const arcsRead = (bound) => countWork(graph, `bfs-pass+ld:${bound}`).arcsRead;
  for (const bound of [1, 7, 60]) assert.equal(arcsRead(bound) - arcsRead(0), bound);
});

test('counts do not depend on what ran before', () => {
  const graph = loadNetwork('grid:12');
  const first = KERNELS.map((name) => countWork(graph, name));
  for (const name of KERNELS) countWork(loadNetwork('fat-tree:6'), name);
  assert.deepEqual(
    KERNELS.toReversed()
      .map((name) => countWork(graph, name))
      .reverse(),
    first,
  );
});

test('the counting kernels make the same tables as the timed ones, which count nothing', () => {
  const property = fc.property(arbitraryGraph(), fc.constantFrom(...KERNELS), (graph, name) => {
    const [timed, counting] = [new Router(graph, name), new Router(graph, name, Arena.openCounting())];
    for (let node = 0; node < graph.nodes; node++)
      assert.deepEqual(counting.nextHops(node), timed.nextHops(node));
    const { arena } = timed.kernelGraph;
    assert.deepEqual(arena.read(structs.Counts, arena.kernels.workCounts()), {
      arcs: 0,
      queueSteps: 0,
      entries: 0,
    });
    for (const router of [timed, counting]) router.close();
  });
  fc.assert(property, seeded(100));
});
