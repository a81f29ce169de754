import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { evaluate } from '../../lib/evaluate/evaluate';
import { loadNetwork } from '../../lib/network/load';
import { followSampledPairs } from '../../lib/evaluate/stretch/sampled-pairs';
import { randomStream, sampleDistinct } from '../../lib/common/random';
import { arbitraryGraph, seeded } from '../support/graphs';
import { directQuality } from '../support/oracle';
import { tablesOf } from '../support/tables';
import { assertQuality } from './quality';

test('a sample equals the direct way on its pairs, loops and drops included', async () => {
  const firstPort = (graph, source) =>
    Array.from({ length: graph.nodes }, (_, to) => graph.neighbours(source)[to % 3]?.node ?? -1);
  await fc.assert(
    fc.asyncProperty(arbitraryGraph(), fc.nat(), async (graph, seed) => {
      const side = Math.ceil(graph.nodes / 2);
      const draw = (purpose) => [...sampleDistinct(randomStream(seed, purpose), graph.nodes, side)];
      const pairs = draw('sampled sources').flatMap((from) =>
        draw('sampled destinations').map((to) => [from, to]),
      );
      const algorithms = ['bfs-pass', firstPort];
      const { totals, tallies } = await followSampledPairs(graph, algorithms, side, seed, {});
      algorithms.forEach((algorithm, index) =>
        assertQuality(
          tallies[index].quality(totals),
          directQuality(graph, tablesOf(graph, algorithm), pairs),
        ),
      );
    }),
    seeded(80),
  );
});

test('the interval holds the true average about 95 times in 100, and is not needlessly wide', async () => {
  const graph = loadNetwork('grid:20', { weights: 'discrete' });
  const [{ stretchAvgPct: truth }] = await evaluate(graph, 'bfs-dag');
  let [inside, wellInside] = [0, 0];
  for (let seed = 0; seed < 100; seed++) {
    const { totals, tallies, halfIntervals } = await followSampledPairs(graph, ['bfs-dag'], 60, seed, {});
    const miss = Math.abs(tallies[0].quality(totals).stretchAvgPct - truth) / halfIntervals[0];
    inside += Number(miss <= 1);
    wellInside += Number(miss <= 0.5);
  }
  assert.ok(inside >= 88 && wellInside <= 88, `${inside} inside, ${wellInside} within half`);
});

test('a sampled row is marked, and the same on worker threads', async () => {
  const options = { weights: 'discrete', sample: 30 };
  const [[inline], [threaded]] = await Promise.all(
    [1, 2].map((workers) => evaluate('fat-tree:8', 'bfs-dag', { ...options, workers })),
  );
  assert.ok(inline.sampled && inline.pairs <= 900);
  assert.ok(
    inline.stretchAvgLowPct < inline.stretchAvgPct && inline.stretchAvgPct < inline.stretchAvgHighPct,
  );
  assert.equal(threaded.stretchAvgHighPct, inline.stretchAvgHighPct);
  assert.equal((await evaluate('grid:5', 'exact', options))[0].sampled, false);
});
