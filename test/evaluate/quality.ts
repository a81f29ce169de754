import assert from 'node:assert/strict';
import { isClose } from '../support/oracle';

/** Counts must be equal, means close, and a percentile no more than one bin above the true one. */
export function assertQuality(actual, expected) {
  for (const [field, value] of Object.entries(expected)) {
    const message = `${field} is ${actual[field]}, not ${value}`;
    if (value === null || !/Pct|Distance/.test(field)) assert.equal(actual[field], value, message);
    // Cancellation in F - L leaves a tiny stretch with few good digits.
    else if (isClose(actual[field], value) || (value > 0 && Math.abs(actual[field] - value) < 1e-12))
      continue;
    else
      assert.ok(
        /Median|P90/.test(field) && actual[field] > value && isClose(actual[field], value, 2 ** -10),
        message,
      );
  }
}
