// How long a million links take to read, in each format: node --import tsx test/bench/read.ts [FORMAT ...]
// "growth" is the time for all links over that for a quarter: 4 when linear.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { builtFile } from '../../lib/common/paths';
import { randomStream } from '../../lib/common/random';
import { figure, printTable, verdict } from './report';

const LINKS = 1_000_000;
const TARGET_SECONDS = 3;

function writers(links) {
  const random = randomStream(0, 'read');
  const nodes = links / 4;
  const rows = Array.from({ length: links }, (_, link) => [
    link % nodes,
    Math.floor(random() * nodes),
    (1 + 99 * random()).toFixed(2),
  ]);
  const eachLink = (line, separator = '\n') =>
    rows.map(([a, b, cost], link) => line(a, b, cost, link)).join(separator);
  const eachNode = (line, separator = '\n') =>
    Array.from({ length: nodes }, (_, node) => line(node)).join(separator);
  const csv = (name) => `source,target,cost\n${eachLink((a, b, cost) => `${name(a)},${name(b)},${cost}`)}`;
  return {
    csv: () => csv(String),
    'csv-gzip': () => gzipSync(csv(String), { level: 1 }),
    'csv-names': () => csv((node) => `router-${node}`),
    'csv-quoted-commas': () => csv((node) => `"router, ${node}"`),
    whitespace: () => eachLink((a, b, cost) => `${a} ${b} ${cost}`),
    caida: () => eachLink((a, b) => `${a + 1}|${b + 1}|-1`),
    dimacs: () =>
      `p sp ${nodes} ${links}\n${eachLink((a, b, cost) => `a ${a + 1} ${b + 1} ${Math.round(cost)}`)}`,
    rocketfuel: () => eachLink((a, b, cost) => `Reno,+NV${a} Reno,+NV${b} ${cost}`),
    repetita: () =>
      `NODES ${nodes}\nlabel x y\n${eachNode((node) => `r${node} 0 0`)}\nEDGES ${links}\nlabel src dest weight bw delay\n` +
      eachLink((a, b, cost, link) => `e${link} ${a} ${b} ${cost} 1000 1`),
    brite: () =>
      `Topology: ( ${nodes} Nodes, ${links} Edges )\nNodes: ( ${nodes} )\n${eachNode((node) => `${node} 1 2 4 4 -1 RT_NODE`)}` +
      `\nEdges: ( ${links} )\n${eachLink((a, b, cost, link) => `${link} ${a} ${b} ${cost} 1.0 10.0 -1 -1 E_RT U`)}`,
    json: () =>
      `{"nodes":[${eachNode((node) => `{"id":${node}}`, ',')}],"links":[` +
      `${eachLink((a, b, cost) => `{"source":${a},"target":${b},"weight":${cost}}`, ',')}]}`,
    gml: () =>
      `graph [\n${eachNode((node) => `node [ id ${node} ]`)}\n` +
      `${eachLink((a, b, cost) => `edge [ source ${a} target ${b} weight ${cost} ]`)}\n]`,
    graphml: () =>
      `<graphml><graph edgedefault="undirected">${eachNode((node) => `<node id="${node}"/>`)}` +
      `${eachLink((a, b, cost) => `<edge source="${a}" target="${b}"><data key="weight">${cost}</data></edge>`)}</graph></graphml>`,
  };
}

// A process for each reading, so that none inherits compiled code or garbage from another.
const MEASURE = `
  const { loadNetwork } = require(process.argv[1]);
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  loadNetwork(process.argv[2], { onNotice() {} });
  const { user, system } = process.cpuUsage(cpu);
  const peakMB = process.resourceUsage().maxRSS / 1000;
  console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, cpuSeconds: (user + system) / 1e6, peakMB }));`;

const folder = mkdtempSync(join(tmpdir(), 'routelab-read-'));

function measure(content) {
  const path = join(folder, 'network');
  writeFileSync(path, content);
  return JSON.parse(
    execFileSync(process.execPath, ['-e', MEASURE, builtFile('index.js'), path], { encoding: 'utf8' }),
  );
}

try {
  const [whole, quarter] = [writers(LINKS), writers(LINKS / 4)];
  const chosen = Object.keys(whole).filter(
    (format) => process.argv.length === 2 || process.argv.includes(format),
  );
  const rows = chosen.map((format) => {
    const content = whole[format]();
    const { seconds, cpuSeconds, peakMB } = measure(content);
    const growth = seconds / measure(quarter[format]()).seconds;
    const figures = [content.length / 1e6, seconds, cpuSeconds, growth, peakMB].map(figure);
    return [format, ...figures, verdict(seconds <= TARGET_SECONDS)];
  });
  const header = [
    'format',
    'file MB',
    'seconds',
    'CPU seconds',
    'growth',
    'peak MB',
    `within ${TARGET_SECONDS} s`,
  ];
  printTable('Reading a million links', header, rows);
} finally {
  rmSync(folder, { recursive: true });
}
