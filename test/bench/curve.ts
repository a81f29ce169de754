// Twenty values of L against one evaluation. The target is at most 3 evaluations, timing included.
import assert from 'node:assert/strict';
import { boundCurve } from '../../lib/evaluate/bound-curve';
import { evaluate } from '../../lib/evaluate/evaluate';
import { runStudy } from '../../lib/experiment/run';
import { routingStudy } from '../../lib/experiment/studies/routing';
import { loadNetwork } from '../../lib/network/load';
import { shortestDistances } from '../../lib/routing/tables';
import { quantile } from '../../lib/common/statistics';
import { figure, printTable, verdict } from './report';

const ROUNDS = 2;
const TARGET = 3;
const CASES = [
  ['grid:100', 'discrete', 'bfs-dag'],
  ['grid:100', 'normal', 'bfs-pass'],
  ['dual-homed:5000', 'discrete', 'bfs-pass'],
  ['fat-tree:24', 'discrete', 'bfs-pass'],
];

async function measure(network, weights, base) {
  const graph = loadNetwork(network, { weights });
  // Up to the median distance: small bounds leave the most pairs stretched, so they cost the most.
  const median = quantile([...shortestDistances(graph, graph.nodes >> 1)], 0.5);
  const L = Array.from({ length: 20 }, (_, step) => ((step + 1) * median) / 20);
  const jobs = [
    async () => (await evaluate(graph, `${base}+ld:${L[9]}`))[0],
    async () => (await runStudy(routingStudy, { networks: graph, algorithms: base, L }, { store: false }))[9],
    async () => (await boundCurve(graph, base, L))[9],
  ];
  const seconds = jobs.map(() => Infinity);
  const stretches = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      stretches.add((await job()).stretchAvgPct);
      seconds[index] = Math.min(seconds[index], (performance.now() - start) / 1000);
    }
  }
  assert.equal(stretches.size, 1, `The three ways disagree on ${network}.`);
  const [single, sweep, curve] = seconds;
  const judged = network === 'grid:100' ? verdict(sweep / single <= TARGET) : '';
  return [network, weights, base, ...[single, sweep / single, curve / single].map(figure), judged];
}

async function main() {
  const rows = [];
  for (const each of CASES) rows.push(await measure(...each));
  printTable(
    'Twenty values of L, in evaluations of one',
    ['network', 'weights', 'base', 'one evaluation (s)', 'sweep', 'boundCurve', `sweep at most ${TARGET}`],
    rows,
  );
}

main();
