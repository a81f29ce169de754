import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { evaluate } from '../../lib/evaluate/evaluate';
import { loadNetwork } from '../../lib/network/load';
import { runStudy } from '../../lib/experiment/run';
import { convergenceStudy } from '../../lib/experiment/studies/convergence';
import { simulateProtocols } from '../../lib/protocols/simulate';
import { graphOf } from '../support/graphs';
import { isClose } from '../support/oracle';
import { lineOf, ringOf } from './support';
import { outcomeOf, pathVector, protocolOf } from './user-protocols';

test('starting at rest gives what a simulated boot gives', async () => {
  const graph = loadNetwork('grid:5', { seed: 3 });
  const events = [
    { type: 'scale', link: [0, 1], factor: 3, atMs: 1000 },
    { type: 'fail', link: [7, 12], atMs: 1000 },
  ];
  const protocols = [
    'bellman-ford',
    'dual',
    'confu',
    'link-state',
    { protocol: 'bellman-ford', horizon: 'poison' },
  ];
  const run = (more) => simulateProtocols(graph, protocols, { seed: 3, ...more });
  const [boot, both, warm] = [
    await run({ coldStart: true }),
    await run({ coldStart: true, events }),
    await run({ events }),
  ];
  warm.forEach((row, index) => {
    assert.ok(row.messages > 0);
    assert.equal(row.messages, both[index].messages - boot[index].messages, row.protocol);
    assert.equal(row.stateMeanBytes, both[index].stateMeanBytes);
    assert.ok(isClose(row.convergenceMs, both[index].convergenceMs - 1000));
  });
});

test('a run of all destinations is the sum of their single runs', async () => {
  const protocols = [
    'dual',
    'confu',
    { protocol: 'bellman-ford', periodMs: 30, horizon: 'split', infinity: 2e4 },
  ];
  const options = {
    weights: 'discrete',
    changes: 6,
    failures: 2,
    restarts: 1,
    spreadMs: 20,
    maxEvents: 5000,
  };
  const whole = await simulateProtocols('barabasi-albert:20:1.5', protocols, options);
  const singles = [];
  for (let node = 0; node < 20; node++) {
    singles.push(
      await simulateProtocols('barabasi-albert:20:1.5', protocols, { ...options, destinations: [node] }),
    );
  }
  whole.forEach((row, index) => {
    for (const key of [
      'messages',
      'bytes',
      'transientLoops',
      'dropPairMs',
      'stateMeanBytes',
      'wrongRoutes',
    ]) {
      assert.ok(
        isClose(
          row[key],
          singles.reduce((sum, rows) => sum + rows[index][key], 0),
        ),
        `${row.protocol} ${key}`,
      );
    }
  });
});

test('results do not depend on the number of workers, and do on the seed', async () => {
  const protocols = ['dual', 'confu', 'bellman-ford'];
  const run = (chosen, more) => simulateProtocols('grid:25', chosen, { changes: 3, failures: 2, ...more });
  const [one, three] = [await run(protocols, { workers: 1 }), await run(protocols, { workers: 3 })];
  assert.deepEqual(three, one);
  // One protocol alone is too little work for threads.
  assert.deepEqual(await run('dual'), [one[0]]);
  assert.notEqual((await run('dual', { seed: 1 }))[0].messages, one[0].messages);
  assert.deepEqual(
    one.map((row) => row.outcome),
    ['converged', 'converged', 'converged'],
  );
});

test('link state ends on the stretch that its table algorithm has', async () => {
  const options = { weights: 'discrete' };
  const [expected] = await evaluate('grid:7', ['bfs-dag'], options);
  const [row] = await simulateProtocols(
    'grid:7',
    { protocol: 'link-state', algorithm: 'bfs-dag' },
    { ...options, failures: 2, repairAfterMs: 5 },
  );
  assert.equal(row.outcome, 'inexact');
  assert.ok(isClose(row.stretchAvgPct, expected.stretchAvgPct) && row.computeMs > 0);
});

test('a job can be stopped', async () => {
  const controller = new AbortController();
  const options = { changes: 5, signal: controller.signal, onProgress: () => controller.abort() };
  await assert.rejects(simulateProtocols('grid:12', 'dual', options), { name: 'AbortError' });
});

test('a sweep gives the rows of single runs, and reuses only what it may', async (context) => {
  const store = mkdtempSync(join(tmpdir(), 'routelab-protocols-'));
  context.after(() => rmSync(store, { recursive: true }));
  let boots = 0;
  const counted = { name: 'counted', router: (self) => (boots++, pathVector.router(self)) };
  const bootsOf = async (protocol, more = {}) => {
    boots = 0;
    await runStudy(
      convergenceStudy,
      { networks: 'ring:4', protocols: protocol, changes: 1, ...more },
      { store },
    );
    return boots;
  };
  assert.deepEqual([await bootsOf(counted), await bootsOf(counted)], [16, 16]);
  const vouched = { ...counted, version: 1 };
  assert.deepEqual(
    [await bootsOf(vouched), await bootsOf(vouched), await bootsOf(vouched, { delayMs: 2 })],
    [16, 0, 16],
  );

  const plan = {
    networks: 'grid:4',
    protocols: ['dual', { protocol: 'confu', infinity: 500 }],
    changes: [1, 3],
    seeds: 2,
  };
  const rows = await runStudy(convergenceStudy, plan, { store });
  assert.equal(rows.length, 8);
  const [single] = await simulateProtocols('grid:4', plan.protocols[1], { changes: 3, seed: 1 });
  assert.deepEqual(rows[7], { ...rows[7], ...single, changes: 3, seed: 1, protocol: 'confu (infinity=500)' });
  await assert.rejects(
    runStudy(convergenceStudy, { ...plan, changes: [1, 25] }, { store }),
    /from 0 to 24, not 25/,
  );
});

test('links of cost zero run once minCost raises them', async () => {
  assert.equal(await outcomeOf(lineOf(3, 0), 'dual', { minCost: 0.1, changes: 1 }), 'converged');
});

test('bad input is refused with its cause', async () => {
  const ring = ringOf(4);
  const event = (fields) => [ring, 'dual', { events: [fields] }];
  const cases = [
    [/one-way arc from 0 to 1/, graphOf(2, [[0, 1, 1]], true), 'dual'],
    [/costs 0.*minCost/, lineOf(3, 0), 'dual'],
    [
      /rounding/,
      graphOf(3, [
        [0, 1, 1e-20],
        [1, 2, 1],
      ]),
      'confu',
    ],
    [/Did you mean "dual"/, ring, 'duel'],
    [/at least one protocol/, ring, []],
    [/A protocol is a name/, ring, 7],
    [/Did you mean "changes"/, ring, 'dual', { change: 1 }],
    [/Did you mean "horizon"/, ring, { protocol: 'bellman-ford', horizn: 'split' }],
    [/set periodMs/, ring, { protocol: 'bellman-ford', horizon: 'split' }],
    [/threshold has no effect/, ring, { protocol: 'bellman-ford', threshold: 1 }],
    [/Did you mean "dijkstra"/, ring, { protocol: 'link-state', algorithm: 'dijkstr' }],
    [/regular updates.*Bring the events forward/, ring, 'bellman-ford-table', { changes: 1, spreadMs: 1e15 }],
    [/regular updates.*raise periodMs/, ring, { protocol: 'link-state', periodMs: 1e-9 }, { restarts: 1 }],
    [/dual is not designed for message loss/, ring, 'dual', { loss: 0.1 }],
    [/confu is not designed for message reordering/, ring, 'confu', { jitterMs: 1 }],
    [/link-state is not designed for message loss/, ring, 'link-state', { loss: 0.1 }],
    [/changes.*from 0 to 4, not 5/, ring, 'dual', { changes: 5 }],
    [/delayMs.*above 0/, ring, 'dual', { delayMs: 0 }],
    [/upper end of factors/, ring, 'dual', { factors: [2, 1] }],
    [/empty list/, ring, 'dual', { destinations: [] }],
    [/no link between 0 and 2/, ...event({ type: 'fail', link: [0, 2] })],
    [/has not failed/, ...event({ type: 'repair', link: [0, 1] })],
    [/cost must be above 0/, ...event({ type: 'cost', link: [0, 1], cost: 0 })],
    [/Unknown fail event field "at"/, ...event({ type: 'fail', link: [0, 1], at: 3 })],
    [/Unknown event type/, ...event(null)],
    [/a method linkChanged/, ring, { name: 'mine', router: () => ({ receive() {} }) }],
    [/no method timer/, ring, protocolOf((self) => self.setTimer(1))],
    [/Router 0 of mine used port 2/, ring, protocolOf((self) => self.send(2, 0, 1))],
    [/goes in the payload/, ring, protocolOf((self) => self.sendAll('update', 1))],
    [
      /neither a neighbour/,
      ring,
      protocolOf((self) => self.setTable([2, 2, 2, 2]), {}, { wholeTable: true }),
    ],
  ];
  for (const [message, ...call] of cases) {
    await assert.rejects(simulateProtocols(...call), { name: 'InputError', message });
  }
});
