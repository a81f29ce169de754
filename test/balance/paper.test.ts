import assert from 'node:assert/strict';
import { test } from 'node:test';
import { simulateBursts } from '../../lib/balance/bursts';
import { linkLoads } from '../../lib/balance/loads';
import { balancePaper } from '../../lib/papers/balance';
import { runStudy } from '../../lib/experiment/run';
import { balanceStudy, burstStudy } from '../../lib/experiment/studies/balance';

const { networks, origins } = balancePaper();
const NO_STORE = { store: false };

test("the paper's networks have the sizes and the links that its text gives", () => {
  const sizes = Object.values(networks).map(({ name, nodes, arcs }) => `${name} ${nodes} ${arcs / 2}`);
  assert.deepEqual(sizes, [
    'ring:4 4 4',
    'ring:6 6 6',
    'ring:8 8 8',
    'joined-rings-7 7 9',
    'joined-rings-9 9 12',
    'cost239 11 26',
    'nsfnet 14 21',
  ]);
  assert.ok(Object.values(networks).every((graph) => [...graph.weights].every((weight) => weight === 1)));
  assert.equal(origins.filter(({ origin }) => origin.startsWith('Reconstructed')).length, 4);
  const { cost239 } = networks;
  const ring = ['Amsterdam', 'Berlin', 'Prague', 'Luxembourg'].map((city) => cost239.node(city));
  ring.forEach((node, place) => assert.ok(cost239.findArc(node, ring[(place + 1) % 4]) >= 0));
});

test("the paper's symmetry test is the mean routes in each direction, by identifiers", () => {
  const means = (network, routing, options) => {
    const { meanUpRoutes, meanDownRoutes } = linkLoads(networks[network], routing, options).row;
    return [meanUpRoutes.toFixed(2), meanDownRoutes.toFixed(2)];
  };
  assert.deepEqual(means('cost239', 'plain-dijkstra'), ['3.31', '3.31']);
  assert.deepEqual(means('cost239', 'extended-dijkstra'), ['3.35', '3.27']);
  const identifiers = [1, 2, 3, 8, 9, 4, 7, 6, 5];
  assert.deepEqual(means('joined-rings-9', 'plain-dijkstra', { identifiers }), ['6.58', '5.42']);
});

test('in overload on the ring of six, Extended Dijkstra loses more', async () => {
  const run = (routing) =>
    simulateBursts(networks['ring:6'], routing, { channels: 16, load: 30.6, bursts: 1e6 });
  const [plain, extended] = [await run('plain-dijkstra'), await run('extended-dijkstra')];
  assert.ok(Math.abs(plain.lossRatio - 0.505) < 0.002 && Math.abs(extended.lossRatio - 0.508) < 0.002);
  assert.ok(extended.lossRatio > plain.lossRatio + 0.001);
});

test('a balance sweep mixes routings with table algorithms, and numbers the nodes anew for each seed', async () => {
  const algorithms = ['extended-dijkstra', 'bfs-dag+ld'];
  const plan = { networks: networks.nsfnet, algorithms, L: [1, 2], identifiers: 'shuffled', seeds: 3 };
  const rows = await runStudy(balanceStudy, plan, NO_STORE);
  assert.deepEqual(
    rows.slice(0, 3).map((row) => row.algorithm),
    ['extended-dijkstra', 'bfs-dag+ld:1', 'bfs-dag+ld:2'],
  );
  for (const { algorithm, seed, linkDeviation } of rows) {
    assert.equal(
      linkDeviation,
      linkLoads(networks.nsfnet, algorithm, { identifiers: 'shuffled', seed }).row.linkDeviation,
    );
  }
  const extended = rows.filter((row) => row.algorithm === 'extended-dijkstra');
  assert.equal(new Set(extended.map((row) => row.linkDeviation)).size, 3);
  await assert.rejects(
    runStudy(balanceStudy, { ...plan, algorithms: 'ecmp' }, NO_STORE),
    /no algorithm takes it/,
  );
  await assert.rejects(
    runStudy(balanceStudy, { networks: 'ring:4', algorithms: 'ecpm' }, NO_STORE),
    /also choose.*ecmp/,
  );
});

test('a burst sweep gives the rows of direct simulations', async () => {
  const plan = {
    networks: networks['ring:6'],
    channels: [2, 4],
    load: [1, 3],
    bursts: 2000,
    hopDelay: 1,
    seeds: [5],
  };
  const rows = await runStudy(burstStudy, plan, NO_STORE);
  assert.equal(rows.length, 12);
  for (const { algorithm, channels, load, lost } of rows) {
    const direct = await simulateBursts(networks['ring:6'], algorithm, {
      channels,
      load,
      bursts: 2000,
      hopDelay: 1,
      seed: 5,
    });
    assert.equal(lost, direct.lost);
  }
});
