// What counting the crossings does for stretch, and what clustered tables and their preparation cost.
// `stretch` or `time` as an argument runs that half alone.
import { evaluate } from '../../lib/evaluate/evaluate';
import { loadNetwork } from '../../lib/network/load';
import { measureTimes } from '../../lib/evaluate/timing/timing';
import { needsShared, sharedPath } from '../support/shared';
import { figure, printTable, verdict } from './report';

const CAPS = [8, 32, 128];
const TIMED_CAP = 32;
const REAL = ['europe.json', 'world.json', 'caida-as7018.json', 'rocketfuel-1239.weights.intra'];

const generated = (names) =>
  names.flatMap((name) =>
    ['normal', 'discrete'].map((weights) => [`${name} ${weights}`, loadNetwork(name, { weights })]),
  );

function real(files) {
  if (needsShared.skip) console.log(`Skipping the real networks: ${needsShared.skip}.`);
  return (needsShared.skip ? [] : files).map((file) => [
    file,
    loadNetwork(sharedPath('networks', file), { onNotice() {} }),
  ]);
}

async function compareStretch() {
  const synthetic = generated([
    'grid:30',
    'grid:80',
    'fat-tree:20',
    'fat-tree:28',
    'waxman:2000',
    'barabasi-albert:2000',
  ]);
  const rows = [];
  for (const [label, graph] of [...synthetic, ...real(REAL)]) {
    const results = await evaluate(
      graph,
      CAPS.flatMap((cap) => [`clustered:${cap}`, `clustered-transit:${cap}`]),
    );
    const pairs = CAPS.map((_, index) =>
      results.slice(2 * index, 2 * index + 2).map((row) => row.stretchAvgPct),
    );
    rows.push([
      label,
      ...pairs.map(
        ([plain, transit]) =>
          `${plain.toFixed(1)} to ${transit.toFixed(1)} (${(transit / plain).toFixed(2)})`,
      ),
      verdict(pairs.every(([plain, transit]) => 3 * transit <= plain)),
    ]);
  }
  const header = ['network', ...CAPS.map((cap) => `C = ${cap}`), 'a third'];
  printTable('Average stretch in percent, from clustered to clustered-transit', header, rows);
}

async function compareTimes() {
  const algorithms = ['dijkstra', 'exact', `clustered:${TIMED_CAP}`, `clustered-transit:${TIMED_CAP}`];
  const rows = [];
  for (const [label, graph] of [
    ...generated(['grid:120', 'fat-tree:36', 'dual-homed:15000']),
    ...real(['world.json']),
  ]) {
    const [model, exact, ...clustered] = await measureTimes(graph, algorithms);
    const micros = [
      exact.prepareMicros + exact.tableMicros,
      ...clustered.flatMap((time) => [time.tableMicros, time.prepareMicros]),
    ];
    rows.push([
      label,
      figure(model.tableMicros),
      ...micros.map((own) => (own / model.tableMicros).toFixed(2)),
    ]);
  }
  const parts = algorithms.slice(2).flatMap((name) => [`${name} table`, 'preparation']);
  printTable(
    'Time for one router, as a multiple of dijkstra',
    ['network', 'dijkstra, µs', 'exact', ...parts],
    rows,
  );
}

async function main(half) {
  if (half !== 'time') await compareStretch();
  if (half !== 'stretch') await compareTimes();
}

main(process.argv[2]);
