// Every expected figure here is worked out from the papers' rules. All runs follow destination 0 over
// links that take 1 ms, unless they say otherwise.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { dataPath } from '../../lib/common/workspace';
import { loadNetwork } from '../../lib/network/load';
import { recordProtocol } from '../../lib/protocols/record';
import { simulateProtocols } from '../../lib/protocols/simulate';
import { graphOf } from '../support/graphs';
import { lineOf, ringOf } from './support';

const cost = (link, value, atMs = 0) => ({ type: 'cost', link, cost: value, atMs });
const fail = (link, atMs = 0) => ({ type: 'fail', link, atMs });

async function expect(graph, protocol, events, expected, options = {}) {
  const settings = { events, delayMs: 1, destinations: [0], ...options };
  const [row] = await simulateProtocols(graph, protocol, settings);
  const wanted = { outcome: 'converged', ...expected };
  assert.deepEqual(
    Object.fromEntries(Object.keys(wanted).map((key) => [key, row[key]])),
    wanted,
    row.protocol,
  );
}

test('two routers, whose link gets dearer', async () => {
  const [pair, events] = [lineOf(2, 4), [cost([0, 1], 6)]];
  // Router 1 announces 6. For DUAL, router 0 reports 0 < 4 and stays feasible.
  await expect(pair, 'bellman-ford', events, { messages: 1, bytes: 9, convergenceMs: 1 });
  await expect(pair, 'dual', events, { messages: 1, bytes: 9, convergenceMs: 1 });
  // Increase both ways, get-dist, its answer, then increase and decrease. Two of them carry a distance.
  await expect(pair, 'confu', events, { messages: 6, bytes: 4 * 5 + 2 * 9, convergenceMs: 4 });
  // Each router advertises one link. It computes until 1 ms, and again for the other's advert.
  await expect(pair, 'link-state', events, { messages: 2, bytes: 2 * (2 + 4 + 8 + 8), convergenceMs: 2 });
  // The second destination is the mirror image.
  await expect(pair, 'confu', events, { messages: 12 }, { destinations: undefined });
});

test('two routers, whose link gets cheaper', async () => {
  const [pair, events] = [lineOf(2, 4), [cost([0, 1], 2)]];
  await expect(pair, 'bellman-ford', events, { messages: 1 });
  await expect(pair, 'dual', events, { messages: 1 });
  // Decrease both ways, and router 1 passes its gain on.
  await expect(pair, 'confu', events, { messages: 3, convergenceMs: 2 });
});

test('a ring of five that loses a link', async () => {
  const [ring, events] = [ringOf(5), [fail([0, 1])]];
  // 1 turns to 2 and says 3; 2 turns to 3 and tells both sides 3; 1 says 4. Packets of 1 and 2 loop for 1 ms.
  await expect(ring, 'bellman-ford', events, {
    messages: 4,
    transientLoops: 1,
    loopPairMs: 2,
    dropPairMs: 0,
  });
  // 1 queries 2. Router 3 reports 2, which is not below 2, so 2 queries 3, which replies. Then 2 replies to
  // 1 and updates 3, and 1 updates 2. Packets of 2 are dropped for 3 ms, and those of 1 for 4.
  await expect(ring, 'dual', events, { messages: 6, convergenceMs: 5, transientLoops: 0, dropPairMs: 7 });
  // As above, with a query from 2 to 1 and its reply.
  await expect(ring, { protocol: 'dual', querySuccessor: true }, events, { messages: 8 });
  // 1 asks 2 and hears infinity (2), and sends increase and decrease (2). Router 2 asks both sides (4) and
  // sends them increase and decrease (4). Then 1 passes its gain on (1).
  await expect(ring, 'confu', events, { messages: 13, convergenceMs: 7 });
  // Two adverts travel the four links that are left.
  await expect(ring, 'link-state', events, { messages: 8 });
  await expect(ring, { protocol: 'link-state', broadcast: 'tree' }, events, { messages: 8 });
});

test('flooding crosses every link, the tree one link for each router, and TTL 1 only the nearest', async () => {
  const [ring, events] = [ringOf(7), [cost([0, 1], 1.5)]];
  // An advert leaves its origin over two links, and each of the 6 others over one.
  await expect(ring, 'link-state', events, { messages: 2 * 8 });
  await expect(ring, { protocol: 'link-state', broadcast: 'tree' }, events, { messages: 2 * 6 });
  await expect(ring, { protocol: 'link-state', ttl: 1 }, events, { messages: 4 });
  await expect(ring, { protocol: 'link-state', ttl: 2 }, events, { messages: 8 });
});

test("the two failures of RFC 7868's section 3.6", async () => {
  const [A, B, C, D] = [0, 1, 2, 3];
  const square = graphOf(4, [
    [A, D, 1],
    [D, C, 1],
    [A, B, 1],
    [B, C, 1],
  ]);
  const { routes, row } = await recordProtocol(square, 'dual', A, { events: [fail([A, D])], delayMs: 1 });
  // D queries, C moves to B and replies, and D moves to C and tells it so. A and B take no part.
  assert.deepEqual(
    routes.map(({ timeMs, router, nextHop, distance }) => [timeMs, router, nextHop, distance]),
    [
      [0, D, -1, Infinity],
      [1, C, B, 2],
      [2, D, C, 3],
    ],
  );
  assert.equal(row.messages, 3);
  // With no way round, there is one query and one reply.
  await expect(lineOf(3), 'dual', [fail([A, B])], { messages: 2, dropPairMs: 0 });
});

test('counting to infinity, and what stops it', async () => {
  const [line, events] = [lineOf(3), [fail([0, 1])]];
  // The two say 3, 4, ... 15 in turn, and then each says infinity.
  await expect(line, { protocol: 'bellman-ford', infinity: 16 }, events, { messages: 15, transientLoops: 1 });
  await expect(line, 'bellman-ford', events, {
    outcome: 'out-of-budget',
    convergenceMs: null,
    wrongRoutes: 2,
  });
  await expect(line, 'bellman-ford', events, { outcome: 'out-of-budget', messages: 50 }, { maxEvents: 50 });
  await expect(line, 'bellman-ford', events, { outcome: 'out-of-budget', messages: 21 }, { maxTimeMs: 20.5 });
  await expect(line, { protocol: 'bellman-ford', horizon: 'poison' }, events, {
    messages: 2,
    transientLoops: 0,
  });
  await expect(line, { protocol: 'bellman-ford', horizon: 'split', periodMs: 10 }, events, {
    transientLoops: 0,
  });

  // Poisoned reverse and CONFU's rule both see one hop, so a triangle defeats them.
  const kite = graphOf(4, [
    [0, 1, 1],
    [1, 2, 1],
    [1, 3, 1],
    [2, 3, 1],
  ]);
  const uneven = { delays: [{ link: [1, 3], delayMs: 5 }] };
  const stopped = { outcome: 'out-of-budget' };
  await expect(kite, { protocol: 'bellman-ford', horizon: 'poison' }, events, stopped, uneven);
  await expect(kite, 'confu', events, stopped, uneven);
  await expect(kite, 'dual', events, { transientLoops: 0 }, uneven);
});

test('CONFU takes back an "infinity" when a tie gives it a second way', async () => {
  // A stale decrease turns 1 to 2, so it answers 2 with infinity. Then the direct link ties at distance 2.
  const events = [cost([0, 1], 3), cost([1, 2], 0.5, 5), cost([0, 1], 2, 11)];
  const delays = [
    { link: [0, 1], delayMs: 2.7 },
    { link: [1, 2], delayMs: 2.4 },
  ];
  await expect(lineOf(3), 'confu', events, { wrongRoutes: 0 }, { delays });
});

test('an infinity below some true distance leaves routes broken', async () => {
  await expect(lineOf(6), { protocol: 'bellman-ford', infinity: 4 }, [], {
    outcome: 'broken',
    wrongRoutes: 2,
  });
});

test('an emergency update goes out at the threshold, and a lesser change waits for its period', async () => {
  for (const protocol of ['bellman-ford', 'bellman-ford-table']) {
    const timeWith = async (threshold) => {
      const choice = { protocol, periodMs: 1e6, threshold, horizon: 'poison' };
      const options = { events: [cost([0, 1], 6)], delayMs: 1, destinations: [0] };
      return (await simulateProtocols(lineOf(5), choice, options))[0].convergenceMs;
    };
    assert.equal(await timeWith(5), 3);
    assert.ok((await timeWith(5.01)) > 1000);
  }
});

test('without sequence numbers, an advert that was overtaken has the last word', async () => {
  // B says that its link to A is down, and then up. Both adverts reach E through D. The first also comes over
  // the slow link from C, which fails under the second. E passes it on, and all but B give A up.
  const graph = loadNetwork(dataPath('protocols', 'overtaking.json'), { onNotice() {} });
  const events = [fail(['A', 'B']), { type: 'repair', link: ['A', 'B'], atMs: 4 }, fail(['C', 'E'], 12)];
  const slow = { delays: [{ link: ['C', 'E'], delayMs: 10 }] };
  await expect(
    graph,
    { protocol: 'link-state', sequence: 'none' },
    events,
    { outcome: 'broken', wrongRoutes: 3 },
    slow,
  );
  await expect(graph, { protocol: 'link-state', sequence: 'counter' }, events, { wrongRoutes: 0 }, slow);
});

test('beside a cheap link, Bellman-Ford counts its way up and DUAL does not', async () => {
  const [line, events] = [
    graphOf(3, [
      [0, 1, 100],
      [1, 2, 1],
    ]),
    [cost([0, 1], 150)],
  ];
  // Router 1 says 102, 104, ... 150 over two links, and router 2 answers each over one.
  await expect(line, 'bellman-ford', events, { messages: 25 * 3 });
  // Router 1 queries both sides, and both reply.
  await expect(line, 'dual', events, { messages: 4 });
});

test('a counter is not believed after a restart, and a clock is', async () => {
  const events = [
    ...[2, 3, 4, 50].map((value, turn) => cost([0, 1], value, 10 * turn)),
    { type: 'restart', router: 1, atMs: 100, downMs: 10 },
    cost([0, 1], 1, 200),
  ];
  // Routers 2 and 3 should go through 1 again, and 2 is still told 50.
  await expect(ringOf(6), { protocol: 'link-state', sequence: 'counter' }, events, {
    outcome: 'inexact',
    wrongRoutes: 1,
  });
  await expect(ringOf(6), { protocol: 'link-state', sequence: 'clock' }, events, { wrongRoutes: 0 });
});

test('link state charges its computation, and batches what arrives meanwhile', async () => {
  const [line, events] = [lineOf(4), [cost([0, 1], 2)]];
  // Router 3 hears at 2 ms and at 3 ms: two tables in a row, or one after waiting.
  await expect(line, { protocol: 'link-state', computeMs: 10 }, events, { convergenceMs: 22, computeMs: 10 });
  await expect(line, { protocol: 'link-state', computeMs: 10, holdMs: 5 }, events, { convergenceMs: 17 });
});

test('state follows the stated accounting', async () => {
  const all = { destinations: undefined };
  const bytes = (mean, max = mean) => ({ stateMeanBytes: mean, stateMaxBytes: max });
  const star = graphOf(4, [
    [0, 1, 1],
    [0, 2, 1],
    [0, 3, 1],
  ]);
  for (const events of [[], [cost([0, 1], 2)]]) {
    await expect(star, 'bellman-ford', events, bytes(4 * (8 + 4 * 1.5), 4 * (8 + 4 * 3)), all);
    await expect(star, 'bellman-ford-table', events, bytes(4 * 8), all);
    await expect(star, 'dual', events, bytes(4 * (17 + 5 * 1.5), 4 * (17 + 5 * 3)), all);
    await expect(star, 'confu', events, bytes(4 * 8), all);
    await expect(star, 'link-state', events, bytes(4 * 4 + 4 * 12 + 6 * 8), all);
  }
  // In a square, the opposite corner has two members in VIA, until a link changes.
  await expect(ringOf(4), 'confu', [], bytes(4 * 8 + 4), all);
  await expect(ringOf(4), 'confu', [], bytes(4 * 8 + 4), { ...all, coldStart: true });
  await expect(ringOf(4), 'confu', [cost([0, 1], 1.5)], bytes(4 * 8), all);
});
