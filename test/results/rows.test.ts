import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { markPareto } from '../../lib/results/pareto';
import { addSpeedup } from '../../lib/results/speedup';
import { summariseRows } from '../../lib/results/summarise';
import { seeded } from '../support/graphs';

const row = (algorithm, seed, results) => ({ network: 'grid:3', algorithm, seed, ...results });
const column = (rows, name) => rows.map((each) => each[name]);

function withNotices(action) {
  const notices = [];
  return { rows: action({ onNotice: (message) => notices.push(message) }), notices: notices.join('\n') };
}

test("a summary has each group's mean and Student interval", () => {
  const rows = [1, 2, 3].flatMap((value, seed) => [
    row('a', seed, { stretchAvgPct: value, nodes: 9 }),
    row('b', seed, { stretchAvgPct: 0.1, nodes: 9 }),
  ]);
  const [a, b] = summariseRows(rows);
  // The deviation is 1, and tables give t = 4.302653 for two degrees of freedom.
  assert.ok(Math.abs(a.stretchAvgPctCi95 - 4.302653 / Math.sqrt(3)) < 1e-6);
  assert.equal(a.stretchAvgPct, 2);
  assert.deepEqual(b, {
    ...{ network: 'grid:3', algorithm: 'b', seeds: 3 },
    ...{ stretchAvgPct: 0.1, stretchAvgPctCi95: 0, nodes: 9 },
  });
});

test('one seed has no interval, and empty cells are left out of a mean', () => {
  const [only] = summariseRows([row('a', 0, { x: 4, y: null }), row('a', 1, { x: NaN, y: null })]);
  assert.deepEqual([only.x, only.xCi95, only.y], [4, null, null]);
});

test('numeric parameters of any study make groups, and so does an outcome', () => {
  const run = (k, seed, messages, converged) => ({ protocol: 'dual', k, seed, messages, converged });
  const summary = summariseRows([
    run(5, 0, 10, true),
    run(5, 1, 20, true),
    run(9, 0, 70, true),
    run(9, 1, 1e6, false),
  ]);
  assert.deepEqual(
    summary.map(({ k, converged, messages }) => [k, converged, messages]),
    [
      [5, true, 15],
      [9, true, 70],
      [9, false, 1e6],
    ],
  );
});

test('different settings are not averaged as if they were seeds', () => {
  const rows = [10, 20].map((L) => ({ seed: 0, algorithm: 'a', L, x: L }));
  assert.throws(() => summariseRows(rows), /not independent runs.*"by"/);
  assert.deepEqual(column(summariseRows(rows, { by: 'L' }), 'x'), [10, 20]);
});

test('a choice of values cannot hide loops or sampling', () => {
  const rows = [0, 2].map((loops, seed) => row('a', seed, { x: 1, y: 2, loops, sampled: true }));
  const [summary] = summariseRows(rows, { by: 'algorithm', values: 'x' });
  assert.deepEqual([summary.loops, summary.sampled, 'y' in summary], [1, true, false]);
});

test('a summary over several machines says so, and names them all', () => {
  const input = ['q', 'p'].map((machine, seed) => row('a', seed, { x: seed, machine }));
  const { rows, notices } = withNotices((options) => summariseRows(input, options));
  assert.deepEqual(column(rows, 'machine'), ['p + q']);
  assert.match(notices, /2 machines \(p, q\)/);
});

test('a speed-up is over the baseline of the same network and seed', () => {
  const times = [
    ['dijkstra', 0, 6],
    ['a', 0, 2],
    ['a', 1, 5],
    ['dijkstra', 1, 10],
  ];
  const rows = times.map(([name, seed, totalSeconds]) => row(name, seed, { totalSeconds }));
  assert.deepEqual(column(addSpeedup(rows), 'speedup'), [1, 3, 2, 1]);
  assert.deepEqual(column(addSpeedup(rows, { baseline: 'a' }), 'speedup'), [1 / 3, 1, 1, 0.5]);
  assert.deepEqual(column(addSpeedup(summariseRows(rows)), 'speedup'), [1, 8 / 3.5]);
  assert.equal('speedup' in rows[0], false);
});

test('a row timed while the machine ran at half speed keeps its true speed-up', () => {
  const rows = [
    row('dijkstra', 0, { totalSeconds: 6, referenceSeconds: 6 }),
    row('early', 0, { totalSeconds: 2, referenceSeconds: 6 }),
    row('late', 0, { totalSeconds: 4, referenceSeconds: 12 }),
  ];
  assert.deepEqual(column(addSpeedup(rows), 'speedup'), [1, 3, 3]);
  assert.deepEqual(column(addSpeedup(rows, { baseline: 'early' }), 'speedup'), [1 / 3, 1, 1]);
});

test('no speed-up divides the times of two machines', () => {
  const input = [
    row('dijkstra', 0, { totalSeconds: 6, machine: 'p' }),
    row('a', 0, { totalSeconds: 2, machine: 'q' }),
    row('b', 0, { totalSeconds: 2, referenceSeconds: 10, machine: 'q' }),
  ];
  const { rows, notices } = withNotices((options) => addSpeedup(input, options));
  assert.deepEqual(column(rows, 'speedup'), [1, null, 5]);
  assert.match(notices, /No speed-up for 1 of 3 rows/);
});

test("another study's rows are compared within their own parameters", () => {
  const counts = [
    ['dual', 5, 30],
    ['confu', 5, 20],
    ['dual', 9, 80],
    ['confu', 9, 40],
  ];
  const rows = counts.map(([protocol, k, messages]) => ({ protocol, k, seed: 0, messages }));
  assert.deepEqual(
    column(addSpeedup(rows, { baseline: 'dual', value: 'messages' }), 'speedup'),
    [1, 1.5, 1, 2],
  );
  assert.deepEqual(column(markPareto(rows, { x: 'messages', y: 'k' }), 'pareto'), [false, true, false, true]);
});

test('the Pareto front is what comparing all pairs gives', () => {
  const small = fc.nat(4);
  const point = fc.record({
    seed: fc.nat(1),
    totalSeconds: small,
    stretchAvgPct: small,
    loops: fc.constantFrom(0, 0, 1),
  });
  const beats = (a, b) =>
    a.seed === b.seed &&
    a.loops === 0 &&
    a.totalSeconds <= b.totalSeconds &&
    a.stretchAvgPct <= b.stretchAvgPct &&
    a.totalSeconds + a.stretchAvgPct < b.totalSeconds + b.stretchAvgPct;
  const property = fc.property(fc.array(point, { maxLength: 20, size: 'max' }), (points) => {
    const rows = points.map(({ seed, ...results }, L) => ({ algorithm: `a+ld:${L}`, L, seed, ...results }));
    const expected = rows.map((b) => b.loops === 0 && !rows.some((a) => beats(a, b)));
    assert.deepEqual(column(markPareto(rows), 'pareto'), expected);
  });
  fc.assert(property, seeded());
});

test('more speed-up is better on a Pareto front', () => {
  const rows = [2, 3].map((speedup) => row(`a${speedup}`, 0, { speedup, stretchAvgPct: 1 }));
  assert.deepEqual(column(markPareto(rows, { x: 'speedup' }), 'pareto'), [false, true]);
});

test('mistakes are named', () => {
  const rows = [row('exact', 0, { totalSeconds: 1, stretchAvgPct: 0 })];
  assert.throws(() => addSpeedup(rows, { baseline: 'exakt' }), /Did you mean "exact"/);
  assert.throws(() => addSpeedup(rows, { basline: 'exact' }), /Did you mean "baseline"/);
  assert.throws(() => addSpeedup([...rows, ...rows], { baseline: 'exact' }), /Several rows/);
  assert.throws(() => markPareto(rows, { y: 'stretchAvg' }), /Did you mean "stretchAvgPct"/);
  assert.throws(() => summariseRows(rows, { values: 'algorithm' }), /does not hold numbers/);
  assert.throws(() => summariseRows([{ x: 1 }]), /no "seed" column/);
});

test("the ends of a burst run's interval are not averaged into one of the mean", () => {
  const rows = [0.1, 0.3].map((lossRatio, seed) => ({ seed, lossRatio, lossRatioLow: 0, lossRatioHigh: 1 }));
  assert.deepEqual(Object.keys(summariseRows(rows)[0]), ['seeds', 'lossRatio', 'lossRatioCi95']);
});
