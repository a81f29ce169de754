import assert from 'node:assert/strict';
import { test } from 'node:test';
import { types } from 'node:util';
import { runInNewContext, runInThisContext } from 'node:vm';
import { countWork } from '../../lib/evaluate/work';
import { loadNetwork } from '../../lib/network/load';
import { withLimitedDijkstra } from '../../lib/routing/algorithm';
import { forwardingTable } from '../../lib/routing/tables';
import { bfsPass } from '../../lib/routing/textbook/bfs-pass';

// Each router has two arcs.
const ring = loadNetwork('ring:20');
const arcsRead = (algorithm) => countWork(ring, algorithm).arcsRead;
const allTo = (hop) => Array(ring.nodes).fill(hop);

test("a user's function has its arcs counted, and no work", () => {
  const mine = (graph, source) => bfsPass(graph, source);
  assert.deepEqual(countWork(ring, mine), { arcsRead: 40, work: null, prepareWork: 0 });
  const ball = arcsRead('bfs-pass+ld:30') - arcsRead('bfs-pass');
  assert.ok(ball > 0);
  assert.equal(arcsRead(withLimitedDijkstra(mine, 30)), 40 + ball);
});

test('every way to read an arc counts', () => {
  const cases = [
    [1, ({ heads, offsets }, source) => allTo(heads[offsets[source]])],
    [1, ({ heads, offsets }, source) => allTo(heads.at(offsets[source] - 40))],
    [2, (graph, source) => allTo(graph.neighbours(source)[0].node)],
    [2, ({ heads, offsets }, source) => allTo(heads.slice(offsets[source], offsets[source + 1])[0])],
    [2, ({ heads, offsets }, source) => allTo([...heads.subarray(offsets[source], offsets[source + 1])][0])],
    [40, ({ weights }) => allTo(Math.max(...weights) > 0 ? -1 : 0)],
    // The graph may come from the closure, or through the preparation.
    [2, (_, source) => allTo(ring.neighbours(source)[0].node)],
    [
      2,
      {
        name: 'other',
        prepare: () => loadNetwork('ring:20'),
        table: (_, at, other) => allTo(other.neighbours(at)[0].node),
      },
    ],
    [
      1,
      {
        name: 'view',
        prepare: (graph) => graph.heads.subarray(0),
        table: (_, at, heads) => allTo(heads[2 * at]),
      },
    ],
  ];
  for (const [expected, algorithm] of cases) assert.equal(arcsRead(algorithm), expected, String(algorithm));
});

test('helpers of every kind are followed, and none of the originals meets the counting arrays', () => {
  const met = new Set();
  const firstHead = (heads, source) => (met.add(types.isProxy(heads)), heads[2 * source]);
  class Base {
    #step = 1;
    get step() {
      return this.#step;
    }
  }
  class Reader extends Base {
    read(graph, source) {
      return firstHead(graph.heads, source * this.step);
    }
  }
  const tools = {
    list: [firstHead],
    byName: new Map([['first', firstHead]]),
    read: (graph, at) => graph.heads[2 * at],
  };
  let [calls, kept] = [0, undefined];
  Object.defineProperty(globalThis, 'fromCell', { value: firstHead });
  const algorithms = [
    (graph, source) => allTo(new Reader().read(graph, source)),
    (graph, source) => allTo(tools.list[0](graph.heads, source)),
    (graph, source) => allTo(tools.byName.get('first')(graph.heads, source)),
    {
      name: 'methods',
      prepare(graph) {
        kept = graph.heads;
      },
      table(_, source) {
        calls++;
        return allTo(firstHead(kept, source));
      },
    },
    // A notebook keeps its names as hidden globals.
    runInThisContext('(graph, source) => Array(20).fill(fromCell(graph.heads, source))'),
    runInNewContext(
      'const hop = (g, s) => read(g, s); (function cell(g, s) { return Array(20).fill(hop(g, s)); })',
      tools,
    ),
  ];
  for (const algorithm of algorithms) assert.equal(arcsRead(algorithm), 1, String(algorithm));
  assert.deepEqual([...met], [false]);
  assert.equal(calls, 2 * 16);
});

test("counting leaves a function's buffers as they were", () => {
  const visits = new Int32Array(1);
  const mine = (graph, source) => (visits[0]++, allTo(graph.heads[2 * source]));
  assert.equal(arcsRead(mine), 1);
  assert.equal(visits[0], 2 * 16);
});

test('arcs that are read unseen give null, not a number that is too low', () => {
  const neighboursOf = (graph) => Array.from({ length: graph.nodes }, (_, node) => graph.neighbours(node));
  const cache = new WeakMap();
  const cached = (graph) => cache.get(graph) ?? cache.set(graph, neighboursOf(graph)).get(graph);
  const unseen = [
    (graph, source) => allTo(cached(graph)[source][0].node),
    { name: 'lists', prepare: neighboursOf, table: (_, source, lists) => allTo(lists[source][0].node) },
    (graph, source) => (graph.neighbours(source), forwardingTable(graph, 'exact', source)),
    (graph, source) => (graph.neighbours(source), allTo(graph.heads.buffer ? -1 : 0)),
    bfsPass.bind(null),
  ];
  for (const algorithm of unseen) assert.equal(arcsRead(algorithm), null, String(algorithm));
});
