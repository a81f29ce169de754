// The timings of docs/balance.md and docs/hybrid.md: node --import tsx test/bench/papers.ts
import assert from 'node:assert/strict';
import { adjacencyMatrix } from '../../lib/algebra/adjacency';
import { HYBRIDS, solveHybrid } from '../../lib/algebra/hybrid';
import { simulateBursts } from '../../lib/balance/bursts';
import { linkLoads } from '../../lib/balance/loads';
import { loadNetwork } from '../../lib/network/load';
import { measureTimes } from '../../lib/evaluate/timing/timing';
import { balancePaper } from '../../lib/papers/balance';
import { regionsOf } from '../../lib/routing/clusters/regions';
import { shortestDistances } from '../../lib/routing/tables';
import { isClose } from '../support/oracle';
import { needsShared, sharedPath } from '../support/shared';

async function report(what, targetSeconds, work) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const seconds = (performance.now() - start) / 1000;
  const verdict = targetSeconds
    ? `, target ${targetSeconds} s ${seconds <= targetSeconds ? 'met' : 'MISSED'}`
    : '';
  console.log(
    `${what}: ${seconds.toFixed(2)} s (CPU ${(process.cpuUsage(cpu).user / 1e6).toFixed(2)} s)${verdict}`,
  );
}

async function timeBalance() {
  for (const routing of ['plain-dijkstra', 'extended-dijkstra', 'ecmp', 'exact']) {
    await report(`fat-tree:16, loads of ${routing}`, 10, () =>
      linkLoads('fat-tree:16', routing, { weights: 'unit' }),
    );
  }
  const { cost239 } = balancePaper().networks;
  await report('cost239, a million bursts', undefined, () =>
    simulateBursts(cost239, 'extended-dijkstra', { channels: 24, load: 30, bursts: 1e6 }),
  );
}

async function timeHybrids() {
  if (needsShared.skip) return console.log(`The BRITE network is skipped: ${needsShared.skip}.`);
  for (const hybrid of HYBRIDS) {
    await report(`brite-topdown by AS, ${hybrid}, read and checked`, 10, () => {
      const graph = loadNetwork(sharedPath('networks', 'brite-topdown.brite'), {
        cost: 'length',
        onNotice() {},
      });
      const rows = solveHybrid(adjacencyMatrix(graph), regionsOf(graph), hybrid).toArrays();
      rows.forEach((row, source) => {
        assert.ok(shortestDistances(graph, source).every((distance, end) => isClose(row[end], distance)));
      });
    });
  }
}

async function timeTables() {
  const algorithms = ['dijkstra', 'hybrid:16', 'hybrid:64', 'hybrid:256'];
  console.log("\nAs multiples of dijkstra's table: a table, and the preparation.");
  for (const network of ['grid:60', 'fat-tree:16', 'two-level:64:64']) {
    const [base, ...timings] = await measureTimes(loadNetwork(network), algorithms);
    const ratio = (micros) => (micros / base.tableMicros).toFixed(2);
    timings.forEach(({ tableMicros, prepareMicros }, index) => {
      console.log(`${network} ${algorithms[index + 1]}: ${ratio(tableMicros)}, ${ratio(prepareMicros)}`);
    });
  }
}

timeBalance().then(timeHybrids).then(timeTables);
