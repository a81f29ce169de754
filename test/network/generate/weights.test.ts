import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mean, sampleVariance } from '../../../lib/common/statistics';
import { loadNetwork } from '../../../lib/network/load';
import { mt19937x64 } from '../../../lib/common/mt19937-64';
import { randomStream, sampleDistinct } from '../../../lib/common/random';
import { weightSampler } from '../../../lib/network/generate/weights';

const take = (count, next) => Array.from({ length: count }, () => next());

function draw(weights) {
  const [sample, random] = [weightSampler(weights), randomStream(0, 'test')];
  return take(40_000, () => sample(random));
}

test('MT19937-64 gives its published outputs', () => {
  assert.deepEqual(take(3, mt19937x64(0)), [
    2947667278772165694n,
    18301848765998365067n,
    729919693006235833n,
  ]);
  // The C++ standard fixes the 10,000th output of the default seed.
  assert.equal(take(10_000, mt19937x64(5489)).at(-1), 9981545732273789042n);
});

test("discrete weights replay the thesis's first twelve, link by link", () => {
  const first = [100, 2000, 100, 100, 100, 100, 100, 100, 300, 500, 100, 100];
  const options = { weights: 'discrete', rng: 'mt19937-64' };
  const weightOf = (graph, tail, head) => graph.weights[graph.findArc(tail, head % graph.nodes)];
  const symmetric = loadNetwork('ring:12', options);
  assert.deepEqual(
    first.map((_, node) => weightOf(symmetric, node, node + 1)),
    first,
  );
  assert.deepEqual(
    first.map((_, node) => weightOf(symmetric, (node + 1) % 12, node)),
    first,
  );
  const both = loadNetwork('ring:6', { ...options, asymmetric: true });
  const thereAndBack = (node) => [weightOf(both, node, node + 1), weightOf(both, (node + 1) % 6, node)];
  assert.deepEqual([0, 1, 2, 3, 4, 5].flatMap(thereAndBack), first);
});

test('normal weights have mean 7.5 and deviation 1.25, and are never zero or less', () => {
  const weights = draw('normal');
  assert.ok(Math.abs(mean(weights) - 7.5) < 0.02);
  assert.ok(Math.abs(Math.sqrt(sampleVariance(weights)) - 1.25) < 0.02);
  assert.ok(Math.abs(mean(weights.map((weight) => Number(Math.abs(weight - 7.5) < 1.25))) - 0.6827) < 0.01);
  assert.ok(draw({ distribution: 'normal', mean: 1, deviation: 5 }).every((weight) => weight > 0));
});

test('discrete weights have their stated shares', () => {
  const cases = [
    ['discrete', { 100: 0.8, 200: 0.04, 300: 0.04, 500: 0.04, 1000: 0.04, 2000: 0.04 }],
    [
      { distribution: 'discrete', values: [1, 10] },
      { 1: 0.5, 10: 0.5 },
    ],
    [
      { distribution: 'discrete', values: [1, 2, 3], probabilities: [0.3, 0, 0.7] },
      { 1: 0.3, 2: 0, 3: 0.7 },
    ],
  ];
  for (const [distribution, shares] of cases) {
    const weights = draw(distribution);
    for (const [value, share] of Object.entries(shares)) {
      assert.ok(Math.abs(mean(weights.map((weight) => Number(weight === Number(value)))) - share) < 0.008);
    }
  }
});

test('bad distributions are refused', () => {
  const cases = [
    ['gauss', /Unknown weight distribution/],
    [{ distribution: 'normal', sigma: 1 }, /Unknown normal weight option "sigma"/],
    [{ distribution: 'discrete', values: [0] }, /above 0/],
    [{ distribution: 'discrete', values: [1, 2], probabilities: [0.5, 0.6] }, /add up to 1/],
  ];
  for (const [weights, message] of cases)
    assert.throws(() => weightSampler(weights), { name: 'InputError', message });
});

test('streams repeat for one seed and purpose, and differ otherwise', () => {
  const firsts = [
    [1, 'a'],
    [1, 'a'],
    [11, 'a'],
    [1, 'b'],
  ].map(([seed, purpose]) => randomStream(seed, purpose)());
  assert.equal(firsts[0], firsts[1]);
  assert.equal(new Set(firsts).size, 3);
  assert.deepEqual([...sampleDistinct(randomStream(0, 'a'), 5, 5)].sort(), [0, 1, 2, 3, 4]);
});
