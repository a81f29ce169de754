import assert from 'node:assert/strict';
import { test } from 'node:test';
import { halfInterval95, quantile, studentT95 } from '../../lib/common/statistics';

test("Student's factor meets the printed tables", () => {
  const printed = { 1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776, 9: 2.262, 30: 2.042, 1000: 1.962 };
  for (const [degrees, factor] of Object.entries(printed)) {
    assert.equal(studentT95(Number(degrees)).toFixed(3), factor.toFixed(3));
  }
});

test('quantiles interpolate, and one value has no interval', () => {
  assert.equal(quantile([4, 1, 3, 2], 0.5), 2.5);
  assert.equal(halfInterval95([1, 3]).toFixed(3), '12.706');
  assert.ok(Number.isNaN(halfInterval95([1])));
});
