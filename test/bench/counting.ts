// Counting the arcs that a user's function reads must not slow that function down. Twins with the same
// text are timed side by side: one is never counted, one is counted before each round, and one is run
// on counting arrays itself, which shows what counting on a copy avoids.
import { compileFunction } from 'node:vm';
import { measureTimes } from '../../lib/evaluate/timing/timing';
import { countWork } from '../../lib/evaluate/work';
import { loadNetwork } from '../../lib/network/load';
import { bfsPass } from '../../lib/routing/textbook/bfs-pass';
import { figure, printTable, verdict } from './report';

const ROUNDS = 3;
// Twins that V8 compiles apart differ by a few percent.
const MOST_SLOWDOWN = 1.1;

/** A function that leaves the work to a helper in its closure. */
const twin = (name) => ({
  name,
  table: compileFunction(
    `/* ${name} */ const helper = ${bfsPass}; return (graph, source) => helper(graph, source);`,
  )(),
});

async function main() {
  const graph = loadNetwork('grid:40', { weights: 'discrete' });
  const watch = (array) => new Proxy(array, { get: (target, key) => target[key] });
  const twins = ['never counted', 'counted', 'run on counting arrays'].map(twin);
  await measureTimes(graph, twins);
  const rows = [];
  for (let round = 1; round <= ROUNDS; round++) {
    const { arcsRead } = countWork(graph, twins[1]);
    twins[2].table({ ...graph, heads: watch(graph.heads), weights: watch(graph.weights) }, 0);
    const [never, counted, spoilt] = (await measureTimes(graph, twins)).map(({ tableMicros }) => tableMicros);
    const isMet = arcsRead === graph.arcs && counted / never <= MOST_SLOWDOWN;
    rows.push([
      round,
      arcsRead,
      figure(never),
      figure(counted / never),
      figure(spoilt / never),
      verdict(isMet),
    ]);
  }
  const header = [
    'counts so far',
    'arcs read',
    'never counted, µs',
    'counted',
    'run on counting arrays',
    `at most ${MOST_SLOWDOWN}`,
  ];
  printTable("A user's function after counting, as a multiple of its twin's time", header, rows);
}

main();
