import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatTable } from '../../../lib/present/export/save-table';
import { refusal } from '../support';

const bodyOf = (rows, options) =>
  /\\midrule\n(.*)\n\\bottomrule/s
    .exec(formatTable(rows, 'latex', options))[1]
    .split('\n')
    .map((line) => line.replace(/ *\\\\$/, '').trim());

const brief = [{ totalSeconds: 0.000316, totalSecondsCi95: 0.00002 }];

test('a time and its interval get a unit that needs no leading zeros', () => {
  assert.match(formatTable(brief, 'markdown'), /Time for all tables \(ms\).*0\.316 ± 0\.020/s);
  assert.match(formatTable([{ tableMicros: 2.5e6 }], 'markdown'), /Time per table \(s\).* 2\.5 /s);
  assert.match(formatTable([{ totalSeconds: 2.5 }], 'markdown'), /\(s\).* 2\.5 /s);
  assert.equal(formatTable(brief, 'csv'), 'totalSeconds,totalSecondsCi95\n0.000316,0.00002\n');
});

test("a heading, digits or interval column of the user's keeps the unit that it was meant for", () => {
  for (const options of [
    { columns: [{ column: 'totalSeconds', label: 'T (s)' }] },
    { columns: ['totalSeconds', 'totalSecondsCi95'] },
    { digits: 6 },
  ]) {
    assert.match(formatTable(brief, 'markdown', options), /0\.000316/);
  }
  const columns = [{ column: 'totalSeconds', label: 'T (µs)', unit: 'µs' }];
  assert.match(formatTable(brief, 'markdown', { columns }), /T \(µs\).* 316 ± 20 /s);
  assert.throws(
    () => formatTable([{ n: 1 }], 'csv', { columns: [{ column: 'n', unit: 'ms' }] }),
    refusal(/no unit/),
  );
});

test('every cell has as much after its decimal point as the others', () => {
  const rows = [
    [12.5, 10.25],
    [1, 0.001],
    [3, null],
    [0.001, 0.002],
  ].map(([aPct, aPctCi95]) => ({ aPct, aPctCi95 }));
  assert.deepEqual(bodyOf(rows), [
    String.raw`12.50 $\pm$ 10.25`,
    String.raw`1.00 $\pm$ \phantom{0}0.01`,
    String.raw`3.00\phantom{ $\pm$ 10.25}`,
    String.raw`$<$0.01\phantom{ $\pm$ 10.25}`,
  ]);
  assert.deepEqual(bodyOf([{ aPct: 0 }, { aPct: 0.0012 }]), [String.raw`0.00\phantom{00}`, '0.0012']);
});

test('a table spans both columns when one is too narrow, or when asked', () => {
  const floatOf = (count, options) => {
    const row = Object.fromEntries(Array.from({ length: count }, (_, n) => [`n${n}`, 123456]));
    return /^\\begin\{(.*?)\}/.exec(formatTable([row], 'latex', options))[1];
  };
  assert.deepEqual(
    [
      floatOf(3, {}),
      floatOf(3, { caption: 'c' }),
      floatOf(12, { caption: 'c' }),
      floatOf(3, { width: 'double' }),
    ],
    ['tabular', 'table', 'table*', 'table*'],
  );
});
