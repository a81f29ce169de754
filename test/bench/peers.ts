// Other libraries' Dijkstra. An outside peer reads a line of sources, searches from each, and prints the
// mean microseconds. After an empty line it leaves the last search's distances in a file.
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
    async function time(sources) {
      child.stdin.write(`${sources.join(' ')}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`${command} stopped.`);
      return Number(value);
    }
    return {
      time,
      lastDistances: () =>
        time([]).then(() => new Float64Array(new Uint8Array(readFileSync(distancesFile)).buffer)),
      close: () => child.stdin.end(),
    };
  };
}

/** Which level is faster depends on the library and the network, by up to a half, so both take part. */
function findCompiled(name) {
  return ['-O2', '-O3'].map((level) => {
    const program = join(folder, name + level);
    const flags = [level, '-march=native', '-DNDEBUG', '-o', program];
    return succeeds('c++', [...flags, join(__dirname, 'peers', `${name}.cpp`)]) && outsidePeer(program, []);
  });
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

// A slow peer gets all its sources in one turn, so that its checks of the input are paid once.
const PEERS = [
  {
    name: 'Boost Graph',
    find: () => findCompiled('boost'),
    install: 'apt-get install g++ libboost-graph-dev',
  },
  { name: 'LEMON', find: () => findCompiled('lemon'), install: 'apt-get install g++ liblemon-dev' },
  { name: 'SciPy', find: () => findPython('scipy'), install: 'apt-get install python3-scipy', parts: 1 },
  { name: 'igraph', find: () => findPython('igraph'), install: 'apt-get install python3-igraph', parts: 1 },
  { name: 'graphology', find: () => openGraphology, install: 'npm install', parts: 1, share: 1 / 16 },
];

/** The peers that this machine has, among those named: an entry for each build. */
export function findPeers(names) {
  return PEERS.filter(({ name }) => names.includes(name)).flatMap(({ find, install, ...peer }) => {
    const builds = [find()].flat().filter(Boolean);
    if (builds.length === 0) console.log(`Skipping ${peer.name}. To add it: ${install}`);
    return builds.map((open) => ({ ...peer, open }));
  });
}
