import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { builtFile, packageRoot } from '../../lib/common/paths';
import { formatTable } from '../../lib/present/export/save-table';
import { sweep, sweepBalance, sweepBursts, sweepHybrids, sweepProtocols } from '../../lib';
import { danfo, toFrame } from '../../lib/present/frame';
import { toRows } from '../../lib/results/rows';
import { seeded } from '../support/graphs';
import { refusal, scratch } from './support';

test('rows come back from a frame bit for bit', () => {
  const row = fc.record(
    {
      a: fc.option(fc.double()),
      b: fc.option(fc.string()),
      c: fc.option(fc.boolean()),
      d: fc.maxSafeInteger(),
    },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(fc.array(row), (rows) => assert.deepEqual(toRows(toFrame(rows)), rows)),
    seeded(),
  );
});

test('cells find their columns by name, and a missing one is null', () => {
  const frame = toFrame([
    { a: 1, b: '7' },
    { b: '8', a: 2 / 3, c: true },
  ]);
  assert.deepEqual(frame.values, [
    [1, '7', null],
    [2 / 3, '8', true],
  ]);
  assert.deepEqual(frame.dtypes, ['float32', 'string', 'boolean']);
  assert.deepEqual(toRows(frame.query(frame['a'].lt(1))), [{ a: 2 / 3, b: '8', c: true }]);
});

test('a Series, and the names in an index, reach a table', () => {
  const frame = toFrame([{ a: 1 }, { a: 3 }]);
  assert.equal(formatTable(frame['a'], 'csv'), 'a\n1\n3\n');
  assert.match(inspect(frame.describe()), /^mean +2\.00$/m);
});

test('a gap is left out of statistics, stays a gap in arithmetic, fails comparisons and sorts last', () => {
  const frame = toFrame([
    { key: 'a', name: 'p', L: null },
    { key: 'a', name: 'q', L: 9 },
    { key: 'a', name: 'r', L: 5 },
    { key: 'b', name: 's', L: null },
  ]);
  const { L } = frame;
  assert.deepEqual(frame.describe().L.values, [2, 7, Math.sqrt(8), 5, 7, 9, 8]);
  assert.deepEqual(frame.tail(1).describe().L.values, [0, null, null, null, null, null, null]);
  assert.deepEqual(frame.groupby(['key']).mean().values, [
    ['a', 7],
    ['b', null],
  ]);
  assert.deepEqual(frame.groupby(['key']).agg({ L: ['min', 'count', 'var'] }).values, [
    ['a', 5, 2, 8],
    ['b', null, 0, null],
  ]);
  assert.deepEqual(frame.groupby(['key']).col(['L']).cumMin().L_cummin.values, [null, 9, 5, null]);
  assert.deepEqual(frame.query(L.lt(6)).name.values, ['r']);
  assert.deepEqual(L.add([1, null, 1, 1]).values, [null, null, 6, null]);
  assert.deepEqual(frame.loc({ columns: ['L'] }).mul(2).values, [[null], [18], [10], [null]]);
  assert.deepEqual([L.argMin(), L.argMax()], [2, 1]);
  assert.deepEqual(frame.sortValues('L').name.values, ['r', 'q', 'p', 's']);
  assert.deepEqual(frame.sortValues('L', { ascending: false }).name.values, ['q', 'r', 'p', 's']);
});

test("danfo's usual methods work on every study's frame, and leave it as it was", async () => {
  const [networks, options] = [['grid:3', 'ring:5'], { store: false, onNotice() {} }];
  for (const frame of [
    await sweep({ networks, algorithms: ['dijkstra', 'bfs-dag+ld:5', 'clustered:4'] }, options),
    await sweepProtocols({ networks, protocols: ['dual', 'link-state'] }, options),
    await sweepBalance({ networks, algorithms: ['ecmp', 'bfs-dag+ld:5'] }, options),
    await sweepBursts(
      { networks, algorithms: 'plain-dijkstra', channels: 2, load: 1, bursts: 1000 },
      options,
    ),
    await sweepHybrids({ networks, C: 3, repeats: 1 }, options),
  ]) {
    const rows = toRows(frame);
    const summary = frame.describe();
    const means = frame.groupby(['network']).mean();
    assert.equal(danfo().concat({ dfList: [frame, frame], axis: 0 }).shape[0], 2 * rows.length);
    assert.equal(
      danfo().merge({ left: frame, right: means, on: ['network'], how: 'inner' }).shape[0],
      rows.length,
    );
    for (const column of summary.columns) {
      const meanOf = (some) => {
        const cells = some.map((row) => row[column]).filter((cell) => cell !== null);
        return cells.length > 0 ? cells.reduce((sum, cell) => sum + cell, 0) / cells.length : null;
      };
      assert.equal(summary[column].values[1], meanOf(rows), column);
      assert.equal(
        means[`${column}_mean`].values[0],
        meanOf(rows.filter((row) => row.network === 'grid:3')),
        column,
      );
    }
    assert.deepEqual(
      frame.network.values,
      rows.map((row) => row.network),
    );
  }
});

test('what is no table is refused with the cause', () => {
  assert.throws(() => toRows(Promise.resolve([])), refusal(/await/));
  assert.throws(() => toFrame([{ a: 1 }, 5]), refusal(/Row 1/));
  assert.throws(() => toRows(undefined), refusal(/dataframe or an array/));
});

test('danfo loads on first use, and prints no banner', () => {
  const script = `
    const { toFrame } = require(${JSON.stringify(packageRoot)});
    const heavy = () => Object.keys(require.cache).filter((file) => /danfo|playwright|plotly\\.js/.test(file)).length;
    const before = heavy();
    console.log(before, toFrame([{ a: 1 }, { a: 3 }]).div(2).values.join(), heavy());`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
  assert.deepEqual([stdout, stderr], ['0 0.5,1.5 1\n', '']);
});

test("the bundle's types stand alone under strict TypeScript 5.0", (context) => {
  const folder = scratch(context);
  cpSync(builtFile('vendor'), join(folder, 'vendor'), {
    recursive: true,
    filter: (file) => !file.endsWith('.js'),
  });
  writeFileSync(
    join(folder, 'use.ts'),
    `import { DataFrame } from './vendor/danfo';
     export const rows: number = new DataFrame().head(2).shape[0];
     // @ts-expect-error: this would pass if the type were any.
     new DataFrame().head('two');`,
  );
  const compiler = require.resolve('@tslab/typescript-for-tslab/lib/tsc.js');
  execFileSync(process.execPath, [compiler, '--strict', '--noEmit', '--lib', 'es2020', 'use.ts'], {
    cwd: folder,
    encoding: 'utf8',
  });
});

test('every package in the bundle is in its list of licences', () => {
  const bundled = readFileSync(builtFile('vendor/danfo.js'), 'utf8').matchAll(
    /^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm,
  );
  const folders = new Set([...bundled].map(([, folder]) => folder));
  const licences = readFileSync(builtFile('vendor/LICENSES.txt'), 'utf8');
  assert.ok(folders.has('danfojs-node') && folders.size > 20);
  // The override installs the pure JavaScript package under the native one's name.
  folders.delete('@tensorflow/tfjs-node');
  assert.deepEqual(
    [...folders].filter((folder) => !licences.includes(`${folder} `)),
    [],
  );
  assert.ok(
    licences.includes('TERMS AND CONDITIONS FOR USE, REPRODUCTION'),
    'TensorFlow needs the text of the Apache licence',
  );
});
