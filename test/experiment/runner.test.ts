import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { packageRoot } from '../../lib/common/paths';
import { loadNetwork } from '../../lib/network/load';
import { runStudy } from '../../lib/experiment/run';
import { splitIntoShards } from '../../lib/experiment/plan/shards';
import { seeded } from '../support/graphs';
import { onMachine, scratchFolder, weighingStudy } from './support';

const rowsOf = (plan, options = {}) => runStudy(weighingStudy().study, plan, { store: false, ...options });
const pick = (rows, ...columns) => rows.map((row) => columns.map((column) => row[column]).join(' '));

test('a plan is the product of its axes, and each row is measured on its own network', async () => {
  const rows = await rowsOf({
    ...{ topologies: ['grid', 'ring'], sizes: [3, 4], weights: ['normal', 'discrete'] },
    ...{ asymmetric: [false, true], seeds: [7, 8], factors: [1, 2] },
  });
  assert.equal(new Set(pick(rows, 'network', 'weights', 'asymmetric', 'seed', 'factor')).size, 64);
  assert.equal(
    Object.keys(rows[0]).join(' '),
    'network topology size weights asymmetric factor seed total machine',
  );
  for (const { topology, size, weights, asymmetric, seed, factor, total } of rows) {
    const graph = loadNetwork(`${topology}:${size}`, { weights, asymmetric, seed });
    assert.equal(total, factor * [...graph.weights].reduce((a, b) => a + b));
  }
});

test('sizes may differ by topology, and * marks the size among several parameters', async () => {
  const sizes = { grid: [2, 3], 'multi-homed:5:*': 3 };
  const rows = await rowsOf({ sizes, networks: ['fat-tree:4', 'grid:3', 'multi-homed:6:2'] });
  assert.deepEqual(pick(rows, 'network', 'topology', 'size'), [
    'grid:2 grid 2',
    'grid:3 grid 3',
    'multi-homed:5:3 multi-homed:5:* 3',
    'fat-tree:4 fat-tree 4',
    'multi-homed:6:2 multi-homed:*:2 6',
  ]);
});

test('seeds may be counted, repeats are dropped, and weights with parameters get a label', async () => {
  const weights = ['unit', 'unit', { distribution: 'discrete', values: [1, 9] }];
  assert.deepEqual(pick(await rowsOf({ networks: 'grid:2', weights, seeds: 2 }), 'weights', 'seed'), [
    ...['unit 0', 'unit 1'],
    ...['discrete (values 1/9) 0', 'discrete (values 1/9) 1'],
  ]);
});

test('a mistake anywhere in a plan stops it before any work', async () => {
  const good = { topologies: 'grid', sizes: 3 };
  const cases = [
    [{ topologies: 'fat-tree', sizes: [4, 5] }, /even/],
    [{ ...good, sizes: [3, 1e6] }, /too large/],
    [{ ...good, networks: ['absent.csv'] }, /no file "absent.csv"/],
    [{ ...good, topologies: ['grid', 'gird'] }, /Did you mean "grid"/],
    [{ ...good, topologies: 'grid:3' }, /under "networks"/],
    [{ topologies: 'grid' }, /needs "sizes"/],
    [{ topologies: ['grid', 'ring'], sizes: { grid: 3 } }, /needs "sizes.ring"/],
    [{ ...good, sizes: [] }, /empty list/],
    [{ ...good, seed: 3 }, /Did you mean "seeds"/],
    [{ ...good, seeds: [0, -1] }, /seed must be a whole number/],
    [{ ...good, seeds: 0 }, /counts the seeds/],
    [{ ...good, seeds: 1e9 }, /more than 1,000,000 points/],
    [{ ...good, weights: ['unit', 'gaussian'] }, /Unknown weight distribution/],
    [{ ...good, asymmetric: 'yes' }, /true, false/],
    [{ ...good, rng: 'mt' }, /Unknown random generator/],
    [{ networks: [7] }, /A network is a name/],
    [{}, /names no network/],
    [good, /I from 1 to N/, { shard: '0/2' }],
    [good, /Did you mean "fresh"/, { frehs: true }],
    [good, /number of workers/, { workers: 0 }],
  ];
  for (const [plan, message, options] of cases) {
    const { study, measured } = weighingStudy();
    const store = join(scratchFolder(), 'store');
    await assert.rejects(runStudy(study, plan, { store, ...options }), { name: 'InputError', message });
    assert.deepEqual([measured, existsSync(store)], [[], false]);
  }
});

test('progress rises by estimated cost, and reaches 1 at the end alone', async () => {
  const seen = [];
  const { study } = weighingStudy({ cost: ({ nodes }) => nodes });
  const onProgress = ({ fraction }) => seen.push(fraction);
  await runStudy(study, { topologies: 'ring', sizes: [10, 30] }, { store: false, onProgress });
  assert.deepEqual([...new Set(seen)], [0, 0.25, 0.999, 1]);
});

test('an aborted sweep keeps its finished points', async () => {
  const [store, plan] = [scratchFolder(), { networks: 'grid:3', seeds: 4 }];
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction >= 0.5 && controller.abort();
  const { study, measured } = weighingStudy();
  await assert.rejects(runStudy(study, plan, { store, onProgress, signal: controller.signal }));
  assert.equal(measured.length, 2);
  await runStudy(study, plan, { store });
  assert.deepEqual(measured, ['grid:3 0 1', 'grid:3 1 1', 'grid:3 2 1', 'grid:3 3 1']);
});

test('a study that skips a point is an error, not a short frame', async () => {
  const { study } = weighingStudy({ measure: async () => {} });
  await assert.rejects(runStudy(study, { networks: 'grid:2' }, { store: false }), /unsaved/);
});

test('shards hold every network once and whole, whatever is stored already', async () => {
  const plan = { topologies: 'grid', sizes: [2, 3, 4, 5], seeds: 2, factors: [1, 2, 3] };
  const store = scratchFolder();
  const shards = [];
  for (const shard of ['1/3', '2/3', '3/3']) shards.push(await rowsOf(plan, { shard, store }));
  assert.deepEqual(await rowsOf(plan, { shard: '3/3' }), shards[2]);
  const networks = shards.flatMap((rows) => [...new Set(pick(rows, 'network', 'seed'))]);
  assert.deepEqual([networks.length, new Set(networks).size, shards.flat().length], [8, 8, 24]);
  assert.deepEqual(await rowsOf(plan, { shard: '9/9' }), []);
});

test('a shard times a network again rather than split it between machines', async () => {
  const { study } = weighingStudy({ comparesTimes: true });
  const options = { store: scratchFolder(), shard: '1/1', onNotice() {} };
  await onMachine('first', () => runStudy(study, { networks: 'grid:2' }, options));
  const wider = { networks: 'grid:2', factors: [1, 2] };
  assert.deepEqual(pick(await onMachine('second', () => runStudy(study, wider, options)), 'machine'), [
    'second',
    'second',
  ]);
  assert.deepEqual(pick(await onMachine('third', () => runStudy(study, wider, options)), 'machine'), [
    'second',
    'second',
  ]);
});

test('the fullest shard is within 4/3 of the best split, found by trying all', () => {
  const best = ([cost, ...rest], loads) =>
    cost === undefined
      ? Math.max(...loads)
      : Math.min(...loads.map((load, shard) => best(rest, loads.with(shard, load + cost))));
  const costs = fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1, maxLength: 7 });
  const property = fc.property(costs, fc.integer({ min: 1, max: 3 }), (list, count) => {
    const shards = splitIntoShards(
      list.map((cost) => ({ cost })),
      count,
    );
    const fullest = Math.max(...shards.map((tasks) => tasks.reduce((total, { cost }) => total + cost, 0)));
    assert.equal(new Set(shards.flat()).size, list.length);
    assert.ok(3 * fullest <= 4 * best(list, Array(count).fill(0)));
  });
  fc.assert(property, seeded(100));
});

test('graphs of one name stay apart, and the place of the package stays out of the rows', async () => {
  const graphs = [1, 2].map((seed) => loadNetwork('grid:3', { seed }));
  const file = join(packageRoot, 'data', 'papers', 'nsfnet.json');
  const rows = await rowsOf({ networks: [...graphs, 'grid:3', file] }, { onNotice() {} });
  assert.deepEqual(pick(rows, 'network'), [
    'grid:3 (2)',
    'grid:3 (3)',
    'grid:3',
    join('data', 'papers', 'nsfnet.json'),
  ]);
});
