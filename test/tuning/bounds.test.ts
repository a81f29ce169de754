import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { boundCurve } from '../../lib/evaluate/bound-curve';
import { loadNetwork } from '../../lib/network/load';
import { withLimitedDijkstra } from '../../lib/routing/algorithm';
import { WEIGHTS, arbitraryGraph, graphOf, seeded } from '../support/graphs';
import { allDistances, isClose } from '../support/oracle';
import { pathsOf, tune } from './support';

const COLUMNS = { avg: 'stretchAvgPct', p90: 'stretchP90Pct', max: 'stretchMaxPct' };
// prettier-ignore
const LOOPING = graphOf(5, [[0, 1, 50], [0, 2, 3], [1, 3, 2], [1, 4, 50], [2, 3, 50], [2, 4, 3], [3, 4, 5]]);
const DISCRETE = { weights: 'discrete', freshSeeds: 0 };

const directly = (network, base, bounds, options?) =>
  pathsOf(
    network,
    bounds.map((bound) => withLimitedDijkstra(base, bound)),
    options,
  );
const meets = (row, metric, limit) =>
  row.loops + row.dropped === 0 && (row[COLUMNS[metric]] ?? 0) <= limit + 1e-9;

function assertSamePaths(actual, expected) {
  for (const key of ['loops', 'dropped', 'unreachable', 'pairs'])
    assert.equal(actual[key], expected[key], key);
  for (const key of ['meanDistance', 'stretchMedianPct', ...Object.values(COLUMNS)])
    assert.ok(isClose(actual[key], expected[key]), `${key}: ${actual[key]} against ${expected[key]}`);
}

/** Sends every packet to the first neighbour, or nowhere from every fifth router: loops and drops. */
const careless = (graph, source) =>
  Array.from({ length: graph.nodes }, (_, to) =>
    to === source || source % 5 === 4 || graph.degree(source) === 0 ? -1 : graph.heads[graph.offsets[source]],
  );
const anyBase = fc.constantFrom<unknown>('bfs-dag', 'bfs-pass', careless);

test('the fast curve equals direct evaluation, with looping bases and free links', async () => {
  const seen = { lossy: 0, free: 0, stretched: 0 };
  const property = fc.asyncProperty(arbitraryGraph({ maxNodes: 16 }), anyBase, async (graph, base) => {
    const distances = [...new Set(allDistances(graph).flat())].filter(Number.isFinite).sort((a, b) => a - b);
    const bounds = [0, 0.2, 0.5, 0.8].map((share) => distances[Math.floor(share * distances.length)]);
    const [curve, rows] = [await boundCurve(graph, base, bounds), await directly(graph, base, bounds)];
    curve.forEach((point, index) => assertSamePaths(point, rows[index]));
    seen.lossy += +(rows[1].loops > 0);
    seen.free += +[...graph.weights].includes(0);
    seen.stretched += +(rows[1].stretchAvgPct > 0);
  });
  await fc.assert(property, seeded(40));
  assert.ok(Math.min(...Object.values(seen)) >= 3, JSON.stringify(seen));
});

test('the tuned L meets the budget, and the next smaller distance in the graph does not', async () => {
  let searched = 0;
  const graphs = arbitraryGraph({
    maxNodes: 16,
    weights: [WEIGHTS.whole, WEIGHTS.zeros, WEIGHTS.tenths, WEIGHTS.wide],
  });
  const budgets = fc.tuple(fc.constantFrom('avg', 'p90', 'max'), fc.constantFrom(0, 1, 10, 50));
  const property = fc.asyncProperty(
    graphs,
    anyBase,
    budgets,
    async (graph, base, [metric, maxStretchPct]) => {
      const algorithm = typeof base === 'string' ? `${base}+ld` : base;
      // Without clusters all bounds have as many entries, so this asks for the smallest with no clock.
      const { value, feasible, row } = await tune(graph, algorithm, {
        metric,
        maxStretchPct,
        minimise: 'entries',
      });
      const below = allDistances(graph)
        .flat()
        .filter((distance) => distance < value * (1 - 1e-11));
      const [at, under] = await directly(graph, base, [value, Math.max(0, ...below)]);
      assert.ok(feasible && meets(at, metric, maxStretchPct));
      assertSamePaths(row, at);
      if (value > 0) assert.ok(!meets(under, metric, maxStretchPct));
      searched += +(value > 0);
    },
  );
  await fc.assert(property, seeded(20));
  assert.ok(searched >= 8, `${searched}`);
});

test('the tuned L is minimal among thousands of distinct distances', async () => {
  const graph = loadNetwork('grid:14', { weights: { distribution: 'normal', deviation: 5 } });
  for (const [metric, maxStretchPct] of [
    ['avg', 0.5],
    ['max', 20],
  ]) {
    const { value, curve } = await tune(graph, 'bfs-dag+ld', { metric, maxStretchPct, minimise: 'work' });
    const rows = await directly(graph, 'bfs-dag', [value, value * (1 - 1e-10)]);
    assert.deepEqual(
      rows.map((row) => meets(row, metric, maxStretchPct)),
      [true, false],
    );
    assert.deepEqual(
      curve.filter(({ picked }) => picked).map(({ L }) => L),
      [value],
    );
    assert.ok(curve.every(({ L, meetsBudget }) => meetsBudget === L >= value));
  }
});

test('a setting that loops is not recommended, though its stretch is within the budget', async () => {
  for (const budget of [{ maxStretchPct: 1000 }, { maxMicros: 1e-6 }]) {
    const { value, row, curve, notes } = await tune(LOOPING, 'bfs-pass+ld', budget);
    assert.deepEqual([curve[0].loops, curve[0].meetsBudget], [2, false]);
    assert.deepEqual([value, row.loops], [11, 0]);
    assert.match(notes.join(' '), /2 pairs loop/);
  }
});

test('a time budget gives the least stretch within it, or says that none fits', async () => {
  const ample = await tune('grid:5', 'bfs-dag+ld', { ...DISCRETE, maxMicros: 1e9 });
  assert.deepEqual([ample.feasible, ample.row.stretchMaxPct], [true, 0]);
  const none = await tune('grid:5', 'bfs-dag+ld', { ...DISCRETE, minSpeedup: 1e9 });
  assert.deepEqual([none.feasible, none.value, none.trivial], [false, 0, true]);

  const micros = (row) => row.prepareMicros + row.tableMicros;
  const maxMicros = (micros(ample.curve[0]) + micros(ample.row)) / 2;
  const { row, curve } = await tune('grid:5', 'bfs-dag+ld', { ...DISCRETE, maxMicros });
  assert.ok(curve.every((other) => micros(other) > maxMicros || other.stretchAvgPct >= row.stretchAvgPct));
  assert.equal(row.meetsBudget, micros(row) <= maxMicros);
});

test('validation measures the pick on the seeds that follow, and finds a bound for all of them', async () => {
  const options = { weights: 'discrete', asymmetric: true };
  const tuning = await tune('grid:10', 'bfs-dag+ld', {
    ...options,
    seed: 3,
    maxStretchPct: 2,
    minimise: 'work',
  });
  assert.deepEqual(
    tuning.validation.map(({ seed }) => seed),
    [4, 5, 6, 7, 8],
  );
  assert.ok(tuning.safeValue > tuning.value);
  for (const row of tuning.validation) {
    const bounds = [tuning.value, tuning.safeValue];
    const [picked, safe] = await directly('grid:10', 'bfs-dag', bounds, { ...options, seed: row.seed });
    assertSamePaths(row, picked);
    assert.equal(row.meetsBudget, meets(picked, 'avg', 2));
    assert.ok(meets(safe, 'avg', 2));
  }
});

test('a network that no seed changes is not validated, and the notes say so', async () => {
  const { validation, notes } = await tune('grid:4', 'bfs-dag+ld', {
    weights: 'unit',
    maxStretchPct: 0,
  });
  assert.deepEqual(validation, []);
  assert.match(notes.join(' '), /not validated/);
});

test('mistakes are refused with their cause', async () => {
  const budget = { maxStretchPct: 1 };
  for (const [algorithm, options, message] of [
    ['bfs-dag+ld', {}, /Give a budget/],
    ['bfs-dag+ld', { ...budget, maxMicros: 5 }, /only one budget/],
    ['bfs-dag+ld', { maxStretchPct: -1 }, /at least 0, not -1/],
    ['bfs-dag+ld', { minSpeedup: 0 }, /above 0/],
    ['bfs-dag+ld', { maxStretch: 1 }, /Did you mean "maxStretchPct"/],
    ['bfs-dag+ld', { ...budget, metric: 'p99' }, /Did you mean "p90"/],
    ['bfs-dag+ld', { ...budget, caps: [4] }, /tuned for L/],
    ['bfs-dag+ld:500', budget, /nothing to tune/],
    ['bfs-dog+ld', budget, /Did you mean "bfs-dag"/],
    ['clusterd', budget, /Did you mean "clustered"/],
    ['clustered', { ...budget, minimise: 'entires' }, /Did you mean "entries"/],
    ['clustered', { ...budget, preparation: 'once' }, /each, shared/],
    ['clustered', { ...budget, timing: 'slow' }, /quick, careful/],
    ['clustered', { minSpeedup: 2, minimise: 'work' }, /give a stretch budget/],
    ['clustered', { minSpeedup: 2, seeds: 2 }, /need a stretch budget/],
    ['clustered', { ...budget, seeds: 2, sharePct: 0.9 }, /percentage above 1/],
    ['clustered', { ...budget, seed: 1, seeds: [2] }, /not both/],
    [careless, { ...budget, minimise: 'work' }, /work of careless cannot be counted/],
    ['clustered', { ...budget, caps: [0] }, /cap C must be/],
  ])
    await assert.rejects(tune('grid:4', algorithm, options), { name: 'InputError', message });
});
