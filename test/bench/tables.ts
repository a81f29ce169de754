// One table on one thread, preparation included, against other libraries' Dijkstra.
import { loadNetwork } from '../../lib/network/load';
import { randomStream } from '../../lib/common/random';
import { graphOf } from '../support/graphs';
import { expectedRows, needsShared, sharedPath } from '../support/shared';
import { findPeers } from './peers';
import { geometricMean, median, race, spreadPct } from './race';
import { figure, printTable, verdict } from './report';

const ALGORITHMS = ['dijkstra', 'exact', 'bfs-pass', 'bfs-dag'];
const BASELINE = 'Boost Graph';
const SHAPES = ['grid:120', 'dual-homed:15000', 'fat-tree:36'];

const least = (values) => Math.min(...values);

const thesisNetworks = () =>
  SHAPES.flatMap((name) =>
    ['normal', 'discrete'].map((weights) => [`${name} ${weights}`, loadNetwork(name, { weights })]),
  );

function realNetworks() {
  if (needsShared.skip) console.log(`Skipping the real networks: ${needsShared.skip}.`);
  return (needsShared.skip ? [] : expectedRows('networks.csv'))
    .filter(({ nodes }) => nodes > 500)
    .map(({ file, cost }) => [file, loadNetwork(sharedPath('networks', file), { cost, onNotice() {} })]);
}

function awkwardNetworks() {
  const draws = {
    'weights 1 to 1e9': (random) => 10 ** (9 * random()),
    'a fifth of links free': (random) => (random() < 0.2 ? 0 : random()),
  };
  return ['grid:120', 'fat-tree:36', 'barabasi-albert:10000'].flatMap((name) => {
    const shape = loadNetwork(name);
    const ends = [...Array(shape.nodes).keys()].flatMap((tail) =>
      shape.neighbours(tail).flatMap(({ node }) => (tail < node ? [[tail, node]] : [])),
    );
    return Object.entries(draws).map(([label, draw]) => {
      const random = randomStream(0, label);
      return [
        `${name}, ${label}`,
        graphOf(
          shape.nodes,
          ends.map((pair) => [...pair, draw(random)]),
        ),
      ];
    });
  });
}

/** Prints the times, and returns each algorithm's speed-ups over the baseline. */
async function raceAll(title, networks, peers) {
  const speedups = Object.fromEntries(ALGORITHMS.map((name) => [name, []]));
  const rows = [];
  for (const [label, graph] of networks) {
    const micros = await race(graph, ALGORITHMS, peers);
    const cells = [...micros].map(([name, rounds]) => {
      if (!(name in speedups && micros.has(BASELINE))) return figure(median(rounds));
      const speedupBy = (pick) => pick(micros.get(BASELINE)) / pick(rounds);
      speedups[name].push({ typical: speedupBy(median), quietest: speedupBy(least) });
      return `${figure(median(rounds))} (${speedupBy(median).toFixed(1)}x)`;
    });
    rows.push([label, ...cells, `${Math.max(...[...micros.values()].map(spreadPct)).toFixed(0)} %`]);
  }
  const header = ['network', ...peers.map(({ name }) => name), ...ALGORITHMS, 'widest spread'];
  if (rows.length > 0) printTable(`${title}: microseconds for one table`, header, rows);
  return speedups;
}

async function main() {
  const peers = findPeers();
  const thesis = await raceAll('Thesis networks', thesisNetworks(), peers);
  const real = await raceAll('Real networks', realNetworks(), peers);
  await raceAll(
    'Awkward weights',
    awkwardNetworks(),
    peers.filter(({ name }) => name === BASELINE),
  );
  const targets = [
    ['exact, least', thesis.exact, least, 3],
    ['exact, geometric mean', thesis.exact, geometricMean, 6],
    ['exact on real networks, least', real.exact, least, 2],
    ['bfs-pass, geometric mean', thesis['bfs-pass'], geometricMean, 5],
    ['bfs-dag, geometric mean', thesis['bfs-dag'], geometricMean, 5],
    ['dijkstra, geometric mean', thesis.dijkstra, geometricMean, 1],
  ].filter(([, speedups]) => speedups.length > 0);
  printTable(
    `Speed-up over ${BASELINE}`,
    ['what', 'target', 'median rounds', 'fastest rounds'],
    targets.map(([what, speedups, sum, target]) => [
      what,
      target,
      ...['typical', 'quietest'].map((kind) => {
        const speedup = sum(speedups.map((ratios) => ratios[kind]));
        return `${speedup.toFixed(2)}, ${verdict(speedup >= target)}`;
      }),
    ]),
  );
}

main();
