// Typed arrays cannot be frozen, so nothing may rest on a graph's staying as it was.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { checkGraph } from '../../lib/graph/check';
import { isTwoWay } from '../../lib/graph/reverse';
import { loadNetwork } from '../../lib/network/load';
import { arbitraryGraph, graphOf, seeded } from '../support/graphs';

const path = () =>
  graphOf(3, [
    [0, 1, 1],
    [1, 2, 1],
  ]);

test('a graph is two-way exactly when every arc has its opposite, also after an edit', () => {
  const property = fc.property(arbitraryGraph({ maxNodes: 6 }), (graph) => {
    const nodes = [...Array(graph.nodes).keys()];
    const hasWayBack = (tail) => graph.neighbours(tail).every(({ node }) => graph.findArc(node, tail) >= 0);
    assert.equal(isTwoWay(checkGraph(graph)), nodes.every(hasWayBack));
  });
  fc.assert(property, seeded());
  const graph = path();
  assert.equal(isTwoWay(graph), true);
  graph.heads[0] = 2;
  assert.equal(isTwoWay(graph), false);
});

test('a label leads to the node that has it now', () => {
  const graph = loadNetwork([{ source: 'a', target: 'b', weight: 1 }], { onNotice() {} });
  assert.equal(graph.node('a'), 0);
  graph.details.labels.reverse();
  assert.equal(graph.node('a'), 1);
});

test('an edit that leaves no valid graph is refused', () => {
  for (const [list, index, value, message] of [
    ['weights', 1, -3, /arc 1 .* costs -3/],
    ['weights', 1, NaN, /arc 1 .* costs NaN/],
    ['weights', 1, -0, /arc 1 .* costs -0/],
    ['weights', 1, Infinity, /arc 1 .* costs Infinity/],
    ['heads', 0, 3, /arc 0 leads to 3/],
    ['heads', 0, 0, /arc 0 leads to 0/],
    ['heads', 2, 0, /arc 2 leads to 0/],
    ['offsets', 3, 9, /offsets/],
  ]) {
    const graph = path();
    graph[list][index] = value;
    assert.throws(() => checkGraph(graph), { name: 'InputError', message });
  }
});
