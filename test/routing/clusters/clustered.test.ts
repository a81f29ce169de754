import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { countWork } from '../../../lib/evaluate/work';
import { loadNetwork } from '../../../lib/network/load';
import { algorithmName, withLimitedDijkstra } from '../../../lib/routing/algorithm';
import { withClusters } from '../../../lib/routing/clusters/user-clustering';
import { withRouter } from '../../../lib/routing/tables';
import { WEIGHTS, arbitraryGraph, graphOf, seeded } from '../../support/graphs';
import { allDistances, followPacket, isClose } from '../../support/oracle';
import { tablesOf } from '../../support/tables';
import { plainClusteredTable, plainNetwork, plainTransitCosts } from './cluster-oracle';

const caps = fc.integer({ min: 1, max: 9 });
const searches = fc.constantFrom('dijkstra', 'bfs-dag');
const settings = fc.record({ inner: searches, outer: searches, levels: fc.integer({ min: 1, max: 3 }) });
const nameOf = (cap, { inner, outer, levels }) =>
  `clustered:${cap}:inner=${inner}:outer=${outer}:levels=${levels}`;
const families = fc.constantFrom('clustered', 'clustered-transit');
// Labels with no regard for the links, so that most clusters have to be split.
const labels = fc
  .integer({ min: 1, max: 4 })
  .chain((count) => fc.array(fc.nat(count - 1), { minLength: 24, maxLength: 24 }));
const bases = fc.oneof(
  fc.tuple(caps, settings).map(([cap, chosen]) => nameOf(cap, chosen)),
  fc.tuple(caps, settings).map(([cap, chosen]) => `${nameOf(cap, chosen)}:clusters=grown`),
  fc
    .tuple(caps, fc.constantFrom('kruskal', 'grown'))
    .map(([cap, method]) => `clustered-transit:${cap}:clusters=${method}`),
  fc
    .tuple(fc.oneof(families, fc.constant('clustered:inner=bfs-dag:outer=bfs-dag')), labels)
    .map(([base, given]) => withClusters(base, (graph) => given.slice(0, graph.nodes))),
);

/** The length of every pair's path. It fails unless exactly the reachable pairs have entries and arrive. */
function deliveredLengths(graph, algorithm, shortest = allDistances(graph)) {
  const tables = tablesOf(graph, algorithm);
  const name = algorithmName(algorithm);
  return shortest.map((row, source) =>
    row.map((distance, destination) => {
      const pair = `${name} from ${source} to ${destination}`;
      assert.equal(tables[source][destination] >= 0, distance < Infinity && source !== destination, pair);
      if (distance === Infinity) return Infinity;
      const { outcome, length } = followPacket(graph, tables, source, destination);
      assert.equal(outcome, 'delivered', pair);
      return length;
    }),
  );
}

test('clustered gives the tables of a plain section 4.3, in every form', () => {
  const untied = fc.noBias(fc.integer({ min: 1, max: 2 ** 30 }));
  fc.assert(
    fc.property(arbitraryGraph({ weights: [untied] }), caps, settings, (graph, cap, chosen) => {
      tablesOf(graph, nameOf(cap, chosen)).forEach((table, source) => {
        const expected = plainClusteredTable(plainNetwork(graph), cap, chosen, source);
        assert.deepEqual(
          [...table],
          expected.map((arc) => arc?.head ?? -1),
        );
      });
    }),
    seeded(),
  );
});

test('every reachable pair is delivered, whatever the weights and the arcs', () => {
  const extreme = fc.constantFrom(0, 5e-324, 1e-17, 0.1, 1, 1e17, 1e290);
  const graphs = arbitraryGraph({ weights: [...Object.values(WEIGHTS), fc.constant(0), extreme] });
  fc.assert(
    fc.property(graphs, bases, (graph, algorithm) => void deliveredLengths(graph, algorithm)),
    seeded(1500),
  );
});

test('Limited Dijkstra on top delivers, and lengthens no path as L grows', () => {
  fc.assert(
    fc.property(arbitraryGraph({ maxNodes: 16 }), bases, (graph, base) => {
      const names = [base, ...[0, 1, 4, 60, 1e9].map((bound) => withLimitedDijkstra(base, bound))];
      const lengths = [...names.map((name) => deliveredLengths(graph, name)), allDistances(graph)].map(
        (rows) => rows.flat(),
      );
      for (let step = 1; step < lengths.length; step++)
        lengths[step].forEach((length, pair) => assert.ok(length <= lengths[step - 1][pair] * (1 + 1e-9)));
      lengths.at(-2).forEach((length, pair) => assert.ok(isClose(length, lengths.at(-1)[pair])));
    }),
    seeded(),
  );
});

test('clusters of one node, or one cluster of all, give shortest paths', () => {
  const graphs = arbitraryGraph({ weights: [WEIGHTS.tied, WEIGHTS.whole, WEIGHTS.zeros], oneWay: false });
  fc.assert(
    fc.property(graphs, families, fc.constantFrom(1, 100), (graph, family, cap) =>
      assert.deepEqual(deliveredLengths(graph, `${family}:${cap}`), allDistances(graph)),
    ),
    seeded(100),
  );
});

test('a light one-way arc does not make a cluster that cannot be crossed', () => {
  // Merged along 1 -> 2, the cluster {1, 2} would draw packets for 3 in at 2, with no way on to 1.
  const arcs = [
    [1, 2, 1],
    [0, 2, 2],
    [1, 3, 2],
    [0, 3, 9],
  ];
  for (const algorithm of ['clustered:2', 'clustered-transit:2'])
    assert.equal(deliveredLengths(graphOf(4, arcs, true), algorithm)[0][3], 9);
});

/** Fails unless each hop of `clustered-transit` lowers the defined cost by at least its own weight. */
function checkDescent(graph, cap) {
  const { costs, borders } = plainTransitCosts(plainNetwork(graph), cap);
  tablesOf(graph, `clustered-transit:${cap}`).forEach((table, source) =>
    table.forEach((hop, destination) => {
      if (hop < 0) return assert.ok(source === destination || costs[source][destination] === Infinity);
      const onward = graph.weights[graph.findArc(source, hop)] + costs[hop][destination];
      assert.ok(onward <= costs[source][destination], `from ${source} to ${destination}`);
    }),
  );
  return borders;
}

test('clustered-transit descends the cost that defines it', async () => {
  const hasLeaf = (graph) => [...Array(graph.nodes).keys()].some((node) => graph.degree(node) === 1);
  const graphs = arbitraryGraph({ weights: [WEIGHTS.tied, WEIGHTS.whole] }).filter(
    (graph) => !hasLeaf(graph),
  );
  fc.assert(
    fc.property(graphs, caps, (graph, cap) => void checkDescent(graph, cap)),
    seeded(150),
  );
  for (const asymmetric of [false, true]) {
    const grid = await loadNetwork('grid:14', { weights: 'discrete', asymmetric });
    assert.deepEqual(new Set(checkDescent(grid, 4)), new Set([1, 2]));
  }
});

test('clustered-transit delivers where routers look over two borders, with free links and leaves', () => {
  // A long, thin network, so that the clusters next to a router's are a small part of it.
  const link = fc.tuple(fc.integer({ min: 1, max: 4 }), WEIGHTS.zeros, fc.noBias(fc.nat(9)));
  const strips = fc.array(fc.array(link, { minLength: 1, maxLength: 2 }), { minLength: 90, maxLength: 90 });
  fc.assert(
    fc.property(strips, fc.boolean(), fc.integer({ min: 2, max: 4 }), (strip, hasOneWay, cap) => {
      const arcs = strip.flatMap((links, tail) =>
        links.flatMap(([gap, weight, back]) => [
          [tail, tail + gap, weight],
          ...(hasOneWay && back === 0 ? [] : [[tail + gap, tail, back < 7 ? weight : back]]),
        ]),
      );
      deliveredLengths(graphOf(94, arcs, true), `clustered-transit:${cap}`);
    }),
    seeded(25),
  );
});

test('clustered-transit holds where its search runs over the budget and a heap takes over', () => {
  // Each step along a light chain improves a node with many heavy arcs, which are then relaxed again.
  const [chain, spokes] = [60, 70];
  const arcs = [];
  for (let node = 0; node < chain - 1; node++) arcs.push([node, node + 1, 1], [node, chain, 1000 - 2 * node]);
  for (let spoke = 1; spoke <= spokes; spoke++) {
    arcs.push([chain, chain + spoke, 1e6]);
    for (let gap = 1; gap <= 20; gap++) arcs.push([chain + spoke, chain + 1 + ((spoke + gap) % spokes), 1e6]);
  }
  const backArcs = arcs.map(([tail, head]) => [head, tail, 2e6]);
  // The first has clusters of one node, so it tries the outer search; the second has one cluster.
  for (const rows of [arcs, [...arcs, ...backArcs]]) {
    const graph = graphOf(chain + spokes + 1, rows, true);
    const shortest = allDistances(graph);
    assert.deepEqual(deliveredLengths(graph, 'clustered-transit:200', shortest), shortest);
  }
});

test('a table does not depend on earlier tables or on preparing again', async () => {
  const graph = await loadNetwork('barabasi-albert:300:1.5', { weights: 'discrete' });
  for (const algorithm of [
    'clustered:6:levels=2',
    'clustered-transit:6',
    'clustered-transit:6:clusters=grown',
  ]) {
    const expected = tablesOf(graph, algorithm);
    withRouter(graph, algorithm, (router) => {
      for (let source = graph.nodes - 1; source >= 0; source--) {
        if (source % 50 === 0) router.method.prepare();
        assert.deepEqual(router.nextHops(source), expected[source]);
      }
    });
  }
});

test('names are made canonical, and bad ones say what is wrong', () => {
  assert.equal(
    algorithmName('clustered:08:levels=2:outer=dijkstra:inner=bfs-dag+ld:5'),
    'clustered:8:inner=bfs-dag:levels=2+ld:5',
  );
  const refusals = {
    clustered: /needs a cap/,
    'clustered:0': /cap C must be a whole number of at least 1, not 0/,
    'clustered:2.5': /not 2.5/,
    'clustered:8:bfs-dag': /settings such as .*inner=bfs-dag/,
    'clustered:8:level=2': /Did you mean "levels"/,
    'clustered:8:levels=0': /from 1 to 8/,
    'clustered:8:inner=bfs-pass': /Choose from: dijkstra, bfs-dag/,
    'clustered:8:levels=2:levels=3': /twice/,
    'clustered-transit': /needs a cap/,
    'clustered-transit:8:levels=2': /Choose from: clusters/,
    'clustered:clusters=grown': /Write clustered:32:clusters=grown/,
    'clustered:8:clusters=grow': /Did you mean "grown"/,
    'clustered:region': /a cap C or the word regions/,
    'clustered:regions:levels=2': /levels=2 needs a cap/,
    'clustered-transit:regions:clusters=grown': /clusters=grown needs a cap/,
  };
  for (const [name, message] of Object.entries(refusals))
    assert.throws(() => algorithmName(name), { name: 'InputError', message });
});

test('the work of a table and of the preparation grows as the sizes say', () => {
  const counted = (side, name) => countWork(loadNetwork(`grid:${side}`), name);
  for (const name of ['clustered:16', 'clustered:16:clusters=grown', 'clustered-transit:16']) {
    const [small, large] = [20, 40].map((side) => counted(side, name));
    // A table has an entry for every node, and a preparation reads every arc at least twice.
    assert.ok(large.work - large.arcsRead > 1600 && large.prepareWork > 2 * 6240, name);
    assert.ok(Math.abs(large.prepareWork / small.prepareWork - 4) < 0.5, name);
  }
  // With one cluster, the inner search is the whole of Dijkstra's. The router then reads its own arcs once more.
  const ring = loadNetwork('ring:30');
  assert.equal(countWork(ring, 'clustered:30').arcsRead, countWork(ring, 'dijkstra').arcsRead + 2);
});
