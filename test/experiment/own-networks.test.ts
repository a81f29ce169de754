import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evaluate } from '../../lib/evaluate/evaluate';
import { runStudy } from '../../lib/experiment/run';
import { randomStream } from '../../lib/common/random';
import { loadNetwork } from '../../lib/network/load';
import { scratchFolder, weighingStudy } from './support';

const tree = (size, random) =>
  Array.from({ length: size - 1 }, (_, node) => [node + 1, Math.floor(random() * (node + 1))]);
const path = (size) => Array.from({ length: size - 1 }, (_, node) => [node, node + 1, node + 1]);
const quiet = { store: false, onNotice() {} };
const columns = (rows, ...keys) => rows.map((row) => keys.map((key) => row[key]).join(' '));

test('a topology draws from the stream of its seed, whatever the weights', () => {
  const graph = loadNetwork({ topology: tree, size: 30 }, { seed: 4 });
  assert.deepEqual([graph.name, graph.nodes, graph.arcs], ['tree:30', 30, 58]);
  for (const [from, to] of tree(30, randomStream(4, 'topology'))) assert.ok(graph.findArc(from, to) >= 0);
  const unit = loadNetwork({ topology: tree, size: 30 }, { seed: 4, weights: 'unit' });
  assert.deepEqual([...unit.heads], [...graph.heads]);
});

test("a copy of a built-in topology or weight law gives the built-in's graph", () => {
  const cycle = (size) => Array.from({ length: size }, (_, node) => [node, (node + 1) % size]);
  const options = { seed: 2, asymmetric: true };
  assert.equal(loadNetwork({ topology: cycle, size: 9 }, options).hash, loadNetwork('ring:9', options).hash);
  const coin = (random) => (random() < 0.5 ? 1 : 10);
  assert.equal(
    loadNetwork('grid:5', { ...options, weights: coin }).hash,
    loadNetwork('grid:5', { ...options, weights: { distribution: 'discrete', values: [1, 10] } }).hash,
  );
});

test('costs, names and directions are kept, and a law knows its link', async () => {
  const [row] = await evaluate({ topology: path, size: 3 }, ['dijkstra'], { workers: 1 });
  assert.deepEqual([row.network, row.meanDistance], ['path:3', 2]);
  const star = {
    name: 'star',
    directed: true,
    links: () =>
      new Set([
        ['hub', 'a'],
        ['hub', 7],
      ]),
  };
  const graph = loadNetwork({ topology: star, size: 2 }, { weights: (_, from, to) => 10 * from + to });
  assert.deepEqual(
    [graph.details.labels, [...graph.weights]],
    [
      ['hub', 'a', '7'],
      [1, 2],
    ],
  );
});

test('sizes and seeds of a topology become columns, beside a built-in one', async () => {
  const plan = { topologies: [tree, path, 'ring'], sizes: { tree: [4, 5, 6], path: 4, ring: 3 }, seeds: 3 };
  const rows = await runStudy(weighingStudy().study, plan, quiet);
  const expected = [
    'tree:4 tree 4 normal',
    'tree:5 tree 5 normal',
    'tree:6 tree 6 normal',
    'path:4 path 4 given',
    'ring:3 ring 3 normal',
  ];
  assert.deepEqual(
    columns(rows, 'network', 'topology', 'size', 'weights', 'seed'),
    expected.flatMap((start) => [0, 1, 2].map((seed) => `${start} ${seed}`)),
  );
  assert.equal(rows[9].total, 12);
});

test('named lists of links and weight laws are named in the rows', async () => {
  const double = () => 2;
  const networks = [
    { name: 'east/west', links: [['A', 'B', 3]] },
    { name: 'pair', links: path(3) },
  ];
  const rows = await runStudy(
    weighingStudy().study,
    { networks, weights: [double, { name: 'five', weight: () => 5 }] },
    quiet,
  );
  assert.deepEqual(columns(rows, 'network', 'topology', 'size', 'weights', 'total'), [
    'east/west east/west 2 double 4',
    'east/west east/west 2 five 10',
    'pair pair 3 double 8',
    'pair pair 3 five 20',
  ]);
});

test('results are stored only with a version, and never for another graph', async () => {
  const store = scratchFolder();
  const run = async (weights, topologies = 'ring') => {
    const [{ study, measured }, notices] = [weighingStudy(), []];
    const [{ total }] = await runStudy(
      study,
      { topologies, sizes: 4, seeds: 2, weights },
      { store, onNotice: (text) => notices.push(text) },
    );
    return [measured.length, total, notices.length];
  };
  let cost = 1;
  const weight = () => cost;
  assert.deepEqual(
    [await run(weight), await run(weight)],
    [
      [2, 8, 1],
      [2, 8, 1],
    ],
  );
  const law = { name: 'flat', weight, version: 1 };
  assert.deepEqual(
    [await run(law), await run(law), await run({ ...law, version: 2 })],
    [
      [2, 8, 0],
      [0, 8, 0],
      [2, 8, 0],
    ],
  );
  cost = 3;
  assert.deepEqual(await run(law), [2, 24, 0]);
  assert.deepEqual(
    [await run(law, tree), await run(law, tree)],
    [
      [2, 18, 1],
      [2, 18, 1],
    ],
  );
  const kept = { name: 'tree', links: tree, version: 'a' };
  assert.deepEqual(
    [await run(law, kept), await run(law, kept)],
    [
      [2, 18, 0],
      [0, 18, 0],
    ],
  );
});

test('mistakes are refused with their remedy', async () => {
  let calls = 0;
  const own = (links) => ({ topologies: { name: 'mine', links }, sizes: 3 });
  for (const [plan, message] of [
    [own(() => undefined), /mine:3 must return links/],
    [own(() => [[0, 1.5]]), /mine:3: link 0 is \[0,1.5\]/],
    [
      own(() => [
        [0, 1, 2],
        [1, 2],
      ]),
      /Give all a cost, or none/,
    ],
    [own(() => [[0, 1, -1]]), /costs -1/],
    [own(() => [[0, 1, ++calls]]), /came out differently.*"random"/],
    [{ topologies: { name: 'grid', links: tree }, sizes: 3 }, /built-in topology/],
    [{ topologies: [tree, { name: 'tree', links: path }], sizes: 3 }, /Two topologies are named "tree"/],
    [{ topologies: { name: 'a', links: tree, versoin: 1 }, sizes: 3 }, /Did you mean "version"/],
    [{ topologies: tree }, /needs "sizes"/],
    [{ networks: tree }, /under "topologies"/],
    [{ networks: [[['A', 'B']]] }, /\{ name, links \}/],
    [{ networks: 'ring:3', weights: () => NaN }, /custom gave NaN for the link from 0 to 1/],
    [{ networks: 'ring:3', weights: [() => 1, () => 2] }, /Two weight laws are named "custom"/],
  ]) {
    await assert.rejects(runStudy(weighingStudy().study, plan, quiet), { name: 'InputError', message });
  }
});
