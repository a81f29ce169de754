import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { mean } from '../../../lib/common/statistics';
import { loadNetwork } from '../../../lib/network/load';
import { breadthFirstSubgraph } from '../../../lib/network/generate/subgraph';
import { parseTopology } from '../../../lib/network/generate/topologies';
import { arbitraryGraph, graphOf, seeded } from '../../support/graphs';
import { allDistances } from '../../support/oracle';

const unit = (name) => loadNetwork(name, { weights: 'unit' });
const nodesOf = (graph) => [...Array(graph.nodes).keys()];
const linksOf = (name) => {
  const { tails, heads } = parseTopology(name).links(0);
  return tails.map((tail, link) => `${tail}-${heads[link]}`).join(' ');
};

/** Whether `members` hang together, with the direction of arcs ignored. */
function isConnected(graph, members = nodesOf(graph)) {
  const reached = new Set([members[0]]);
  for (const node of reached) {
    for (const other of members)
      if (graph.findArc(node, other) >= 0 || graph.findArc(other, node) >= 0) reached.add(other);
  }
  return reached.size === members.length;
}

test("the thesis's topologies have its numbering and link order", () => {
  assert.equal(linksOf('grid:3'), '0-3 0-1 1-4 1-2 2-5 3-6 3-4 4-7 4-5 5-8 6-7 7-8');
  assert.equal(linksOf('dual-homed:3'), '0-2 0-3 0-4 1-2 1-3 1-4');
  assert.equal(linksOf('fat-tree:2'), '1-0 2-0 1-3 2-4 3-5 4-6');
  const fatTree = linksOf('fat-tree:4').split(' ');
  const firstOfEachTier = [0, 16, 32].map((link) => fatTree.slice(link, link + 5).join(' '));
  assert.deepEqual(firstOfEachTier, [
    '4-0 4-1 5-2 5-3 6-0',
    '4-12 4-13 5-12 5-13 6-14',
    '12-20 12-21 13-22 13-23 14-24',
  ]);
});

test('mean hop counts meet their closed forms', () => {
  const meanHops = (name, isCounted = () => true) => {
    const rows = allDistances(unit(name));
    return mean(
      rows.flatMap((row, from) => row.filter((_, to) => from !== to && isCounted(from) && isCounted(to))),
    );
  };
  const cases = [
    [meanHops('grid:7'), (2 * 7) / 3],
    [meanHops('ring:9'), (9 + 1) / 4],
    [meanHops('ring:10'), 10 ** 2 / (4 * 9)],
    [meanHops('multi-homed:6:3'), 2 - (2 * 6 * 3) / (9 * 8)],
    // Of a server's 53 peers, 2 share its switch and 6 more its pod.
    [meanHops('fat-tree:6', (node) => node >= 45), (2 * 2 + 6 * 4 + 45 * 6) / 53],
  ];
  for (const [measured, expected] of cases)
    assert.ok(Math.abs(measured - expected) < 1e-12, `${measured} for ${expected}`);
});

test('every topology is connected, and has the size that it announces', () => {
  const names = [
    ...['grid:5', 'dual-homed:1', 'multi-homed:5:3', 'fat-tree:4', 'ring:3'],
    ...['1', '2', '60', '60:1', '60:1.22', '60:3.5', '9:100'].flatMap((size) => [
      `waxman:${size}`,
      `barabasi-albert:${size}`,
    ]),
    ...['1:1', '1:40', '40:1', '2:2', '6:9', `7:${100 / 7}`, '30:1.5'].map((size) => `two-level:${size}`),
  ];
  for (const name of names) {
    for (const seed of [0, 1, 2]) {
      const [graph, { nodes, arcs }] = [loadNetwork(name, { seed }), parseTopology(name)];
      assert.deepEqual([graph.nodes, graph.arcs, isConnected(graph)], [nodes, arcs, true], name);
    }
  }
  assert.equal(unit('waxman:100').arcs, 2 * (2 * 100 - 3));
  assert.equal(unit('barabasi-albert:5000:1.22').arcs, 2 * Math.floor(4999 * 1.22));
});

test('the seed alone decides the shape', () => {
  for (const name of ['waxman:50', 'barabasi-albert:50', 'two-level:5:10']) {
    assert.deepEqual(loadNetwork(name, { weights: 'discrete', rng: 'mt19937-64' }).heads, unit(name).heads);
    assert.notDeepEqual(loadNetwork(name, { seed: 1 }).heads, unit(name).heads);
  }
});

test('Barabasi-Albert degrees follow 2m(m + 1) / k(k + 1)(k + 2)', () => {
  const graph = unit('barabasi-albert:20000');
  for (const k of [2, 3, 4, 8]) {
    const share = mean(nodesOf(graph).map((node) => Number(graph.degree(node) === k)));
    assert.ok(Math.abs(share - 12 / (k * (k + 1) * (k + 2))) < 0.01, `${share} have degree ${k}`);
  }
});

test('Waxman links are as long as their odds predict', () => {
  const { tails, heads, details } = parseTopology('waxman:1500:1').links(0);
  const at = details.coordinates;
  const distance = (a, b) => Math.hypot(at[2 * a] - at[2 * b], at[2 * a + 1] - at[2 * b + 1]);
  const predicted = tails.map((node) => {
    const lengths = Array.from({ length: node }, (_, earlier) => distance(node, earlier));
    const odds = lengths.map((length) => Math.exp(-length / (0.2 * Math.SQRT2)));
    return mean(lengths.map((length, earlier) => length * odds[earlier])) / mean(odds);
  });
  const measured = mean(tails.map((node, link) => distance(node, heads[link])));
  assert.ok(Math.abs(measured - mean(predicted)) < 0.02, `${measured} for ${mean(predicted)}`);
});

test('two-level regions are connected and of even size', () => {
  for (const count of [1, 3, 7, 51, 100]) {
    const graph = unit(`two-level:${count}:${100 / count}`);
    assert.equal(graph.details.regions.length, 100);
    for (let region = 0; region < count; region++) {
      const members = nodesOf(graph).filter((node) => graph.details.regions[node] === region);
      assert.ok(Math.abs(members.length - 100 / count) < 1 && isConnected(graph, members));
    }
  }
});

test('bad parameters are refused by name', () => {
  const cases = [
    ['grid:1', /side S must be a whole number of at least 2/],
    ['grid:3:3', /should have the form grid:S/],
    ['grid:100000', /too large/],
    ['fat-tree:5', /must be even/],
    ['ring:2', /at least 3/],
    ['waxman:2.5', /whole number/],
    ['barabasi-albert:10:0.5', /from 1 to 100/],
    ['two-level:4', /two-level:REGIONS:SIZE/],
    ['two-level:4:0', /size must be a number of at least 1/],
    ['waxmann:10', /Did you mean "waxman"/],
  ];
  for (const [name, message] of cases)
    assert.throws(() => loadNetwork(name), { name: 'InputError', message });
});

test('a subgraph is connected, and has exactly the arcs among its nodes', () => {
  const property = (graph, seed) => {
    const size = 1 + (seed % graph.nodes);
    let part;
    try {
      part = breadthFirstSubgraph(graph, size, seed);
    } catch (error) {
      const largest = Number(/at most (\d+)/.exec(error.message)[1]);
      assert.ok(largest < size);
      part = breadthFirstSubgraph(graph, largest, seed);
    }
    const members = nodesOf(part).map((node) => graph.node(part.label(node)));
    assert.ok(isConnected(part));
    members.forEach((member, node) => {
      const arcs = part.neighbours(node).map((arc) => ({ ...arc, node: members[arc.node] }));
      assert.deepEqual(
        arcs,
        graph.neighbours(member).filter((arc) => members.includes(arc.node)),
      );
    });
  };
  fc.assert(fc.property(arbitraryGraph(), fc.nat(99), property), seeded(100));
});

test('a subgraph is the ball around its start, in a component that is large enough', () => {
  const ball = breadthFirstSubgraph(unit('grid:5'), 5, 0, 12);
  assert.deepEqual(ball.details.labels, ['7', '11', '12', '13', '17']);
  assert.deepEqual([...ball.details.coordinates], [2, 3, 1, 2, 2, 2, 3, 2, 2, 1]);
  const sparse = graphOf(
    50,
    [
      [20, 30, 1],
      [40, 30, 1],
    ],
    true,
  );
  assert.deepEqual(breadthFirstSubgraph(sparse, 3, 0).details.labels, ['20', '30', '40']);
});
