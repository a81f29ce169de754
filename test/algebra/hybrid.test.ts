import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { adjacencyMatrix } from '../../lib/algebra/adjacency';
import { closure } from '../../lib/algebra/closure';
import { hybridCostModel } from '../../lib/algebra/cost-model';
import { decompose } from '../../lib/algebra/decompose';
import { HYBRIDS, solveHybrid } from '../../lib/algebra/hybrid';
import { measureHybrid } from '../../lib/algebra/measure';
import { loadNetwork } from '../../lib/network/load';
import { graphOf, seeded } from '../support/graphs';
import { isClose } from '../support/oracle';
import { METRICS, matrixOf, partitionedGraph, plainClosure, rounded } from './support';

const refuses = (work, message) => assert.throws(work, { name: 'InputError', message });

function checkTheorem(graph, regions, metric) {
  const matrix = matrixOf(graph, metric);
  const paths = plainClosure(graph, metric);
  assert.deepEqual(rounded(decompose(matrix, regions).closure.toArrays()), rounded(paths));
  const external = [0, graph.nodes - 1].map((node) => ({
    node,
    destination: 'outside',
    weight: metric.weigh(3, node, 1),
  }));
  const expected = paths.map((row) => [
    ...row,
    metric.plus(...external.map(({ node, weight }) => metric.times(row[node], weight))),
  ]);
  for (const hybrid of HYBRIDS) {
    assert.deepEqual(
      rounded(solveHybrid(matrix, regions, hybrid, external).toArrays()),
      rounded(expected),
      hybrid,
    );
  }
}

for (const metric of METRICS) {
  test(`the theorem and all four hybrids hold over ${metric.name ?? metric.semiring}`, () => {
    fc.assert(
      fc.property(partitionedGraph(), ([graph, regions]) => checkTheorem(graph, regions, metric)),
      seeded(60),
    );
    const twoLevel = loadNetwork('two-level:3:8', { asymmetric: true });
    checkTheorem(twoLevel, twoLevel.details.regions, metric);
  });
}

test('the theorem holds where plus is a union and not a choice', () => {
  // Bit k of a weight: some path admits class k on every arc.
  const classes = { name: 'classes', zero: 0, one: 7, plus: (a, b) => a | b, times: (a, b) => a & b };
  const metric = { ...classes, semiring: classes, weigh: (_, tail, head) => 1 + ((3 * tail + head) % 7) };
  fc.assert(
    fc.property(partitionedGraph(), ([graph, regions]) =>
      assert.deepEqual(
        decompose(matrixOf(graph, metric), regions).closure.toArrays(),
        plainClosure(graph, metric),
      ),
    ),
    seeded(40),
  );
});

test('the head of a one-way arc between regions is a border node', () => {
  const chain = adjacencyMatrix(
    graphOf(
      5,
      [0, 1, 2, 3].map((tail) => [tail, tail + 1, 1]),
      true,
    ),
  );
  const parts = decompose(chain, ['a', 'b', 'b', 'b', 'c']);
  assert.deepEqual(parts.borders, [0, 1, 3, 4]);
  assert.deepEqual(parts.transit.entries(), [{ from: '1', to: '3', weight: 2 }]);
  assert.ok(parts.closure.equals(closure(chain)));
});

test('space and operations on a line of six in two regions are as the definitions give', () => {
  const line = adjacencyMatrix(
    graphOf(
      6,
      [0, 1, 2, 3, 4].map((tail) => [tail, tail + 1, 1]),
    ),
  );
  const measure = (hybrid) => measureHybrid(line, [0, 0, 0, 1, 1, 1], hybrid, { repeats: 1 });
  const entries = (hybrid) => measure(hybrid).stages.map((stage) => stage.entries);
  // Link state: 3 nodes and 4 arcs; 2 nodes and 2 arcs; 2 x 2 exported routes; 6 imported routes.
  assert.deepEqual(entries('D-over-D'), [7, 4, 4, 6]);
  // Path vector: 2 neighbours and 3 routes; 1 neighbour and 2 routes; 4 routes; 6 routes.
  assert.deepEqual(entries('B-over-B'), [5, 3, 4, 6]);
  assert.deepEqual(entries('B-over-D'), [7, 3, 4, 6]);
  const weighted = (hybrid) =>
    measureHybrid(line, [0, 0, 0, 1, 1, 1], hybrid, { repeats: 1, linkRecordWeight: 10 }).stages.map(
      (stage) => stage.entries,
    );
  assert.deepEqual(
    [weighted('D-over-D'), weighted('B-over-B')],
    [
      [70, 40, 4, 6],
      [23, 12, 4, 6],
    ],
  );
  const { total, stages, nodes } = measure('D-over-D');
  assert.deepEqual(stages.map((stage) => stage.operations).slice(1), [2, 4, 6]);
  assert.deepEqual(
    [total.regions, total.borders, total.coreArcs, total.entries, total.pathEntries],
    [2, 2, 2, 21, 0],
  );
  assert.deepEqual(
    nodes.map((node) => node.entries),
    [13, 13, 15, 15, 13, 13],
  );
  assert.ok(nodes.every((node) => node.micros > 0 && node.micros <= total.micros * (1 + 1e-9)));
  // The end of a region holds paths of 0, 1 and 2 hops.
  assert.equal(measure('B-over-B').stages[0].pathEntries, 3);
});

test('the cost model gives Tables 1 to 4 at n = 100, m = 5, d = 5, c = 2', () => {
  // Regions have 20 nodes and 100 arcs; the core has 10 nodes and 25 + 10 arcs.
  const [inRegion, inCore] = [20 * Math.log(20) + 100, 10 * Math.log(10) + 35];
  const expected = {
    'D-over-D': [inRegion + inCore + 400, 565, inRegion + inCore + 400, 565],
    'B-over-D': [inRegion + 200 + 5500, 435, inRegion + 200 + 500 + 1000, 435],
    'D-over-B': [12000 + inCore + 200, 370, 2000 + 1000 + inCore + 200, 370],
    'B-over-B': [17500, 140, 4500, 240],
  };
  const rows = hybridCostModel({ regions: 5 });
  assert.deepEqual(
    rows.map((row) => row.hybrid),
    Object.keys(expected),
  );
  for (const { hybrid, time, space, timeByStages, spaceByStages } of rows) {
    [time, space, timeByStages, spaceByStages].forEach((value, at) =>
      assert.ok(isClose(value, expected[hybrid][at]), `${hybrid}: ${value} against ${expected[hybrid][at]}`),
    );
  }
});

test('bad input is refused by name', () => {
  const pair = graphOf(2, [[0, 1, 1]]);
  const matrix = adjacencyMatrix(pair);
  const counting = { name: 'counting', zero: 0, one: 1, plus: (a, b) => a + b, times: (a, b) => a * b };
  refuses(() => solveHybrid(matrix, [0], 'D-over-D'), /each of the 2 nodes/);
  refuses(() => solveHybrid(matrix, [0, undefined], 'D-over-D'), /region of node "1"/);
  refuses(() => solveHybrid(matrix, [0, 1], 'D-over-C'), /Unknown hybrid/);
  refuses(() => decompose(adjacencyMatrix(pair, counting), [0, 1]), /a ⊕ a = a/);
  refuses(() => measureHybrid(matrix, [0, 1], 'D-over-D', { repeat: 2 }), /Did you mean "repeats"/);
  refuses(() => hybridCostModel({ regions: 51 }), /from 1 to 50/);
});
