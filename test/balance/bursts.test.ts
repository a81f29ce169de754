import assert from 'node:assert/strict';
import { test } from 'node:test';
import { simulateBursts } from '../../lib/balance/bursts';
import { erlangB } from '../../lib/balance/erlang';
import { graphOf } from '../support/graphs';
import { isClose } from '../support/oracle';

const link = graphOf(2, [[0, 1, 1]]);
const refuses = (promise, message) => assert.rejects(promise, { name: 'InputError', message });

function erlangByFactorials(load, channels) {
  const terms = [1];
  for (let busy = 1; busy <= channels; busy++) terms.push((terms.at(-1) * load) / busy);
  return terms.at(-1) / terms.reduce((a, b) => a + b);
}

/** Within about four standard errors, which must themselves be small. */
function assertNear({ lossRatio, lossRatioHigh }, expected) {
  const half = lossRatioHigh - lossRatio;
  assert.ok(Math.abs(lossRatio - expected) <= 2 * half, `${lossRatio} ± ${half} against ${expected}`);
  assert.ok(half < 0.12 * expected, `the interval ±${half} is too wide to tell`);
}

test("one link's loss agrees with Erlang B, whatever the burst lengths", async () => {
  for (const [load, channels] of [
    [0.5, 1],
    [2, 2],
    [5, 8],
    [24, 28],
  ]) {
    const expected = erlangByFactorials(load, channels);
    assert.ok(isClose(erlangB(load, channels), expected));
    for (const lengths of ['exponential', 'fixed']) {
      assertNear(await simulateBursts(link, 'plain-dijkstra', { load, channels, lengths }), expected);
    }
  }
});

test('the interval covers the true loss about 95 times in 100, also for very short runs', async () => {
  let covered = 0;
  for (let seed = 0; seed < 200; seed++) {
    const row = await simulateBursts(link, 'ecmp', { load: 2, channels: 2, bursts: 300, seed });
    covered += Number(row.lossRatioLow <= 0.4 && 0.4 <= row.lossRatioHigh);
  }
  assert.ok(covered >= 180 && covered <= 198, `${covered} of 200`);
});

test('a burst lost on its second arc keeps the first, as the Markov chain of a line says', async () => {
  // 0 → 1 → 2 with one channel, and three pairs at rate 1. A state tells who holds the two arcs.
  const moves = {
    idle: { first: 1, second: 1, shared: 1 },
    first: { idle: 1, apart: 1 },
    // A burst from 0 to 2 takes the first arc, though it is then lost.
    second: { idle: 1, apart: 2 },
    apart: { first: 1, second: 1 },
    shared: { idle: 1 },
  };
  let odds = { idle: 1, first: 0, second: 0, apart: 0, shared: 0 };
  for (let step = 0; step < 2000; step++) {
    const next = { ...odds };
    for (const [from, targets] of Object.entries(moves)) {
      for (const [to, rate] of Object.entries(targets)) {
        next[from] -= 0.1 * rate * odds[from];
        next[to] += 0.1 * rate * odds[from];
      }
    }
    odds = next;
  }
  const expected = (2 / 3) * (odds.first + odds.second) + odds.apart + odds.shared;
  const line = graphOf(
    3,
    [
      [0, 1, 1],
      [1, 2, 1],
    ],
    true,
  );
  // A constant delay on a line shifts each arc's clock, and changes nothing else.
  for (const hopDelay of [0, 3]) {
    assertNear(
      await simulateBursts(line, 'extended-dijkstra', { load: 2, channels: 1, hopDelay, bursts: 200_000 }),
      expected,
    );
  }
});

test('even loads lose fewer bursts, and one seed gives every routing the same traffic', async () => {
  const run = (network, routing, seed = 0) =>
    simulateBursts(network, routing, { weights: 'unit', channels: 8, load: 6, seed, bursts: 40_000 });
  const plain = await run('ring:4', 'plain-dijkstra');
  for (const routing of ['extended-dijkstra', 'ecmp'])
    assert.ok((await run('ring:4', routing)).lossRatioHigh < plain.lossRatioLow);
  // A ring of five has no ties.
  const losses = [];
  for (const routing of ['plain-dijkstra', 'extended-dijkstra', 'ecmp', 'exact'])
    losses.push((await run('ring:5', routing)).lost);
  assert.deepEqual(losses, Array(4).fill(losses[0]));
  assert.notEqual((await run('ring:5', 'ecmp', 1)).lost, losses[0]);
});

test('bursts that the tables do not deliver are lost, and no loss still has an interval', async () => {
  const plenty = { channels: 200, load: 1, bursts: 10_000 };
  const oneWay = (_, source) => (source === 0 ? [-1, 1] : [-1, -1]);
  assertNear(await simulateBursts(link, oneWay, plenty), 0.5);
  const row = await simulateBursts(link, 'ecmp', plenty);
  assert.deepEqual([row.lost, row.lossRatioLow, row.lossRatioHigh], [0, 0, 3e-4]);
});

test('a long run stops on its signal', async () => {
  const options = { channels: 1, load: 1, bursts: 1e12, signal: AbortSignal.timeout(20) };
  await assert.rejects(simulateBursts(link, 'ecmp', options), { name: 'TimeoutError' });
});

test('a run that would be nearly all warm-up is refused before it starts', async () => {
  const run = (options) =>
    simulateBursts('grid:5', 'ecmp', { weights: 'unit', channels: 8, load: 10, ...options });
  // 250 bursts in each unit of time, for 10 units and twice the 8 hops of the longest route.
  await refuses(run({ hopDelay: 1000 }), /40,025,000 bursts to warm up.*Lower "hopDelay"/);
  await refuses(run({ hopDelay: 10_000, bursts: 1e9 }), /20,000,000 bursts would be in flight/);
  await refuses(run({ load: 1e6 }), /to warm up.*Lower "load"/);
  await refuses(run({ replications: 10_000 }), /Fewer "replications"/);
});

test('bad input is refused by name', async () => {
  await refuses(simulateBursts(link, 'ecmp', { channel: 8, load: 1 }), /Did you mean "channels"/);
  await refuses(simulateBursts(link, 'ecmp', { channels: 8 }), /"load"/);
  await refuses(simulateBursts(link, 'ecmp', { channels: 8, load: 0 }), /above 0/);
  await refuses(simulateBursts(link, 'ecmp', { channels: 1.5, load: 1 }), /whole number/);
  await refuses(simulateBursts(graphOf(2, []), 'ecmp', { channels: 8, load: 1 }), /no links/);
});
