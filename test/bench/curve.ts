// The stretch for 20 values of L against one evaluation. The target is at most 3 evaluations.
import assert from 'node:assert/strict';
import { boundCurve } from '../../lib/evaluate/bound-curve';
import { evaluate } from '../../lib/evaluate/evaluate';
import { loadNetwork } from '../../lib/network/load';
import { sampleDistances } from '../../lib/tuning/distances';
import { isClose } from '../support/oracle';
import { median } from './race';
import { figure, printTable, verdict } from './report';

const ROUNDS = 3;
const TARGET = 3;
const NETWORKS = ['grid:70', 'dual-homed:5000', 'fat-tree:24', 'waxman:3000'];

async function seconds(job) {
  const start = performance.now();
  const result = await job();
  return [(performance.now() - start) / 1000, result];
}

async function measure(network, base) {
  const graph = loadNetwork(network, { weights: 'discrete' });
  const distances = sampleDistances(graph, 8);
  // Up to the median distance: small bounds leave the most pairs stretched, so they cost the curve most.
  const bounds = Array.from(
    { length: 20 },
    (_, step) => ((step + 1) * distances[distances.length >> 1]) / 20,
  );
  const [singles, curves] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const [single, [row]] = await seconds(() => evaluate(graph, `${base}+ld:${bounds[9]}`));
    const [curve, points] = await seconds(() => boundCurve(graph, base, bounds));
    assert.ok(isClose(points[9].stretchAvgPct, row.stretchAvgPct), `The curve is wrong on ${network}.`);
    singles.push(single);
    curves.push(curve);
  }
  const ratio = median(curves) / median(singles);
  return [network, base, ...[median(singles), median(curves), ratio].map(figure), verdict(ratio <= TARGET)];
}

async function main() {
  const rows = [];
  for (const network of NETWORKS)
    for (const base of ['bfs-pass', 'bfs-dag']) rows.push(await measure(network, base));
  printTable(
    'The curve for 20 values of L, discrete weights',
    ['network', 'base', 'one evaluation (s)', 'curve (s)', 'evaluations', `at most ${TARGET}`],
    rows,
  );
}

main();
