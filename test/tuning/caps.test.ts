import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evaluate } from '../../lib/evaluate/evaluate';
import { pickCap } from '../../lib/tuning/cap-search';
import { runTuning } from '../../lib/tuning/tune';

const row = (C, stretchAvgPct, micros, more = {}) => ({
  ...{ C, stretchAvgPct, prepareMicros: micros / 2, tableMicros: micros / 2 },
  ...{ loops: 0, dropped: 0, meetsBudget: true, ...more },
});
const STRETCH = { maxStretchPct: 30, metric: 'avg' };
const TIME = { maxMicros: 100, metric: 'avg' };
const missed = { meetsBudget: false };

test('the pick is the fastest within a stretch budget, and of near ties the one with the cheapest table', () => {
  const rows = [row(1, 0, 100), row(4, 50, 10, missed), row(8, 25, 40), row(16, 20, 50)];
  assert.equal(pickCap(rows, STRETCH).C, 8);
  assert.equal(pickCap([...rows, row(32, 29, 42, { tableMicros: 2, prepareMicros: 40 })], STRETCH).C, 32);
  assert.equal(pickCap([...rows, row(64, 0, 39, { tableMicros: 30, prepareMicros: 9 })], STRETCH).C, 8);
  assert.equal(pickCap([...rows, row(32, 22, 39)], STRETCH).C, 32);
  assert.equal(pickCap([...rows, row(32, 29, 80, { tableMicros: 1, prepareMicros: 79 })], STRETCH).C, 8);
});

test('a time budget picks the least stretch, and a missed budget the nearest that delivers all', () => {
  assert.equal(pickCap([row(1, 0, 200, missed), row(8, 25, 40), row(16, 20, 90)], TIME).C, 16);
  const rows = [row(2, 31, 10, { ...missed, loops: 1 }), row(4, 50, 200, missed), row(8, 40, 300, missed)];
  assert.equal(pickCap(rows, STRETCH).C, 8);
  assert.equal(pickCap(rows, TIME).C, 4);
  assert.throws(() => pickCap(rows.slice(0, 1), STRETCH), /none can be recommended/);
});

test('a small network gets every cap, each with the stretch of a direct evaluation', async () => {
  for (const [open, name] of [
    ['clustered', (C) => `clustered:${C}`],
    ['clustered-transit:C', (C) => `clustered-transit:${C}`],
    ['clustered:inner=bfs-dag', (C) => `clustered:${C}:inner=bfs-dag`],
    ['clustered:C:levels=2+ld:8', (C) => `clustered:${C}:levels=2+ld:8`],
  ]) {
    const { curve, parameter } = await runTuning('grid:4', open, { maxStretchPct: 10, freshSeeds: 0 });
    const rows = await evaluate(
      'grid:4',
      Array.from({ length: 16 }, (_, index) => name(index + 1)),
    );
    const paths = ({ algorithm, stretchAvgPct }) => [algorithm, stretchAvgPct];
    assert.equal(parameter, 'C');
    assert.deepEqual(curve.map(paths), rows.map(paths));
    assert.deepEqual(
      curve.map(({ meetsBudget }) => meetsBudget),
      rows.map(({ stretchAvgPct }) => stretchAvgPct <= 10),
    );
  }
});

test('the search tries the same caps each time, and closes in on where the budget is crossed', async () => {
  const options = { maxStretchPct: 20, freshSeeds: 2 };
  const [first, second] = [
    await runTuning('grid:9', 'clustered', options),
    await runTuning('grid:9', 'clustered', options),
  ];
  assert.deepEqual(
    first.curve.map(({ C }) => C),
    second.curve.map(({ C }) => C),
  );
  const crossings = first.curve.slice(1).flatMap((above, index) => {
    const below = first.curve[index];
    return below.meetsBudget === above.meetsBudget ? [] : [above.C / below.C];
  });
  assert.ok(crossings.length >= 2 && crossings.at(-1) < 1.1, `${crossings}`);
  const [direct] = await evaluate('grid:9', first.algorithm, { seed: 2 });
  assert.equal(first.validation[1].stretchAvgPct, direct.stretchAvgPct);
});

test('a trivial pick is named as such, and given caps can miss the budget', async () => {
  const { trivial, feasible, notes } = await runTuning('grid:6', 'clustered', {
    maxStretchPct: 0,
    caps: [1, 4, 36],
  });
  assert.deepEqual([trivial, feasible], [true, true]);
  assert.match(notes.join(' '), /trivial.*No cap tried that does cluster/);
  const none = await runTuning('grid:6', 'clustered', { maxStretchPct: 0, caps: [4, 9] });
  assert.deepEqual([none.feasible, none.trivial], [false, false]);
  assert.equal(none.row.stretchAvgPct, Math.min(...none.curve.map(({ stretchAvgPct }) => stretchAvgPct)));
});
