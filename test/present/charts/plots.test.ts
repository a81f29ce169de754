import assert from 'node:assert/strict';
import { test } from 'node:test';
import { heatMap } from '../../../lib/present/charts/heat-map';
import { barChart, lineChart, scatterChart } from '../../../lib/present/charts/plots';
import { algorithmColour } from '../../../lib/present/charts/theme';
import { notesOf, refusal, sweepRows, traceNamed } from '../support';

const XY = { x: 'nodes', y: 'stretchAvgPct' };
const near = (actual, expected) =>
  assert.ok(Math.abs(actual - expected) < 1e-3, `${actual} is not ${expected}`);

test('a line runs in order of x, with units on its axes', () => {
  const chart = lineChart(
    sweepRows([
      ['exact', 2, 0, { nodes: 99 }],
      ['exact', 1, 0],
    ]),
    { x: 'nodes', y: 'totalSeconds' },
  );
  const { x, y } = traceNamed(chart, 'exact');
  assert.deepEqual({ x, y }, { x: [16, 99], y: [1, 2] });
  assert.equal(chart.figure.layout.yaxis.title.text, 'Time for all tables (s)');
});

test("seeds become a mean with Student's interval", () => {
  const rows = sweepRows([1, 2, 3].map((stretch) => ['bfs-dag', 1, stretch, { seed: stretch }]));
  const trace = traceNamed(lineChart(rows, XY), 'bfs-dag');
  assert.deepEqual(trace.y, [2]);
  near(trace.error_y.array[0], 4.3027 / Math.sqrt(3));
  assert.equal(trace.error_y.arrayminus[0], 2, 'The bar ends at a stretch of zero.');
  assert.equal(traceNamed(lineChart(rows, { ...XY, error: false }), 'bfs-dag').error_y, undefined);
});

test('error bars come from a summary, a sample or the columns named', () => {
  const bars = (others, options) => {
    const { array, arrayminus } = lineChart([{ nodes: 1, stretchAvgPct: 5, ...others }], {
      ...XY,
      ...options,
    }).figure.data[0].error_y;
    return [arrayminus[0], array[0]];
  };
  assert.deepEqual(bars({ stretchAvgPctCi95: 2 }), [2, 2]);
  assert.deepEqual(bars({ stretchAvgLowPct: 4, stretchAvgHighPct: 8 }), [1, 3]);
  assert.deepEqual(bars({ spread: 0.5 }, { error: 'spread' }), [0.5, 0.5]);
  assert.deepEqual(bars({ low: 2, high: 6 }, { error: ['low', 'high'] }), [3, 1]);
});

test('different experiments are never averaged', () => {
  const rows = sweepRows([
    ['exact', 1, 0],
    ['exact', 2, 0, { weights: 'normal', seed: 1 }],
  ]);
  assert.throws(() => lineChart(rows, XY), refusal(/differ in weights.*series or facet/));
  assert.throws(
    () => heatMap(rows, { x: 'nodes', y: 'algorithm', value: 'totalSeconds' }),
    refusal(/differ in weights/),
  );
  const { data, layout } = lineChart(rows, { ...XY, facet: 'weights' }).figure;
  assert.deepEqual(
    data.map(({ xaxis, showlegend }) => [xaxis, showlegend]),
    [
      ['x', true],
      ['x2', false],
    ],
  );
  assert.deepEqual(
    layout.annotations.map(({ text }) => text),
    ['discrete', 'normal'],
  );
});

test('an algorithm has one colour in every chart, whatever its company or setting', () => {
  const rows = sweepRows([
    ['mine', 1, 1],
    ['bfs-dag+ld:5', 1, 1],
    ['bfs-dag+ld:50', 1, 1],
  ]);
  for (const draw of [lineChart, scatterChart, barChart]) {
    for (const shown of [rows, rows.toReversed(), rows.slice(2)]) {
      for (const { name, marker } of draw(shown, XY).figure.data)
        assert.equal(marker.color, algorithmColour(name));
    }
  }
  const [, few, many] = lineChart(rows, XY).figure.data;
  assert.equal(few.line.color, many.line.color);
  assert.notEqual(few.line.dash, many.line.dash);
  const builtIn = [
    'dijkstra',
    'exact',
    'hybrid:4',
    'textbook:dijkstra',
    'clustered:regions',
    ...[
      'bfs-dag',
      'bfs-pass',
      'clustered:8',
      'clustered-transit:8',
      'clustered:8:clusters=grown',
      'clustered-transit:8:clusters=grown',
      'textbook:bfs-dag',
      'textbook:bfs-pass',
    ].flatMap((base) => [base, `${base}+ld:auto`]),
  ];
  assert.equal(new Set(builtIn.map(algorithmColour)).size, builtIn.length);
});

test("a paper's figures are dashed, in the colour of ours", () => {
  const rows = sweepRows(['measured', 'printed'].map((source) => ['bfs-pass', 1, 1, { source }]));
  const [ours, theirs] = lineChart(rows, { ...XY, dash: 'source' }).figure.data;
  assert.deepEqual([ours.line.dash, theirs.line.dash, theirs.line.color], ['solid', 'dash', ours.line.color]);
});

test('every chart marks sampled rows, lost packets and mixed machines', () => {
  const rows = sweepRows([
    ['a', 1, 1],
    ['a', 2, 2, { nodes: 25, sampled: true }],
    ['a', 3, 3, { nodes: 36, loops: 2, machine: 'two' }],
  ]);
  const options = { x: 'nodes', y: 'totalSeconds' };
  const [line, scatter, bars] = [lineChart, scatterChart, barChart].map((draw) => draw(rows, options));
  const map = heatMap(rows, { x: 'nodes', y: 'algorithm', value: 'totalSeconds' });
  for (const chart of [line, scatter]) {
    assert.deepEqual(traceNamed(chart, 'sampled pairs').x, [25]);
    assert.deepEqual(traceNamed(chart, 'loops or drops packets').x, [36]);
  }
  assert.deepEqual(bars.figure.data[0].text, ['', '†', '‡']);
  assert.deepEqual(map.figure.data[0].text, [['1', '2†', '3‡']]);
  for (const chart of [line, scatter, bars, map]) assert.match(notesOf(chart), /2 machines/);
  assert.equal(notesOf(lineChart(rows, XY)), '');
});

test('a row that delivers nothing is not left out in silence', () => {
  const rows = sweepRows([
    ['exact', 1, 0],
    ['broken', 1, null, { dropped: 240 }],
  ]);
  assert.match(notesOf(lineChart(rows, XY)), /Not drawn.*broken/);
});

test('an infinite run is not averaged away', () => {
  const rows = [1, 2, Infinity].map((time, seed) => ({ nodes: 9, seed, time }));
  const chart = lineChart([{ nodes: 4, seed: 0, time: 1 }, ...rows], { x: 'nodes', y: 'time' });
  assert.deepEqual(chart.figure.data[0].y, [1, null]);
  assert.match(notesOf(chart), /1 infinite value/);
});

test('a log axis says what it cannot show, and takes its range in units', () => {
  const chart = lineChart(
    sweepRows([
      ['a', 1, 0],
      ['b', 1, 5],
    ]),
    { ...XY, logY: true, yRange: [1, 100] },
  );
  assert.match(notesOf(chart), /1 point at or below zero/);
  assert.deepEqual(chart.figure.layout.yaxis.range, [0, 2]);
});

test('a heat map puts each value at its settings', () => {
  const rows = [
    [100, 8, 1],
    [20, 8, 2],
    [20, 4, 3],
  ].map(([L, C, stretchAvgPct]) => ({ L, C, stretchAvgPct }));
  const [{ x, y, z }] = heatMap(rows, { x: 'L', y: 'C', value: 'stretchAvgPct' }).figure.data;
  assert.deepEqual(
    { x, y, z },
    {
      x: ['20', '100'],
      y: ['4', '8'],
      z: [
        [3, null],
        [2, 1],
      ],
    },
  );
});

test('update changes a copy', () => {
  const chart = lineChart(sweepRows([['a', 1, 1]]), XY);
  const changed = chart.update({ yaxis: { range: [0, 5] } });
  assert.deepEqual(changed.figure.layout.yaxis, { ...chart.figure.layout.yaxis, range: [0, 5] });
  assert.equal(chart.figure.layout.yaxis.range, undefined);
});

test('mistakes are refused with a remedy', () => {
  const rows = sweepRows([['a', 1, 1]]);
  assert.throws(
    () => lineChart(rows, { x: 'nodes', y: 'stretchAvg' }),
    refusal(/Did you mean "stretchAvgPct"/),
  );
  assert.throws(() => lineChart(rows, { ...XY, logy: true }), refusal(/Unknown line chart option "logy"/));
  assert.throws(() => lineChart(rows, { x: 'nodes' }), refusal(/needs the columns x and y/));
  assert.throws(() => barChart(rows, { x: 'nodes', y: 'algorithm' }), refusal(/does not hold numbers/));
  assert.throws(() => scatterChart([], XY), refusal(/no rows/));
  assert.throws(() => lineChart(rows, { ...XY, logY: true, yRange: [0, 1] }), refusal(/positive/));
});

test('ticks suit a guide that lies far from the data', () => {
  const rows = [1, 2, 3, 4].map((x) => ({ x, y: x }));
  const axes = (options) => lineChart(rows, { x: 'x', y: 'y', ...options }).figure.layout;
  assert.equal(axes({}).yaxis.dtick, 1);
  assert.equal(axes({ guides: [{ y: 300 }] }).yaxis.dtick, undefined);
  assert.equal(axes({ guides: [{ x: 300 }] }).xaxis.dtick, undefined);
  const { tickvals } = axes({ logY: true, guides: [{ y: 5000 }] }).yaxis;
  assert.deepEqual(tickvals.slice(1, 5), [1, 10, 100, 1000]);
});
