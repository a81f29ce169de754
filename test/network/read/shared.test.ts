import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evaluate } from '../../../lib/evaluate/evaluate';
import { expectedRows, needsShared, sharedPath } from '../../support/shared';
import { meetsExpected } from './expected';
import { load } from './support';

// All pairs of the 41,203 ASes take minutes: test/bench/real-networks.ts checks those.
const MOST_NODES = 5000;

test('the shared networks meet their independent values, without loops', needsShared, async () => {
  for (const expected of expectedRows('networks.csv')) {
    const { file, cost } = expected;
    const graph = load(sharedPath('networks', file), { cost });
    assert.equal(graph.nodes, Number(expected.nodes), file);
    assert.equal(load(sharedPath('networks', file)).hash, graph.hash, `${file}: the cost is detected`);
    if (graph.nodes > MOST_NODES) continue;

    const rows = await evaluate(graph, ['bfs-dag', 'dijkstra', 'exact', 'clustered:8'], { workers: 1 });
    assert.ok(meetsExpected(rows[0], expected), JSON.stringify(rows[0]));
    for (const { algorithm, loops, dropped } of rows)
      assert.deepEqual([loops, dropped], [0, 0], `${file}: ${algorithm}`);
  }
});
