import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { adjacencyMatrix } from '../../lib/algebra/adjacency';
import { decompose } from '../../lib/algebra/decompose';
import { HYBRIDS, solveHybrid } from '../../lib/algebra/hybrid';
import { measureHybrid } from '../../lib/algebra/measure';
import { builtFile } from '../../lib/common/paths';
import { loadNetwork } from '../../lib/network/load';
import { hybridPaper } from '../../lib/papers/hybrid';
import { runStudy } from '../../lib/experiment/run';
import { hybridStudy } from '../../lib/experiment/studies/hybrid';
import { regionsOf } from '../../lib/routing/clusters/regions';
import { shortestDistances } from '../../lib/routing/tables';
import { isClose } from '../support/oracle';
import { needsShared, sharedPath } from '../support/shared';

const refuses = (work, message) => assert.throws(work, { name: 'InputError', message });
const { example, stated } = hybridPaper();

test("the five-node example gives the paper's printed A*", () => {
  const [matrix, regions] = [adjacencyMatrix(example), regionsOf(example)];
  const parts = decompose(matrix, regions);
  const listed = (part) =>
    part
      .entries()
      .map(({ from, to, weight }) => `${from}${to}:${weight}`)
      .join(' ');
  assert.equal(listed(parts.boundary), '14:1 24:3 25:2 41:1 42:3 52:2');
  assert.equal(listed(parts.transit), '12:6 21:6 45:7 54:7');
  assert.deepEqual(parts.closure.toArrays(), stated.closure);
  for (const hybrid of HYBRIDS)
    assert.deepEqual(solveHybrid(matrix, regions, hybrid).toArrays(), stated.closure);
});

test('the built package, which is CommonJS, gives it too', () => {
  const built = createRequire(__filename)(builtFile('index.js'));
  const graph = built.hybridPaper().example;
  for (const hybrid of built.HYBRIDS) {
    const routes = built.solveHybrid(built.adjacencyMatrix(graph), built.regionsOf(graph), hybrid);
    assert.deepEqual(routes.toArrays(), stated.closure);
  }
});

test('the BRITE network, split by AS, equals direct Dijkstra', needsShared, () => {
  const graph = loadNetwork(sharedPath('networks', 'brite-topdown.brite'), { cost: 'length', onNotice() {} });
  const regions = regionsOf(graph);
  assert.equal(new Set(regions).size, 30);
  const rows = solveHybrid(adjacencyMatrix(graph), regions, 'D-over-D').toArrays();
  rows.forEach((row, source) => {
    assert.ok(shortestDistances(graph, source).every((distance, end) => isClose(row[end], distance, 1e-12)));
  });
});

test('regions come from lists of labels, a function of the label, or a cluster cap', () => {
  assert.deepEqual(regionsOf(example, { west: ['1', '2', '3'], east: ['4', '5'] }), [
    'west',
    'west',
    'west',
    'east',
    'east',
  ]);
  assert.deepEqual(
    regionsOf(example, (label) => Number(label) % 2),
    [1, 0, 1, 0, 1],
  );
  // The lightest links are 1-4 and 2-5.
  assert.deepEqual(regionsOf(example, 2), [0, 1, 2, 0, 1]);
  refuses(() => regionsOf(example, { west: ['1', '2', '3'], east: ['4'] }), /"5" is in no region/);
  refuses(() => regionsOf(example, { west: ['1'], east: ['1'] }), /in both/);
  refuses(() => regionsOf(example, 'as'), /no rule/);
  refuses(() => regionsOf(loadNetwork('grid:3')), /has no AS numbers.*cluster cap/);
});

test('a sweep gives the counts of a direct measurement, for own regions and for clusters', async () => {
  const graph = loadNetwork('two-level:3:6');
  for (const C of [undefined, 4]) {
    const rows = await runStudy(hybridStudy, { networks: 'two-level:3:6', C, repeats: 1 }, { store: false });
    assert.deepEqual(
      rows.map((row) => row.hybrid),
      HYBRIDS,
    );
    for (const row of rows) {
      const { total } = measureHybrid(adjacencyMatrix(graph), regionsOf(graph, C), row.hybrid, {
        repeats: 1,
      });
      assert.deepEqual(
        [row.regions, row.operations, row.entries],
        [total.regions, total.operations, total.entries],
      );
    }
  }
  await assert.rejects(runStudy(hybridStudy, { networks: 'grid:3' }, { store: false }), /cluster cap C/);
});

test("D-over-D's memory is least within the paper's 4 to 9 regions when a link record weighs 10 routes", async () => {
  const counts = [1, 2, 5, 10];
  const networks = counts.map((count) => `two-level:${count}:${100 / count}`);
  const plan = { networks, seeds: 5, hybrids: 'D-over-D', linkRecordWeight: [1, 10], repeats: 1 };
  const rows = await runStudy(hybridStudy, plan, { store: false });
  const leastAt = (weight) => {
    const totals = counts.map((count) =>
      rows
        .filter((row) => row.regions === count && row.linkRecordWeight === weight)
        .reduce((sum, row) => sum + row.entries, 0),
    );
    return counts[totals.indexOf(Math.min(...totals))];
  };
  assert.deepEqual([leastAt(1), leastAt(10)], [2, 5]);
  assert.ok(rows.every((row) => typeof row.timeSteady === 'boolean'));
});
