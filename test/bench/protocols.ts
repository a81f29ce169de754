// The simulator's speed and memory, and incremental SPF against recomputing.
import { simulateProtocols } from '../../lib/protocols/simulate';
import { timeIncrementalSpf } from '../../lib/protocols/spf-timing';
import { figure, printTable, verdict } from './report';

const NETWORK = 'barabasi-albert:5000:1.22';
const MESSAGES_PER_SECOND = 2e6;
const [MAX_SECONDS, MAX_BYTES] = [20, 1e9];

async function timed(protocol, options) {
  const start = performance.now();
  const [row] = await simulateProtocols(NETWORK, protocol, options);
  if (row.outcome !== 'converged') throw new Error(`${protocol} ended as ${row.outcome}.`);
  return { messages: row.messages, seconds: (performance.now() - start) / 1000 };
}

async function main() {
  // First, since the peak memory is that of the whole process so far.
  const runs = [];
  for (const protocol of ['dual', 'confu']) {
    const { messages, seconds } = await timed(protocol, { changes: 20 });
    const bytes = 1024 * process.resourceUsage().maxRSS;
    const isMet = seconds <= MAX_SECONDS && bytes <= MAX_BYTES;
    runs.push([protocol, figure(messages), figure(seconds), figure(bytes / 1e6), verdict(isMet)]);
  }
  printTable(
    `One run of ${NETWORK} with k = 20, on all cores`,
    ['protocol', 'messages', 'seconds', 'peak MB', '20 s and 1 GB'],
    runs,
  );

  const rates = [];
  const scenarios = {
    'k = 100': { changes: 100 },
    'boot, 500 destinations': { coldStart: true, destinations: 500 },
  };
  for (const [name, scenario] of Object.entries(scenarios)) {
    for (const protocol of ['bellman-ford', 'dual', 'confu']) {
      const [one, all] = [
        await timed(protocol, { ...scenario, workers: 1 }),
        await timed(protocol, scenario),
      ];
      const [oneRate, allRate] = [one, all].map(({ messages, seconds }) => messages / seconds);
      rates.push([
        name,
        protocol,
        figure(one.messages),
        figure(oneRate / 1e6),
        figure(allRate / 1e6),
        verdict(allRate >= MESSAGES_PER_SECOND),
      ]);
    }
  }
  printTable(
    'Million messages a second, with the start of workers, the set-up and the final check',
    ['scenario', 'protocol', 'messages', 'one worker', 'all cores', '2 million on all cores'],
    rates,
  );

  const trees = [];
  for (const network of [NETWORK, 'grid:70', 'fat-tree:24']) {
    for (const changes of [1, 20]) {
      const [incremental, ...rivals] = await timeIncrementalSpf(network, { changes, trials: 1000 / changes });
      trees.push([
        network,
        changes,
        figure(incremental.tableMicros),
        ...rivals.map((row) => figure(row.timesIncremental)),
      ]);
    }
  }
  printTable(
    'Incremental SPF',
    ['network', 'changed links', 'incremental (µs)', 'dijkstra (x)', 'exact (x)'],
    trees,
  );
}

void main();
