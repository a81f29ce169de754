import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { packageRoot } from '../../lib/common/paths';
import { Arena } from '../../lib/routing/wasm/arena';
import { structs } from '../../lib/routing/wasm/generated';

const RIGHT = [
  'kernels.exactTable(graph, 0.5, 3)',
  'kernels.clusteredTable(graph, partition, true, 0)',
  'arena.create(structs.Graph, { records: address, nodes: 1, arcs: 0, isTwoWay: true, scratch: address })',
  'arena.write(structs.Graph, graph, { nodes: 2 })',
];

const WRONG = [
  'kernels.exactTabel(graph, 0.5, 3)',
  'kernels.exactTable(graph, 3)',
  'kernels.exactTable(graph, 0.5, 3, 1)',
  'kernels.exactTable(address, 0.5, 3)',
  'kernels.clusteredTable(partition, graph, true, 0)',
  'kernels.clusteredTable(graph, partition, 0, true)',
  'kernels.findClusters(graph, address, 32, address)',
  'arena.create(structs.Graph, { records: address, nodes: 1, arcs: 0, isTwoWay: true })',
  'arena.create(structs.Graph, { records: 64, nodes: 1, arcs: 0, isTwoWay: true, scratch: address })',
  'arena.write(structs.Graph, graph, { knots: 2 })',
  'arena.read(structs.Graph, partition)',
];

test('the compiler refuses a wrong call of a kernel, and accepts a right one', () => {
  const lines = [
    "import type { Arena } from './arena'; import { structs } from './generated';",
    "import type { Address, Pointer } from './memory-types';",
    "declare const arena: Arena, address: Address, graph: Pointer<'Graph'>, partition: Pointer<'Partition'>;",
    'const { kernels } = arena;',
    ...[...RIGHT, ...WRONG].map((call) => `${call};`),
  ];
  const path = join(packageRoot, 'dist/routing/wasm/calls.ts');
  const options = { strict: true, types: [], lib: ['lib.es2022.d.ts'] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => (join(file) === path ? lines.join('\n') : readFile(file));
  const program = ts.createProgram([path], options, host);
  const source = program.getSourceFile(path);
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => lines[source.getLineAndCharacterOfPosition(start).line].slice(0, -1));
  assert.deepEqual([...new Set(refused)], WRONG);
});

test('a kernel reads the fields of a struct where they were written, in whatever order', () => {
  const arena = Arena.open();
  const fields = { scratch: 2 ** 31 + 64, isTwoWay: true, arcs: 7, nodes: 5, records: 128 };
  const graph = arena.create(structs.Graph, fields);
  assert.deepEqual(arena.read(structs.Graph, graph), fields);
  const before = arena.kernels.clusteringBytes(graph);
  arena.write(structs.Graph, graph, { arcs: 8 });
  assert.equal(arena.kernels.clusteringBytes(graph) - before, 32);
  arena.close();
});
