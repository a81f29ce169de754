import assert from 'node:assert/strict';
import { test } from 'node:test';
import { recordProtocol } from '../../lib/protocols/record';
import { simulateProtocols } from '../../lib/protocols/simulate';
import { assertConverged, lineOf, randomScenario, ringOf } from './support';
import { outcomeOf, pathVector, protocolOf } from './user-protocols';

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
