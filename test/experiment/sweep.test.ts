import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { summarise, sweep, withPareto, withSpeedup } from '../../lib/api/experiment';
import { packageRoot } from '../../lib/common/paths';
import { evaluate } from '../../lib/evaluate/evaluate';
import { algorithmColumns, expandAlgorithms } from '../../lib/experiment/plan/algorithm-axis';
import { openPlan } from '../../lib/experiment/plan/plan-file';
import { routingStudy } from '../../lib/experiment/studies/routing';
import { batchesOf } from '../../lib/experiment/studies/stretch';
import { planPoints } from '../../lib/experiment/plan/points';
import { loadNetwork } from '../../lib/network/load';
import { toRows } from '../../lib/results/rows';
import { algorithmName } from '../../lib/routing/algorithm';
import { expectedRows, needsShared, sharedPath } from '../support/shared';
import { scratchFolder, untimed } from './support';

async function swept(plan, store: string | false = false) {
  const notices = [];
  const rows = toRows(await sweep(plan, { store, onNotice: (text) => notices.push(text) }));
  return { rows, notices: notices.join('\n') };
}

const names = (axes) => expandAlgorithms(axes).map(algorithmName).join(' ');

/** On a ring, always forwards to the neighbour `step` ahead. */
const roundTheRing = (step) => (graph, source) =>
  Array(graph.nodes).fill((source + step() + graph.nodes) % graph.nodes);

test('L and C fill the open places in names', () => {
  assert.equal(
    names({ algorithms: ['dijkstra', 'bfs-dag', 'bfs-dag+ld', 'bfs-pass+ld:7'], L: [1e2, 100, 'auto'] }),
    'dijkstra bfs-dag bfs-dag+ld:100 bfs-dag+ld:auto bfs-pass+ld:7',
  );
  assert.equal(
    names({ algorithms: ['clustered+ld:L', 'hybrid', 'clustered:9'], L: [1, 2], C: [4, 8] }),
    'clustered:4+ld:1 clustered:4+ld:2 clustered:8+ld:1 clustered:8+ld:2 hybrid:4 hybrid:8 clustered:9',
  );
  const mine = { name: 'mine', table: () => [] };
  assert.equal(names({ algorithms: ['exact', 'bfs-dag', mine], L: 5 }), 'exact bfs-dag+ld:5 mine+ld:5');
});

test('an algorithm is split into base, L and C', () => {
  const split = (name) => Object.values(algorithmColumns(name)).slice(1);
  assert.deepEqual(split('clustered:16+ld:0.5'), ['clustered', 0.5, 16]);
  assert.deepEqual(split('bfs-dag+ld:0'), ['bfs-dag', 0, null]);
  assert.deepEqual(split('bfs-dag+ld:auto'), ['bfs-dag', null, null]);
});

test('the bounds of a base are measured together, however large the network', () => {
  const sizesOf = (nodes, plan) => {
    const network = { name: 'any', nodes, arcs: 4 * nodes };
    return batchesOf(network, routingStudy.points(plan, network)).map((batch) => batch.length);
  };
  const plan = { algorithms: ['bfs-dag+ld', 'clustered+ld', 'bfs-dag'], C: [4, 8], L: [1, 2, 3] };
  assert.deepEqual(sizesOf(1000, plan), [10]);
  assert.deepEqual(sizesOf(100_000, plan), [4, 3, 3]);
  assert.deepEqual(sizesOf(1000, { ...plan, L: [...Array(200).keys()] }), [128, 73, 128, 72, 128, 72]);
});

test('mistakes in the algorithms stop a plan', async () => {
  const cases = [
    [{}, /needs "algorithms"/],
    [{ algorithms: ['dijkstra', 'bfs-dog'] }, /Did you mean "bfs-dag"/],
    [{ algorithms: 'bfs-dag+ld' }, /needs "L"/],
    [{ algorithms: 'clustered' }, /needs "C"/],
    [{ algorithms: 'dijkstra', L: 5 }, /gives "L", but no algorithm takes it/],
    [{ algorithms: 'bfs-dag', C: 5 }, /gives "C", but no algorithm takes it/],
    [{ algorithms: 'bfs-dag+ld', L: [5, -1] }, /0 or more/],
    [{ algorithms: [() => [], () => []] }, /Two algorithms are named "custom"/],
    [{ algorithms: [null] }, /An algorithm is a name/],
    [{ algorithms: 'exact', sample: 1 }, /sample size/],
    [{ algorithms: 'exact', cost: 'hops' }, /how to read a file/],
    [{ algorithms: 'exact', study: 'ruoting' }, /Did you mean "routing"/],
    [{ algorithms: ['exact', 'bfs-dag'], seeds: 600_000 }, /more than 1,000,000 points/],
    [{ algorithms: JSON.parse(`${'['.repeat(1e5)}${']'.repeat(1e5)}`) }, /nested more than 32 deep/],
    [{ algorithms: 'exact', version: 2 }, /format version 2.*Update/],
  ];
  for (const [plan, message] of cases) {
    await assert.rejects(swept({ networks: 'grid:3', ...plan }), { name: 'InputError', message });
  }
});

test('a network whose tables cannot fit is refused before a smaller one is measured', async () => {
  const plan = { networks: ['ring:5', 'ring:300000'], algorithms: { name: 'never', table: assert.fail } };
  const real = process.constrainedMemory;
  process.constrainedMemory = () => 2 ** 30;
  await assert
    .rejects(swept(plan), /do not fit in memory.*sample/)
    .finally(() => (process.constrainedMemory = real));
});

test('rows are those of evaluate, sampled or not, beside the parameters', async () => {
  const algorithms = ['bfs-dag', 'bfs-pass+ld:300'];
  const options = { weights: 'discrete', asymmetric: true, sample: 20 } as const;
  const { rows } = await swept({ topologies: 'grid', sizes: [4, 6], seeds: [3], algorithms, ...options });
  assert.deepEqual(
    rows.map((row) => row.sampled),
    [false, false, true, true],
  );
  for (const [index, size] of [4, 6].entries()) {
    for (const [at, direct] of (
      await evaluate(`grid:${size}`, algorithms, { ...options, seed: 3 })
    ).entries()) {
      const row = rows[2 * index + at];
      assert.deepEqual(untimed(row), untimed({ ...row, ...direct }));
      assert.ok(row.referenceSeconds > 0);
    }
  }
  assert.equal(
    Object.keys(rows[0]).slice(0, 10).join(' '),
    'network topology size weights asymmetric algorithm base L C seed',
  );
});

test("a sweep meets the independent replay of the thesis's first grid", needsShared, async () => {
  const { rows } = await swept({
    ...{ networks: 'grid:30', weights: 'discrete', asymmetric: true, rng: 'mt19937-64' },
    ...{ algorithms: ['bfs-dag', 'bfs-pass', 'bfs-pass+ld'], L: [500, 2000] },
  });
  const expected = expectedRows('thesis-replay.csv').filter(
    (row) => row.network === 'grid:30' && row.seed === '0',
  );
  assert.equal(rows.length, 4);
  for (const { algorithm, stretchAvgPct } of rows) {
    assert.ok(
      Math.abs(stretchAvgPct - expected.find((row) => row.algorithm === algorithm).stretchAvgPct) < 2e-4,
    );
  }
});

test('a widened sweep keeps its old rows, and gives the new ones a reference of their own', async () => {
  const store = scratchFolder();
  const plan = { networks: 'grid:5', algorithms: ['dijkstra', 'bfs-dag'] };
  const first = await swept(plan, store);
  const { rows } = await swept({ ...plan, algorithms: [...plan.algorithms, 'exact'] }, store);
  assert.deepEqual(rows.slice(0, 2), first.rows);
  assert.equal(rows[1].referenceSeconds, rows[0].totalSeconds);
  assert.notEqual(rows[2].referenceSeconds, rows[0].totalSeconds);
  const speedup = toRows(withSpeedup(rows))[2].speedup;
  assert.ok(Math.abs((speedup * rows[2].totalSeconds) / rows[2].referenceSeconds - 1) < 1e-12);
});

test('a drift of the machine between two timings of one network is pointed out', () => {
  const remarks = (...times) => routingStudy.remarks(times.map((referenceSeconds) => ({ referenceSeconds })));
  assert.deepEqual(remarks(1, 1.1), []);
  assert.match(remarks(1, 1.5)[0], /up to 50 %/);
});

test('a function that changes through its closure never gets the old result', async () => {
  const store = scratchFolder();
  let step = 1;
  const plan = {
    networks: 'ring:4',
    weights: 'normal',
    asymmetric: true,
    algorithms: roundTheRing(() => step),
  };
  const forward = await swept(plan, store);
  step = -1;
  const backward = await swept(plan, store);
  assert.notEqual(backward.rows[0].stretchAvgPct, forward.rows[0].stretchAvgPct);
  assert.match(backward.notices, /measured anew in every sweep/);
});

test('a versioned function is stored until its version or its text changes', async () => {
  const store = scratchFolder();
  let calls = 0;
  const table = roundTheRing(() => (calls++, 1));
  const isMeasured = async (changes) => {
    const before = calls;
    await swept({ networks: 'ring:4', algorithms: { name: 'round', table, version: 1, ...changes } }, store);
    return calls > before;
  };
  const reworded = { table: (graph, source) => table(graph, source) };
  const outcomes = [];
  for (const changes of [{}, {}, { version: 2 }, reworded, { bound: 3 }, {}])
    outcomes.push(await isMeasured(changes));
  assert.deepEqual(outcomes, [true, false, true, true, true, false]);
});

test('two bound functions of one name and version do not share a result', async () => {
  const store = scratchFolder();
  const ahead = (step, graph, source) => roundTheRing(() => step)(graph, source);
  const stretchOf = async (step) => {
    const algorithms = { name: 'round', version: 1, table: ahead.bind(null, step) };
    const { rows, notices } = await swept({ networks: 'ring:4', asymmetric: true, algorithms }, store);
    assert.match(notices, /measured anew.*bind/);
    return rows[0].stretchAvgPct;
  };
  assert.notEqual(await stretchOf(1), await stretchOf(-1));
});

test('an edited graph is stored as what it has become', async () => {
  const store = scratchFolder();
  const graph = loadNetwork('grid:7', { weights: 'discrete' });
  const before = graph.hash;
  graph.weights.fill(1);
  assert.notEqual(graph.hash, before);
  const stretchOf = async (plan) =>
    (await swept({ ...plan, algorithms: 'bfs-dag' }, store)).rows[0].stretchAvgPct.toFixed(2);
  assert.equal(await stretchOf({ networks: graph }), '0.00');
  assert.equal(await stretchOf({ networks: 'grid:7', weights: 'discrete' }), '13.63');
});

test('a loop is flagged, also when it comes from the store, and is off the front', needsShared, async () => {
  const store = scratchFolder();
  const plan = { networks: sharedPath('networks', 'bfs-pass-loop.csv'), algorithms: ['bfs-pass', 'bfs-dag'] };
  await swept(plan, store);
  const { rows, notices } = await swept(plan, store);
  assert.match(notices, /bfs-pass fails to deliver .*\(2 pairs loop, 0 are dropped\)/);
  assert.deepEqual(withPareto(rows).column('pareto').values, [false, true]);
});

test('the helpers chain on frames', async () => {
  const plan = {
    networks: 'grid:5',
    weights: 'discrete',
    seeds: 2,
    algorithms: ['dijkstra', 'bfs-dag'],
  } as const;
  const frame = await sweep(plan, { store: false });
  const [, first, , second] = toRows(frame);
  const [baseline, summary] = toRows(withPareto(summarise(withSpeedup(frame, 'dijkstra'))));
  assert.deepEqual([baseline.speedup, baseline.pareto, summary.seeds], [1, true, 2]);
  assert.equal(summary.stretchAvgPct, (first.stretchAvgPct + second.stretchAvgPct) / 2);
  // With one degree of freedom t is 12.7062, and the standard error is half the difference.
  const half = (12.7062047 * Math.abs(first.stretchAvgPct - second.stretchAvgPct)) / 2;
  assert.ok(half > 0 && Math.abs(summary.stretchAvgPctCi95 / half - 1) < 1e-7);
});

test('a plan file finds networks beside it, in any encoding, and says where it is broken', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'plan.json');
  writeFileSync(join(folder, 'net.csv'), 'source,target,weight\n0,1,2\n');
  for (const encoding of ['utf8', 'utf16le'] as const) {
    writeFileSync(path, '\ufeff{ "networks": "net.csv", "algorithms": "dijkstra" }', encoding);
    assert.equal((await swept(path)).rows[0].meanDistance, 2);
  }
  writeFileSync(path, '{\n"networks": "grid:3"\n"algorithms": "exact"\n}');
  await assert.rejects(swept(path), { name: 'InputError', message: /plan.json, line 3/ });
  await assert.rejects(swept(join(folder, 'absent.json')), /There is no plan/);
});

test('every example plan is valid', () => {
  const folder = join(packageRoot, 'data', 'plans');
  for (const name of readdirSync(folder)) {
    const { study, plan } = openPlan(join(folder, name));
    assert.ok(planPoints(study, plan, assert.fail).length > 0, name);
  }
});
