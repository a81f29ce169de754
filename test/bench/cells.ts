// Does an algorithm run as fast in a notebook as in a program, wherever its helpers are declared?
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KernelClient } from '../../lib/notebook/jupyter/client';
import { releasedBuild } from './release';
import { figure, machine, printTable, verdict } from './report';

const MOST_SLOWDOWN = 1.15;

/** A constant, buffers and a helper, under names that end in `id`. */
const helpers = (id) => `
const UNSEEN${id} = -1, queue${id} = new Int32Array(1600), depth${id} = new Float64Array(1600);
function longer${id}(length, weight) { return length + Math.max(weight, 1); }`;

/** A breadth-first search. `step` is what it adds for each node that it reaches. */
const algorithm = (name, id, step = '0') => `
function ${name}({ nodes, offsets, heads, weights }, source) {
  depth${id}.fill(UNSEEN${id})[source] = 0;
  queue${id}[0] = source;
  for (let first = 0, end = 1; first < end; first++) {
    const node = queue${id}[first];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (depth${id}[heads[arc]] !== UNSEEN${id}) continue;
      depth${id}[heads[arc]] = longer${id}(depth${id}[node], weights[arc]) + ${step};
      queue${id}[end++] = heads[arc];
    }
  }
}`;

const LAYOUTS = {
  program: 'a plain Node module',
  together: 'all in one cell',
  apart: 'helpers in an earlier cell',
  again: 'that cell run again afterwards',
  importedHere: 'a library import of the same cell, read at each node',
  importedEarlier: 'that import in an earlier cell',
};

const CELLS = [
  "import { loadNetwork, toRows } from 'routelab';\nconst { program } = require('./program.cjs');",
  helpers(1) + algorithm('together', 1),
  helpers(2),
  algorithm('apart', 2),
  helpers(3),
  algorithm('again', 3),
  helpers(3),
  `import { sweep } from 'routelab';${helpers(4)}${algorithm('importedHere', 4, '(sweep ? 0 : 1)')}`,
  helpers(5) + algorithm('importedEarlier', 5, '(toRows ? 0 : 1)'),
  `const graph = loadNetwork('grid:40'), all = [${Object.keys(LAYOUTS)}], best = all.map(() => Infinity);
for (let turn = 0; turn < 200; turn++) all.forEach((table, index) => {
  const start = performance.now();
  for (let source = 0; source < 1600; source += 100) table(graph, source);
  best[index] = Math.min(best[index], (1000 * (performance.now() - start)) / 16);
});
console.log(JSON.stringify(best));`,
];

async function microsIn(Client) {
  const folder = mkdtempSync(join(tmpdir(), 'routelab-bench-'));
  writeFileSync(
    join(folder, 'program.cjs'),
    `${helpers(0)}${algorithm('program', 0)}\nexports.program = program;`,
  );
  const kernel = new Client(folder);
  try {
    await kernel.connect();
    let printed = '';
    for (const code of CELLS) {
      const { status, evalue } = await kernel.request(
        'execute_request',
        { code },
        (_, { text = '' }) => (printed += text),
      );
      if (status !== 'ok') throw new Error(evalue);
    }
    return JSON.parse(printed);
  } finally {
    await kernel.close();
    rmSync(folder, { recursive: true });
  }
}

async function main() {
  const release = releasedBuild();
  const now = await microsIn(KernelClient);
  const before =
    release &&
    (await microsIn(createRequire(join(release, 'package.json'))('./dist/notebook/client.js').KernelClient));
  printTable(
    `A breadth-first search of grid:40 in cells (${machine()})`,
    ['layout', 'µs', 'against the module', `at most ${MOST_SLOWDOWN}`, 'in the release'],
    Object.values(LAYOUTS).map((layout, index) => [
      layout,
      figure(now[index]),
      figure(now[index] / now[0]),
      verdict(now[index] / now[0] <= MOST_SLOWDOWN),
      before ? figure(before[index] / before[0]) : '',
    ]),
  );
}

void main();
