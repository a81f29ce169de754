// Other libraries' Dijkstra. An outside peer reads a line of sources, searches from each, prints the
// mean microseconds, and leaves the last search's distances in a file.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { DirectedGraph } from 'graphology';
import { dijkstra } from 'graphology-shortest-path';

const folder = mkdtempSync(join(tmpdir(), 'routelab-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const succeeds = (command, args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

function outsidePeer(command, args) {
  return (graph) => {
    const own = mkdtempSync(join(folder, 'peer-'));
    const [graphFile, distancesFile] = [join(own, 'graph'), join(own, 'distances')];
    writeFileSync(graphFile, new Uint8Array(graph.shared.buffer));
    const child = spawn(command, [...args, graphFile, graph.nodes, graph.arcs, distancesFile], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    return {
      async time(sources) {
        child.stdin.write(`${sources.join(' ')}\n`);
        const { value, done } = await lines.next();
        if (done) throw new Error(`${command} stopped.`);
        return Number(value);
      },
      lastDistances: () => new Float64Array(new Uint8Array(readFileSync(distancesFile)).buffer),
      close: () => child.stdin.end(),
    };
  };
}

function findBoost() {
  const program = join(folder, 'boost');
  const flags = ['-O3', '-march=native', '-DNDEBUG', '-o', program];
  return succeeds('c++', [...flags, join(__dirname, 'peers', 'boost.cpp')]) && outsidePeer(program, []);
}

function findPython(library) {
  const python = ['python3', '/usr/bin/python3'].find((name) => succeeds(name, ['-c', `import ${library}`]));
  return python && outsidePeer(python, [join(__dirname, 'peers', 'python.py'), library]);
}

function openGraphology(graph) {
  const copy = new DirectedGraph();
  for (let node = 0; node < graph.nodes; node++) copy.addNode(node);
  for (let tail = 0; tail < graph.nodes; tail++) {
    for (const { node, weight } of graph.neighbours(tail)) copy.addEdge(tail, node, { weight });
  }
  let paths = {};
  const lengthOf = (path) =>
    path.slice(1).reduce((sum, head, hop) => sum + copy.getEdgeAttribute(path[hop], head, 'weight'), 0);
  return {
    async time(sources) {
      const start = performance.now();
      for (const source of sources) paths = dijkstra.singleSource(copy, source);
      return (1000 * (performance.now() - start)) / sources.length;
    },
    lastDistances: () =>
      new Float64Array(graph.nodes).map((_, node) => (paths[node] ? lengthOf(paths[node]) : Infinity)),
    close() {},
  };
}

// `share` thins out a turn's sources for a peer that is far slower than the rest.
const PEERS = [
  { name: 'Boost Graph', find: findBoost, install: 'apt-get install g++ libboost-graph-dev', share: 1 },
  { name: 'SciPy', find: () => findPython('scipy'), install: 'apt-get install python3-scipy', share: 1 / 4 },
  {
    name: 'igraph',
    find: () => findPython('igraph'),
    install: 'apt-get install python3-igraph',
    share: 1 / 4,
  },
  { name: 'graphology', find: () => openGraphology, install: 'npm install', share: 1 / 32 },
];

/** The peers that this machine has, among those named. */
export function findPeers(names = PEERS.map(({ name }) => name)) {
  return PEERS.filter(({ name }) => names.includes(name)).flatMap(({ name, find, install, share }) => {
    const open = find();
    if (!open) console.log(`Skipping ${name}. To add it: ${install}`);
    return open ? [{ name, open, share }] : [];
  });
}
