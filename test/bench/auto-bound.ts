// `bfs-dag+ld:auto` against the best L, on generated networks and on any files given as arguments,
// each as PATH or PATH=COST. No clock is read, so the figures are the same on every machine.
import { basename } from 'node:path';
import { mean } from '../../lib/common/statistics';
import { boundCurve } from '../../lib/evaluate/bound-curve';
import { loadNetwork } from '../../lib/network/load';
import { sampleDistances } from '../../lib/tuning/distances';
import { autoBound } from '../../lib/routing/tables';
import { figure, printTable } from './report';

const SEEDS = [0, 1, 2, 3, 4];
const NETWORKS = [
  'grid:30',
  'dual-homed:800',
  'fat-tree:12',
  'waxman:600',
  'barabasi-albert:600',
  'two-level:12:50',
];
const WEIGHTS = { discrete: 'discrete', 'normal, deviation 5': { distribution: 'normal', deviation: 5 } };
const STEPS = 40;

/** A bound's price: the percentage of the base's stretch that is left, plus that of the network searched. */
async function compare(graph) {
  const distances = sampleDistances(graph, 100);
  const ladder = Array.from({ length: STEPS }, (_, step) => ((step + 1) / STEPS) ** 2).map(
    (share) => distances[Math.floor(share * (distances.length - 1))],
  );
  const points = await boundCurve(graph, 'bfs-dag', [0, autoBound(graph), ...ladder]);
  const priced = points.map(({ bound, stretchAvgPct }) => {
    const ball = (distances.findLastIndex((distance) => distance <= bound) + 1) / distances.length;
    // Stretch below 1 % is not worth a whole search.
    const price = stretchAvgPct / Math.max(1, points[0].stretchAvgPct) + ball;
    return [bound, stretchAvgPct, 100 * ball, 100 * price];
  });
  const best = priced.reduce((least, point) => (point[3] < least[3] ? point : least));
  return [points[0].stretchAvgPct, ...priced[1], ...best];
}

async function main() {
  const cases = NETWORKS.flatMap((network) =>
    Object.entries(WEIGHTS).map(([name, weights]) => [
      `${network}, ${name}`,
      SEEDS.map((seed) => loadNetwork(network, { weights, seed })),
    ]),
  );
  for (const argument of process.argv.slice(2)) {
    const [path, cost] = argument.split('=');
    cases.push([basename(path), [loadNetwork(path, { cost })]]);
  }
  const rows = [];
  for (const [name, graphs] of cases) {
    const results = [];
    for (const graph of graphs) results.push(await compare(graph));
    rows.push([name, ...results[0].map((_, column) => mean(results.map((result) => result[column])))]);
  }
  const columns = ['L', 'stretch %', 'ball %', 'price'];
  printTable(
    `ld:auto on bfs-dag, as means over ${SEEDS.length} seeds`,
    [
      'network',
      'base stretch %',
      ...['auto', 'best'].flatMap((rule) => columns.map((name) => `${rule} ${name}`)),
    ],
    rows.map(([name, ...values]) => [name, ...values.map(figure)]),
  );
  const excesses = rows.map((row) => row[5] - row[9]);
  console.log(
    `\nPrice above the best: ${figure(mean(excesses))} on average, ${figure(Math.max(...excesses))} at most.`,
  );
}

main();
