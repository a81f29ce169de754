import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { importSummary, networkFiles } from '../../lib/index';
import { dataPath } from '../../lib/common/workspace';
import { loadNetwork } from '../../lib/network/load';
import { READ_FLAGS } from '../../lib/network/read/options';
import { toFrame } from '../../lib/present/frame';
import { SAMPLES } from './read/samples';
import { assertLinks, assertRefused, folder, load, noticesOf, read } from './read/support';

test('links come from lists and DataFrames', () => {
  const objects = [
    { from: 'A', to: 'B', cost: 0.1 },
    { to: 'C', from: 'B', cost: 2 },
  ];
  const rows = objects.map(({ from, to, cost }) => [from, to, cost]);
  for (const links of [objects, rows, [['src', 'dst', 'metric'], ...rows], toFrame(objects)]) {
    assertLinks(load(links), 'A-B:0.1', 'B-C:2');
  }
  assertLinks(load([[1, 0]], { directed: true }), '1>0:1');
  assertRefused(() => load([rows[0], ['B', 'C', -1]]), /links, index 1: the cost -1 .* is negative/);
  assertRefused(() => load([['A', 'B', 'far']]), /index 0: the cost "far" .* is not a number/);
  assertRefused(() => load([rows[0], 'B,C']), /index 1: expected a link/);
  assertRefused(() => load([rows[0], ['B', null]]), /index 1: .* has no target/);
  assertRefused(() => load([]), /no nodes or links/);
  assertRefused(() => load(30), /A network is a name/);
});

test('any network can be named', () => {
  const lab = load([['A', 'B', 3]], { name: 'lab' });
  assert.equal(lab.name, 'lab');
  assert.match(noticesOf(lab), /^lab: read 2 nodes/);
  assertRefused(() => load([['A', 'B', -1]], { name: 'lab' }), /^lab, index 0/);
  assert.equal(load(lab, { name: 'lab' }), lab);
  const renamed = load(lab, { name: 'other' });
  assert.deepEqual([lab.name, renamed.name, importSummary(renamed).links], ['lab', 'other', 1]);
  assertLinks(renamed, 'A-B:3');
  assert.equal(load('grid:2', { name: 'square' }).name, 'square');
  assert.equal(read('a,b', { name: 'pair' }).name, 'pair');
  for (const name of ['', 3, 'a\nb']) assertRefused(() => load(lab, { name }), /must be one line of text/);
});

test('notices go to onNotice, or else to standard error, and can be read back', (t) => {
  const printed = t.mock.method(console, 'error', () => {});
  const heard = [];
  const graph = loadNetwork([['A', 'B']], { onNotice: (message) => heard.push(message) });
  assert.deepEqual(heard, [
    'links: read 2 nodes and 1 link (list). Costs: hop count, since the links have no cost.',
  ]);
  assert.deepEqual(importSummary(graph).notices, heard);
  assert.equal(printed.mock.callCount(), 0);
  loadNetwork([['A', 'B']]);
  assert.deepEqual(printed.mock.calls[0].arguments, heard);
  assertRefused(() => importSummary(load('grid:2')), /Only a graph that loadNetwork read/);
});

test('an option that cannot apply is not ignored', () => {
  assertRefused(() => load('grid:3', { cost: 'hops' }), /--cost .* grid:3 is generated/);
  assertRefused(() => load('grid:3', { directed: true }), /--directed .* does not apply/);
  assertRefused(() => read('a,b', { asymmetric: true }), /--asymmetric .* add --weights/);
  assertRefused(() => read('a,b', { rng: 'mt19937-64' }), /--rng .* add --weights/);
  assertRefused(() => read('a,b', { referenceBandwidth: 10 }), /serves only --cost ospf/);
  assertRefused(() => read('a,b', { geographic: true }), /have no coordinates/);
  assertRefused(() => read(SAMPLES.GML, { delimiter: ';' }), /is GML, not an edge list/);
  assertRefused(() => load([['a', 'b']], { encoding: 'gbk' }), /do not come from a file/);
  assertRefused(() => load(read('a,b,2'), { cost: 'hops' }), /already loaded/);
  assert.match(noticesOf(read('a,b,2', { cost: '3', weights: 'unit' })), /--cost .* has no effect/);
  assert.equal(load('grid:3', { directed: false, cost: undefined }).nodes, 9);
});

test('bad options and paths are named', () => {
  assertRefused(() => load('grid:3', { weight: 'unit' }), /Did you mean "weights"/);
  assertRefused(() => read('a,b', { directed: 'yes' }), /true or false/);
  assertRefused(() => read('a,b', { defaultCost: -1 }), /--default-cost .* at least 0/);
  assertRefused(() => read('a,b', { format: 'graphm' }), /Did you mean "graphml"/);
  assertRefused(() => load('missing.csv'), /There is no file "missing.csv"/);
  assertRefused(() => load(folder), /this is a folder/);
});

test('weights replace the costs of a file, even broken ones, or of a graph', () => {
  const text = 'a,b,-1\nb,c,\nb,a,7\n';
  assertLinks(read(text, { weights: 'unit' }), 'a-b:1', 'b-c:1');
  assert.equal(new Set(read(text, { weights: 'normal' }).weights).size, 2);
  assert.equal(new Set(read(text, { weights: 'normal', asymmetric: true }).weights).size, 4);

  const options = { weights: 'discrete', seed: 3 };
  const graph = load('grid:4', options);
  assert.equal(load(graph, options), graph);
  assert.equal(load(graph, { seed: 9 }), graph);
  assert.equal(load(graph, { weights: 'unit' }).hash, load('grid:4', { weights: 'unit' }).hash);
});

test('a graph whose weights were edited has them drawn again', () => {
  const options = { weights: 'discrete', seed: 3 };
  const graph = load('grid:4', options);
  graph.weights.fill(1);
  assert.deepEqual(new Set(load(graph, options).weights), new Set(load('grid:4', options).weights));
});

test("each flag is its option's name", () => {
  for (const { key, flag } of READ_FLAGS) {
    assert.equal(
      flag
        .split(' ')[0]
        .slice(2)
        .replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
      key,
    );
  }
});

test('networkFiles lists the networks of a folder', () => {
  const own = join(folder, 'own');
  mkdirSync(own);
  assertRefused(() => networkFiles(own), /holds no file/);
  for (const name of [
    'b.GML.gz',
    'a.csv',
    'c.dot',
    'd.xlsx',
    '~$d.xlsx',
    'README.txt',
    '.hidden.csv',
    'map.png',
  ])
    writeFileSync(join(own, name), '');
  assert.deepEqual(
    networkFiles(own).map((path) => basename(path)),
    ['a.csv', 'b.GML.gz', 'c.dot', 'd.xlsx'],
  );
  assert.deepEqual(networkFiles(join(own, 'map.png')), [join(own, 'map.png')]);
});

test('the example networks are what their README says', () => {
  assert.deepEqual(
    networkFiles().map((path) => load(path).nodes),
    [5, 23, 240, 36],
  );
  const example = (name, options) => load(dataPath('networks', name), options);
  assert.equal(
    example('eight-regions.graphml').hash,
    load('two-level:8:30', { weights: 'discrete', seed: 1 }).hash,
  );
  assert.equal(example('campus.csv').hash, example('campus.csv', { cost: 'ospf' }).hash);
  const distances = example('european-backbone.gml', { cost: 'coordinates' }).weights;
  assert.deepEqual([...example('european-backbone.gml').weights], [...distances].map(Math.round));
});
