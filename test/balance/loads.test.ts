import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { linkLoads, sourceRoute } from '../../lib/balance/loads';
import { loadNetwork } from '../../lib/network/load';
import { forwardingTable } from '../../lib/routing/tables';
import { WEIGHTS, arbitraryGraph, graphOf, seeded } from '../support/graphs';
import { allDistances, followPacket, isClose } from '../support/oracle';
import { arcsOf, ecmpShares, extendedRoute, loadsOf, pairsOf, plainRoute } from './brute-force';

const UNIT = { weights: 'unit' };
const refuses = (work, message) => assert.throws(work, { name: 'InputError', message });
const TENTHS = fc.constantFrom(0.1, 0.2, 0.3);

const numberedGraph = (weights) =>
  arbitraryGraph({ maxNodes: 7, weights }).chain((graph) => {
    const size = { minLength: graph.nodes, maxLength: graph.nodes };
    return fc.tuple(fc.constant(graph), fc.shuffledSubarray([1, 2, 3, 4, 5, 6, 7], size));
  });

function checkSourceRoutes(graph, identifiers, routing, oracle) {
  const distances = allDistances(graph);
  const routes = pairsOf(graph).map(([source, destination]) => {
    const path = sourceRoute(graph, routing, source, destination, { identifiers });
    assert.deepEqual(path, oracle(graph, identifiers, source, destination));
    const length = arcsOf(graph, path).reduce(
      (sum, arc) => sum + graph.weights[arc],
      path.length ? 0 : Infinity,
    );
    assert.ok(isClose(length, distances[source][destination]));
    return { path };
  });
  const loads = linkLoads(graph, routing, { identifiers });
  assert.deepEqual([...loads.routes], loadsOf(graph, routes));
  assert.equal(loads.row.unreachable, routes.filter(({ path }) => path.length === 0).length);
}

test('Extended Dijkstra gives shortest paths, and the same as brute force', () => {
  const graphs = numberedGraph([fc.constant(1), WEIGHTS.tied, WEIGHTS.zeros, WEIGHTS.tenths, TENTHS]);
  fc.assert(
    fc.property(graphs, ([graph, identifiers]) =>
      checkSourceRoutes(graph, identifiers, 'extended-dijkstra', extendedRoute),
    ),
    seeded(200),
  );
  const grid = loadNetwork('grid:4', UNIT);
  checkSourceRoutes(
    grid,
    [...Array(16).keys()].map((node) => (5 * node) % 16),
    'extended-dijkstra',
    extendedRoute,
  );
});

test('plain Dijkstra keeps the path that the textbook loop finds first', () => {
  const graphs = numberedGraph([fc.constant(1), WEIGHTS.tied, TENTHS]);
  fc.assert(
    fc.property(graphs, ([graph, identifiers]) =>
      checkSourceRoutes(graph, identifiers, 'plain-dijkstra', plainRoute),
    ),
    seeded(100),
  );
});

test('equal sums go to the lowest first neighbour, and then to the lowest next node', () => {
  // From 0 to 6 by way of 5: then through 1 and 4, or through 2 and 3.
  const rows = [
    [0, 5],
    [5, 2],
    [2, 3],
    [3, 6],
    [5, 1],
    [1, 4],
    [4, 6],
  ];
  const graph = graphOf(
    7,
    rows.map((link) => [...link, 1]),
  );
  assert.deepEqual(sourceRoute(graph, 'extended-dijkstra', 5, 6), [5, 1, 4, 6]);
  assert.deepEqual(sourceRoute(graph, 'extended-dijkstra', 0, 6), [0, 5, 1, 4, 6]);
  assert.deepEqual(sourceRoute(graph, 'extended-dijkstra', 6, 0), [6, 3, 2, 5, 0]);
});

test('0.1 + 0.2 ties with 0.3, and a real difference of one part in a billion does not', () => {
  const route = (direct) =>
    sourceRoute(
      graphOf(3, [
        [0, 1, 0.1],
        [1, 2, 0.2],
        [0, 2, direct],
      ]),
      'extended-dijkstra',
      0,
      2,
    );
  assert.deepEqual(route(0.3), [0, 1, 2]);
  assert.deepEqual(route(0.3 * (1 - 1e-9)), [0, 2]);
});

test('links at the edge of the tolerance still leave every pair a route', () => {
  const weights = [fc.constantFrom(1, 0, 4e-13, 9e-13, 1.5e-12)];
  const check = (graph) => {
    const unreachable = allDistances(graph)
      .flat()
      .filter((distance) => distance === Infinity).length;
    for (const routing of ['plain-dijkstra', 'extended-dijkstra', 'ecmp']) {
      const { row, routes } = linkLoads(graph, routing);
      assert.equal(row.unreachable, unreachable);
      assert.ok(routes.every(Number.isFinite));
    }
  };
  fc.assert(fc.property(arbitraryGraph({ maxNodes: 12, weights }), check), seeded(150));
});

test('ECMP splits evenly at every router', () => {
  const graphs = arbitraryGraph({
    maxNodes: 7,
    weights: [fc.constant(1), WEIGHTS.tied, WEIGHTS.zeros, TENTHS],
  });
  const check = (graph) => {
    const expected = loadsOf(
      graph,
      pairsOf(graph).flatMap((pair) => ecmpShares(graph, ...pair)),
    );
    linkLoads(graph, 'ecmp').routes.forEach((routes, arc) => assert.ok(isClose(routes, expected[arc])));
  };
  fc.assert(fc.property(graphs, check), seeded(100));
});

test("a table algorithm's loads are those of its delivered packets", () => {
  const careless = (graph, source) =>
    Array.from({ length: graph.nodes }, (_, end) => graph.neighbours(source)[(source + end) % 3]?.node ?? -1);
  const check = (graph, algorithm) => {
    const tables = Array.from({ length: graph.nodes }, (_, router) =>
      forwardingTable(graph, algorithm, router),
    );
    const distances = allDistances(graph);
    const counts = { unreachable: 0, loop: 0, dropped: 0, delivered: 0 };
    const routes = pairsOf(graph).flatMap(([source, end]) => {
      const outcome =
        distances[source][end] === Infinity
          ? 'unreachable'
          : followPacket(graph, tables, source, end).outcome;
      counts[outcome]++;
      const path = [source];
      while (outcome === 'delivered' && path.at(-1) !== end) path.push(tables[path.at(-1)][end]);
      return [{ path }];
    });
    const { row, routes: found } = linkLoads(graph, algorithm);
    assert.deepEqual([...found], loadsOf(graph, routes));
    assert.deepEqual(
      [row.unreachable, row.loops, row.dropped],
      [counts.unreachable, counts.loop, counts.dropped],
    );
  };
  const algorithms = fc.constantFrom('dijkstra', 'bfs-pass', careless);
  fc.assert(fc.property(arbitraryGraph({ maxNodes: 10 }), algorithms, check), seeded(120));
});

test('the ring of four carries exactly 2 routes on every arc, and 1 to 3 under plain Dijkstra', () => {
  assert.deepEqual([...linkLoads('ring:4', 'extended-dijkstra', UNIT).routes], Array(8).fill(2));
  const { row, arcs } = linkLoads('ring:4', 'plain-dijkstra', UNIT);
  const loads = Object.fromEntries(arcs.map(({ from, to, routes }) => [from + to, routes]));
  assert.deepEqual(loads, { '01': 3, 10: 3, 12: 2, 21: 2, 23: 1, 32: 1, 30: 2, '03': 2 });
  assert.deepEqual([row.linkDeviation, row.arcDeviation, row.asymmetryPct], [Math.SQRT2, Math.SQRT1_2, 0]);
});

test('version A counts identifiers from the source, and loads every link of the ring of four 3 to 1', () => {
  const { arcs } = linkLoads('ring:4', 'plain-dijkstra-a', UNIT);
  const loads = Object.fromEntries(arcs.map(({ from, to, routes }) => [from + to, routes]));
  assert.deepEqual(loads, { '01': 3, 10: 1, 12: 3, 21: 1, 23: 3, 32: 1, 30: 3, '03': 1 });
  const fromSource = (graph, identifiers, source, destination) =>
    plainRoute(
      graph,
      identifiers,
      source,
      destination,
      (node) => identifiers[node] + (identifiers[node] < identifiers[source] ? 100 : 0),
    );
  fc.assert(
    fc.property(numberedGraph([fc.constant(1), WEIGHTS.tied]), ([graph, identifiers]) =>
      checkSourceRoutes(graph, identifiers, 'plain-dijkstra-a', fromSource),
    ),
    seeded(50),
  );
});

test('symmetry compares the two directions of a link', () => {
  const clockwise = (graph, source) => Array(graph.nodes).fill((source + 1) % graph.nodes);
  const { row } = linkLoads('ring:4', clockwise, UNIT);
  assert.deepEqual(
    [row.asymmetryPct, row.linkDeviation, row.arcDeviation, row.minRoutes, row.maxRoutes],
    [100, 0, 3, 0, 6],
  );
  assert.deepEqual([row.meanUpRoutes, row.meanDownRoutes], [4.5, 1.5]);
  assert.equal(linkLoads(graphOf(2, []), 'ecmp').row.meanRoutes, null);
});

test('a grid with 35 billion shortest paths between its corners is routed without listing them', () => {
  const side = 20;
  const hops = (2 * side ** 3 * (side ** 2 - 1)) / 3;
  for (const routing of ['extended-dijkstra', 'ecmp']) {
    const { row } = linkLoads(`grid:${side}`, routing, { ...UNIT, identifiers: 'shuffled' });
    assert.ok(isClose(row.meanRoutes * row.arcs, hops));
  }
});

test('bad input is refused by name', () => {
  refuses(() => linkLoads('ring:4', 'extended'), /Unknown algorithm.*extended-dijkstra/);
  refuses(() => linkLoads('ring:4', 'ecmp', { weight: 'unit' }), /Did you mean "weights"/);
  refuses(() => linkLoads('ring:4', 'ecmp', { identifiers: [1, 2, 2, 3] }), /4 different whole numbers/);
  refuses(() => sourceRoute('ring:4', 'ecmp', 0, 1), /source routing/);
});
