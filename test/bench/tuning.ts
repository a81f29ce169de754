// Tuning C and L together on a grid of 3,025 nodes, against one evaluation of the pick. The target is at
// most 30 evaluations, with the validation on five fresh seeds.
import { evaluate } from '../../lib/evaluate/evaluate';
import { loadNetwork } from '../../lib/network/load';
import { runTuning } from '../../lib/tuning/tune';
import { figure, printTable, verdict } from './report';

const TARGET = 30;
const NETWORK = 'grid:55';
const GOALS = [
  { minimise: 'time', preparation: 'shared' },
  { minimise: 'work', preparation: 'shared' },
  { minimise: 'entries', preparation: 'each' },
];

async function seconds(job) {
  const start = performance.now();
  const result = await job();
  return [(performance.now() - start) / 1000, result];
}

/** How much more the search's pick costs than the best of every cap, each with its smallest L. */
async function searchAgainstAllCaps() {
  const rows = [];
  for (const network of ['grid:14', 'fat-tree:8', 'dual-homed:200', 'waxman:200']) {
    const caps = Array.from({ length: loadNetwork(network).nodes }, (_, index) => index + 1);
    const excesses = [];
    for (const goal of GOALS.slice(1)) {
      const options = { weights: 'discrete', maxStretchPct: 2, freshSeeds: 0, workers: 1, ...goal };
      const found = await runTuning([network], 'clustered-transit+ld', options);
      const best = await runTuning([network], 'clustered-transit+ld', { ...options, caps });
      excesses.push((100 * (best.row.speedup / found.row.speedup - 1)).toFixed(1));
    }
    rows.push([network, ...excesses]);
  }
  printTable("The pick's cost above the best of all caps, %", ['network', 'shared work', 'entries'], rows);
}

async function main() {
  await searchAgainstAllCaps();
  const rows = [];
  for (const goal of GOALS) {
    const options = { weights: 'discrete', maxStretchPct: 2, ...goal };
    const [tuning, { algorithm, curve }] = await seconds(() =>
      runTuning([NETWORK], 'clustered-transit+ld', options),
    );
    const singles = [];
    for (let round = 0; round < 3; round++)
      singles.push((await seconds(() => evaluate(NETWORK, algorithm, { weights: 'discrete' })))[0]);
    const single = singles.sort((a, b) => a - b)[1];
    const figures = [tuning, single, tuning / single].map(figure);
    rows.push([
      goal.minimise,
      goal.preparation,
      algorithm,
      curve.length,
      ...figures,
      verdict(tuning / single <= TARGET),
    ]);
  }
  printTable(
    `Tuning C and L for 2 % stretch on ${NETWORK}, discrete weights`,
    [
      'cost',
      'preparation',
      'pick',
      'settings',
      'tuning (s)',
      'one evaluation (s)',
      'evaluations',
      `at most ${TARGET}`,
    ],
    rows,
  );
}

main();
