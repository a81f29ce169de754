import assert from 'node:assert/strict';
import { test } from 'node:test';
import { recordingChart } from '../../lib/present/charts/recording';
import { convergencePaper } from '../../lib/papers/convergence';
import { recordProtocol } from '../../lib/protocols/record';
import { lineOf } from './support';

const counting = () =>
  recordProtocol(lineOf(3), { protocol: 'bellman-ford', infinity: 16 }, 0, {
    events: [{ type: 'fail', link: [0, 1] }],
    delayMs: 1,
  });

test('a drawing shows the distances, the loop and the failed link of its moment', async () => {
  const recording = await counting();
  const seenAt = (atMs) => {
    const { data } = recordingChart(recording, { atMs }).figure;
    return [data.filter((trace) => trace.showlegend).map(({ name }) => name), data.at(-1).text];
  };
  assert.deepEqual(seenAt(1.5), [
    ['loop', 'link down', 'destination'],
    ['0: 0', '1: 3', '2: 4'],
  ]);
  assert.deepEqual(seenAt(Infinity), [
    ['link down', 'destination'],
    ['0: 0', '1: ∞', '2: ∞'],
  ]);
});

test('an animation has a stop for each moment, or says how many it leaves out', async () => {
  const recording = await counting();
  const stopsOf = ({ figure }) => figure.layout.sliders[0].steps.map(({ label }) => label);
  assert.deepEqual(stopsOf(recordingChart(recording)), [
    'before',
    ...Array.from({ length: 15 }, (_, ms) => `${ms}`),
  ]);
  const short = recordingChart(recording, { maxStops: 4 });
  assert.deepEqual(stopsOf(short), ['before', '0', '7', '14']);
  assert.match(JSON.stringify(short.figure.layout), /3 of the 15 moments/);
  assert.throws(() => recordingChart(counting()), /await recordProtocol/);
});

test("the paper's bytes give the ratios that it states", () => {
  const { dualBytes, confuBytes } = convergencePaper();
  assert.deepEqual(
    [(dualBytes.mean / confuBytes.mean).toFixed(2), Math.round(dualBytes.max / confuBytes.max)],
    ['4.65', 130],
  );
});
