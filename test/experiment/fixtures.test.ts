import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readStore, sweep } from '../../lib/api/experiment';
import { toRows } from '../../lib/results/rows';
import { scratchFolder } from './support';

const fixture = (name) => join(__dirname, 'fixtures', name);

test('a version 1 store opens, and its version 1 plan still gives the same stretch', async () => {
  const stored = toRows(readStore({ store: fixture('store-v1'), onNotice: assert.fail }));
  assert.deepEqual(
    stored.map(({ seed, algorithm, machine }) => `${seed} ${algorithm} ${machine}`),
    ['0 dijkstra fixture', '0 bfs-dag+ld:200 fixture', '1 dijkstra fixture', '1 bfs-dag+ld:200 fixture'],
  );
  const store = scratchFolder();
  cpSync(fixture('store-v1'), store, { recursive: true });
  const today = toRows(await sweep(fixture('plan-v1.json'), { store, fresh: true }));
  const stretches = (rows) => rows.map((row) => row.stretchAvgPct.toFixed(9));
  assert.deepEqual(stretches(today), stretches(stored));
  assert.throws(() => readStore({ store, study: 'bursts' }), /Choose from: routing/);
});
