import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { forwardingEntries, writeForwardingTable, writeNetwork } from '../../lib/api/network';
import { arbitraryGraph, seeded } from '../support/graphs';
import { arcsOf, assertRefused, folder, load } from './read/support';

const AWKWARD = [
  '=1+1',
  "'=x",
  '+a',
  '-b',
  '@c',
  '-5',
  '#1',
  '% d',
  '//e',
  'a,b',
  'a;b|c',
  'say "hi"',
  '<b>&amp;',
  'Łódź',
  'source',
  'target',
];
const awkward = load(AWKWARD.map((label, at) => [label, AWKWARD.at(at - 1), at / 7]));

function save(graph, name) {
  writeNetwork(graph, join(folder, name));
  return join(folder, name);
}

test('a written graph reads back with the same arcs in the same order', () => {
  const roundTrips = (graph) => {
    for (const name of ['out.csv', 'out.graphml']) assert.equal(load(save(graph, name)).hash, graph.hash);
  };
  fc.assert(fc.property(arbitraryGraph({ maxNodes: 12 }), roundTrips), seeded(100));
});

test('labels, coordinates and regions read back', () => {
  for (const name of ['out.csv', 'out.graphml', 'new/folder/out.CSV.gz']) {
    assert.deepEqual(arcsOf(load(save(awkward, name))), arcsOf(awkward));
  }
  const regions = load('two-level:3:4');
  assert.deepEqual(load(save(regions, 'out.graphml')).details, { ...regions.details, geographic: false });
});

test('no cell of a written file is a formula', () => {
  const table = join(folder, 'table.csv');
  writeForwardingTable(awkward, 'dijkstra', '+a', table);
  for (const path of [save(awkward, 'out.csv'), table]) {
    const cells = parse(readFileSync(path)).flat();
    assert.ok(cells.includes("'=1+1"));
    assert.deepEqual([...new Set(cells.filter((cell) => /^[=+\-@]/.test(cell)))], ['-5']);
  }
});

test('a forwarding table names the next hop for each other node', () => {
  const graph = load([
    ['A', 'B', 1],
    ['B', 'C', 1],
    ['A', 'C', 5],
    ['D', 'D', 0],
  ]);
  assert.deepEqual(forwardingEntries(graph, 'bfs-dag', 'A'), [
    { destination: 'B', nextHop: 'B' },
    { destination: 'C', nextHop: 'C' },
    { destination: 'D', nextHop: null },
  ]);
  writeForwardingTable(graph, 'dijkstra', 'A', join(folder, 'table.csv'));
  assert.equal(readFileSync(join(folder, 'table.csv'), 'utf8'), 'destination,nextHop\nB,B\nC,B\nD,\n');
});

test('a path that cannot be written is refused, and nothing is left behind', () => {
  assertRefused(() => save(awkward, 'out.xlsx'), /must end in .csv or .graphml/);
  save(awkward, 'taken.csv/inside.csv');
  assertRefused(() => save(awkward, 'taken.csv'), /Cannot write .*taken.csv/);
  assert.deepEqual(
    readdirSync(folder).filter((name) => name.includes('partial')),
    [],
  );
});

const python = (script) => spawnSync('/usr/bin/python3', ['-c', script], { cwd: folder, encoding: 'utf8' });
const hasPeers =
  python('import importlib.util as u; assert u.find_spec("networkx") and u.find_spec("igraph")').status === 0;

test(
  'NetworkX reads our files, and we read those of NetworkX and igraph',
  { skip: !hasPeers && 'needs python3-networkx and python3-igraph' },
  () => {
    const graph = load([
      ['Köln', 'São Paulo', 0.1],
      ['São Paulo', 'A & "B"', 1e-7],
      ['Köln', 'Łódź', 3],
    ]);
    const oneWay = load('ring:3', { asymmetric: true });
    for (const name of ['ours.csv', 'ours.graphml']) save(graph, name);
    save(oneWay, 'arcs.graphml');
    const { status, stderr } = python(`
import csv, json, igraph, networkx as nx
g = nx.read_graphml('ours.graphml')
rows = csv.DictReader(open('ours.csv', encoding='utf-8'))
assert nx.utils.graphs_equal(nx.Graph(g.edges(data=True)), nx.Graph((r['source'], r['target'], {'weight': float(r['weight'])}) for r in rows))
nx.write_gml(g, 'nx.gml')
nx.write_graphml(g, 'nx.graphml')
nx.write_weighted_edgelist(g, 'nx.tsv', delimiter='\\t')
json.dump(nx.node_link_data(g), open('nx.json', 'w'))
nx.write_edgelist(nx.read_graphml('arcs.graphml'), 'arcs.txt')
igraph.Graph.TupleList(g.edges(data='weight'), weights=True).write_graphml('igraph.graphml')
igraph.Graph.Read_GraphML('arcs.graphml').write_gml('arcs.gml')
`);
    assert.equal(status, 0, stderr);
    for (const name of ['nx.gml', 'nx.graphml', 'nx.tsv', 'nx.json', 'igraph.graphml']) {
      assert.deepEqual(arcsOf(load(join(folder, name))), arcsOf(graph), name);
    }
    assert.deepEqual(arcsOf(load(join(folder, 'arcs.txt'), { directed: true })), arcsOf(oneWay));
    const rounded = ({ weights }) => [...weights].map((weight) => weight.toFixed(9));
    assert.deepEqual(rounded(load(join(folder, 'arcs.gml'))), rounded(oneWay));
  },
);

test('labels with stray brackets do not read back as a tuple', () => {
  const path = join(folder, 'brackets.csv');
  writeNetwork([['(a', 'b)', 2]], path);
  assert.deepEqual(arcsOf(load(path)), ['(a>b):2', 'b)>(a:2']);
});
