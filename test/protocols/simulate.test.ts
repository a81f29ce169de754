import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { evaluate } from '../../lib/evaluate/evaluate';
import { loadNetwork } from '../../lib/evaluate/network';
import { runStudy } from '../../lib/experiment/run';
import { convergenceStudy } from '../../lib/experiment/studies/convergence';
import { recordProtocol } from '../../lib/protocols/record';
import { simulateProtocols } from '../../lib/protocols/simulate';
import { graphOf } from '../support/graphs';
import { isClose } from '../support/oracle';
import { assertConverged, lineOf, randomScenario, ringOf } from './support';

/** A path-vector protocol, as a user would write it. */
const pathVector = {
  name: 'path-vector',
  router(self) {
    const offers = new Map();
    let best = { distance: Infinity, path: [] };
    function choose() {
      let next = { distance: self.id === self.destination ? 0 : Infinity, path: [self.id], port: -1 };
      for (const [port, offer] of offers) {
        const distance = self.cost(port) + offer.distance;
        if (distance < next.distance && !offer.path.includes(self.id)) {
          next = { distance, path: [self.id, ...offer.path], port };
        }
      }
      self.setRoute(next.port, next.distance);
      if (next.distance !== best.distance || `${next.path}` !== `${best.path}`) {
        self.sendAll(0, next.distance, next.path);
      }
      best = next;
    }
    return {
      start: choose,
      receive(port, _kind, distance, path) {
        offers.set(port, { distance, path });
        choose();
      },
      linkChanged(port, costBefore) {
        if (self.cost(port) === Infinity) offers.delete(port);
        if (costBefore === Infinity) self.send(port, 0, best.distance, best.path);
        choose();
      },
    };
  },
};

const protocolOf = (start, more = {}, fields = {}) => ({
  name: 'mine',
  router: (self) => ({ start: () => start(self), receive() {}, linkChanged() {}, ...more }),
  ...fields,
});

const outcomeOf = async (...call) => (await simulateProtocols(...call))[0].outcome;

test("a user's protocol is booted, taken through the scenario and judged", async () => {
  for (let seed = 0; seed < 100; seed++) {
    const { graph, finalGraph, options, destination } = randomScenario(seed);
    assertConverged(
      await recordProtocol(graph, pathVector, destination, options),
      finalGraph,
      `seed ${seed}`,
    );
  }
  const [idle] = await simulateProtocols(ringOf(5), pathVector);
  assert.deepEqual([idle.messages, idle.convergenceMs, idle.stateMeanBytes], [0, 0, null]);
});

test('wrong routes, wrong estimates, loops and endless timers are reported', async () => {
  const [silent] = await simulateProtocols(
    ringOf(5),
    protocolOf(() => {}),
  );
  assert.deepEqual([silent.outcome, silent.wrongRoutes, silent.stretchAvgPct], ['broken', 20, null]);
  const portTo = (self, node) => (self.neighbour(0) === node ? 0 : 1);
  const [clockwise] = await simulateProtocols(
    ringOf(3),
    protocolOf((self) => self.setRoute(portTo(self, (self.id + 1) % 3))),
  );
  assert.deepEqual([clockwise.outcome, clockwise.wrongRoutes, clockwise.stretchAvgPct], ['inexact', 3, 50]);
  assert.equal(
    await outcomeOf(
      lineOf(2),
      protocolOf((self) => self.setRoute(0, 99)),
    ),
    'inexact',
  );
  assert.equal(
    await outcomeOf(
      lineOf(3),
      protocolOf((self) => self.setRoute(0)),
    ),
    'broken',
  );
  const restless = {
    name: 'restless',
    router: (self) => ({
      start: () => self.setTimer(0),
      timer: () => self.setTimer(0),
      receive() {},
      linkChanged() {},
    }),
  };
  assert.equal(await outcomeOf(lineOf(2), restless), 'out-of-budget');
  const whole = protocolOf((self) => self.setTable([0, 1]), { tick() {} }, { wholeTable: true, periodMs: 5 });
  assert.equal(await outcomeOf(lineOf(2), whole), 'converged');
});

test('a router reaches nothing but its own view, and a payload is a copy', async () => {
  const sent = { hops: 0 };
  const start = (self) => {
    assert.deepEqual(Reflect.ownKeys(self).sort(), ['id', 'nodes', 'ports']);
    self.sendAll(0, 0, sent);
  };
  let received = 0;
  await simulateProtocols(
    ringOf(3),
    protocolOf(start, { receive: (_port, _kind, _value, payload) => (received += ++payload.hops) }),
  );
  assert.deepEqual([sent.hops, received], [0, 18]);
});

test('links keep order, or lose, duplicate and reorder at the rates asked for', async () => {
  const arrivals = async (options) => {
    const seen = [];
    const start = (self) => Array.from({ length: self.id === 0 ? 4000 : 0 }, (_, n) => self.send(0, 0, n));
    const protocol = protocolOf(start, { receive: (_port, _kind, value) => seen.push(value) });
    await simulateProtocols(lineOf(2), protocol, { destinations: [0], allowAnyFault: true, ...options });
    return { count: seen.length, isOrdered: seen.every((value, at) => at === 0 || value >= seen[at - 1]) };
  };
  assert.deepEqual(await arrivals({}), { count: 4000, isOrdered: true });
  assert.deepEqual(await arrivals({ jitterMs: 1 }), { count: 4000, isOrdered: false });
  // Four standard deviations.
  assert.ok(Math.abs((await arrivals({ loss: 0.25 })).count - 3000) < 110);
  assert.ok(Math.abs((await arrivals({ duplication: 0.25 })).count - 5000) < 110);
});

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
    [/dual does not claim to bear loss/, ring, 'dual', { loss: 0.1 }],
    [/confu does not claim to bear reordering/, ring, 'confu', { jitterMs: 1 }],
    [/link-state does not claim to bear loss/, ring, 'link-state', { loss: 0.1 }],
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
