import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { evaluate } from '../../lib/evaluate/evaluate';
import { countEntries } from '../../lib/evaluate/table-entries';
import { countWork } from '../../lib/evaluate/work';
import { loadNetwork } from '../../lib/network/load';
import { tuningChart } from '../../lib/present/charts/tuning';
import { withClusters } from '../../lib/routing/clusters/user-clustering';
import { WEIGHTS, arbitraryGraph, seeded } from '../support/graphs';
import { allDistances, directQuality, isClose } from '../support/oracle';
import { tablesOf } from '../support/tables';
import { tune } from './support';

/** The least cost over every cap and every distance in the graph, with stretch from the plain oracle. */
async function bruteForce(graph, family, { maxStretchPct, minimise, preparation }) {
  const bounds = [...new Set(allDistances(graph).flat())].filter(Number.isFinite);
  const names = Array.from({ length: graph.nodes }, (_, cap) =>
    bounds.map((L) => `${family}:${cap + 1}+ld:${L}`),
  );
  const good = names
    .flat()
    .filter(
      (name) => (directQuality(graph, tablesOf(graph, name)).stretchAvgPct ?? 0) <= maxStretchPct + 1e-9,
    );
  if (minimise === 'entries') return Math.min(...(await countEntries(graph, good, {})));
  const counts = good.map((name) => countWork(graph, name));
  return Math.min(
    ...counts.map(({ work, prepareWork }) => work + prepareWork / (preparation === 'each' ? 1 : graph.nodes)),
  );
}

test('on small networks the pick costs as little as the best of all caps and bounds', async () => {
  let needsBoth = 0;
  const goals = fc.record({
    maxStretchPct: fc.constantFrom(0, 1, 5),
    minimise: fc.constantFrom('work', 'entries', 'entries'),
    preparation: fc.constantFrom('each', 'shared'),
  });
  const grids = fc
    .nat(50)
    .map((seed) => loadNetwork('grid:4', { weights: (random) => 1 + Math.floor(4 * random()), seed }));
  const graphs = fc.oneof(grids, arbitraryGraph({ maxNodes: 12, weights: [WEIGHTS.whole, WEIGHTS.zeros] }));
  const families = fc.constantFrom('clustered', 'clustered-transit');
  const property = fc.asyncProperty(graphs, families, goals, async (graph, family, goal) => {
    const { row, feasible, trivial } = await tune(graph, `${family}+ld`, goal);
    const shares = goal.preparation === 'each' ? 1 : graph.nodes;
    const cost = goal.minimise === 'entries' ? row.tableEntries : row.work + row.prepareWork / shares;
    const best = await bruteForce(graph, family, goal);
    assert.ok(feasible && isClose(cost, best), `${row.algorithm} costs ${cost}, and the best ${best}`);
    needsBoth += Number(!trivial && row.L > 0);
  });
  await fc.assert(property, seeded(12));
  assert.ok(needsBoth >= 2, `${needsBoth}`);
});

const GOAL = { weights: 'discrete', maxStretchPct: 3, minimise: 'entries', freshSeeds: 1 };
const tuned = tune('grid:9', 'clustered-transit+ld', GOAL);

test('the pick and its validation equal direct evaluations, and its L has no slack', async () => {
  const { row, algorithm, validation, parameter, value } = await tuned;
  assert.deepEqual([algorithm, parameter, value], [`clustered-transit:${row.C}+ld:${row.L}`, 'L', row.L]);
  const below = `clustered-transit:${row.C}+ld:${row.L - 0.5}`;
  const [direct, under] = await evaluate('grid:9', [algorithm, below], { weights: 'discrete' });
  const [fresh] = await evaluate('grid:9', algorithm, { weights: 'discrete', seed: 1 });
  assert.ok(isClose(row.stretchAvgPct, direct.stretchAvgPct) && under.stretchAvgPct > 3);
  assert.deepEqual([row.tableEntries, row.work], [direct.tableEntries, direct.work]);
  assert.ok(isClose(validation[0].stretchAvgPct, fresh.stretchAvgPct));
});

test('the front holds the settings that no other beats, from the cheapest up', async () => {
  const { curve, front } = await tuned;
  const isBeaten = (a) =>
    curve.some(
      (b) =>
        b.tableEntries <= a.tableEntries &&
        b.stretchAvgPct <= a.stretchAvgPct &&
        (b.tableEntries < a.tableEntries || b.stretchAvgPct < a.stretchAvgPct),
    );
  const expected = curve.filter((row) => row.picked || !isBeaten(row));
  assert.deepEqual(
    front,
    expected.sort((a, b) => a.tableEntries - b.tableEntries),
  );
  assert.ok(front.length >= 4 && front.length < curve.length / 2);
});

test("the map has a column for each cap, and the pick lies on the budget's border", async () => {
  const tuning = await tuned;
  const [map, border, , , pick] = tuningChart(tuning).figure.data;
  const caps = [...new Set(tuning.curve.map(({ C }) => C))];
  const [across, L] = [caps.indexOf(tuning.row.C), tuning.row.L];
  assert.deepEqual([pick.x, pick.y], [[across], [L]]);
  assert.equal(Math.round(10 ** map.z[map.y.indexOf(L)][across]), Math.round(tuning.row.tableEntries));
  assert.ok(border.x.some((x, at) => x === across - 0.5 && border.y[at] === L && border.y[at + 1] === L));
  assert.throws(() => tuningChart(tuning, { logX: true }), /L × C map/);
});

test("L is tuned on top of a user's clusters as on the same clusters of ours", async () => {
  const own = withClusters('clustered', function byRegion(graph) {
    return Array.from(graph.details.regions);
  });
  const goal = { maxStretchPct: 2, minimise: 'entries', freshSeeds: 0 };
  const [theirs, ours] = [
    await tune('two-level:4:8', own, goal),
    await tune('two-level:4:8', 'clustered:regions+ld', goal),
  ];
  assert.ok(ours.value > 0 && ours.row.tableEntries < 31);
  assert.deepEqual([theirs.value, theirs.row.tableEntries], [ours.value, ours.row.tableEntries]);
});
