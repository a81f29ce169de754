import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evaluate } from '../../../lib/evaluate/evaluate';
import { expectedRows, needsShared, sharedPath } from '../../support/shared';
import { meetsExpected } from './expected';
import { adviceIn, load, noticesOf } from './support';

// All pairs of the 41,203 ASes take minutes: test/bench/real-networks.ts checks those.
const MOST_NODES = 5000;

test('the shared networks meet their independent values, without loops', needsShared, async () => {
  for (const expected of expectedRows('networks.csv')) {
    const { file, cost } = expected;
    const graph = load(sharedPath('networks', file), { cost });
    assert.equal(graph.nodes, Number(expected.nodes), file);
    assert.equal(load(sharedPath('networks', file)).hash, graph.hash, `${file}: the cost is detected`);
    if (graph.nodes > MOST_NODES) continue;

    const others = graph.nodes > 1000 ? [] : ['dijkstra', 'exact', 'clustered:8'];
    const rows = await evaluate(graph, ['bfs-dag', ...others], { workers: 1 });
    assert.ok(meetsExpected(rows[0], expected), JSON.stringify(rows[0]));
    for (const { algorithm, loops, dropped } of rows)
      assert.deepEqual([loops, dropped], [0, 0], `${file}: ${algorithm}`);
  }
});

test(
  "SNDlib's two formats give one network, in hops since its routing costs are zero",
  needsShared,
  async () => {
    const [native, xml] = ['txt', 'xml'].map((ending) =>
      load(sharedPath('networks', `sndlib-polska.${ending}`)),
    );
    assert.equal(native.hash, xml.hash);
    assert.deepEqual(native.details, xml.details);
    const [{ nodes, arcs, meanDistance }] = await evaluate(native, 'dijkstra', { workers: 1 });
    assert.deepEqual([nodes, arcs, meanDistance.toFixed(6)], [12, 36, '2.136364']);
  },
);

test(
  "the advice on one of the Zoo's own files gives distances and a plausible stretch",
  needsShared,
  async () => {
    const path = sharedPath('networks', 'topozoo-geant2012.gml');
    const advice = adviceIn(noticesOf(load(path)));
    assert.deepEqual(advice, { cost: 'coordinates' });
    const graph = load(path, advice);
    assert.match(noticesOf(graph), /placed 3 nodes without coordinates/);
    const [{ stretchAvgPct }] = await evaluate(graph, 'bfs-dag', { workers: 1 });
    assert.ok(stretchAvgPct > 1 && stretchAvgPct < 50, String(stretchAvgPct));
  },
);
