import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { EventQueue } from '../../lib/protocols/engine/event-queue';
import { IncrementalTree } from '../../lib/protocols/builtin/incremental-spf';
import { timeIncrementalSpf } from '../../lib/protocols/spf-timing';
import { graphWithCosts, wire } from '../../lib/protocols/scenario/wiring';
import { WEIGHTS, arbitraryGraph, seeded } from '../support/graphs';
import { allDistances, isClose } from '../support/oracle';
import { lineOf } from './support';

test('the event queue agrees with a stable sort, for near, far and simultaneous events', () => {
  const delay = fc.oneof(
    fc.constantFrom(0, 1, 10, 25, 1e4),
    fc.integer({ min: 0, max: 3000 }).map((n) => n / 200),
  );
  const turn = fc.tuple(fc.array(delay, { maxLength: 12 }), fc.nat(8), fc.constantFrom(0.5, 3, Infinity));
  const queue = new EventQueue(10);
  fc.assert(
    fc.property(fc.array(turn, { maxLength: 40, size: 'max' }), (turns) => {
      queue.clear();
      const pending = [];
      let [now, serial] = [0, 0];
      for (const [delays, takes, span] of turns) {
        for (const ahead of delays) {
          queue.add(now + ahead, serial, 0, 0, 0, undefined);
          pending.push({ time: now + ahead, serial: serial++ });
        }
        pending.sort((a, b) => a.time - b.time);
        const end = now + span;
        for (let taken = 0; taken < takes; taken++) {
          const slot = queue.takeBefore(end);
          const expected = pending[0]?.time < end ? pending.shift() : undefined;
          assert.equal(queue.targets[slot], expected?.serial);
          now = expected?.time ?? now;
        }
      }
    }),
    seeded(200),
  );
});

test('an incremental tree stays shortest through batches of changes, failures and repairs', () => {
  const tenths = fc.integer({ min: 1, max: 9 }).map((n) => n / 10);
  const change = fc.tuple(fc.nat(), fc.oneof(WEIGHTS.tied, tenths, fc.constant(Infinity)));
  const graphs = arbitraryGraph({
    maxNodes: 14,
    weights: [WEIGHTS.tied, tenths, WEIGHTS.wide],
    oneWay: false,
  });
  fc.assert(
    fc.property(graphs, fc.array(fc.array(change, { maxLength: 6 }), { minLength: 3 }), (graph, batches) => {
      fc.pre(graph.arcs > 0);
      const wiring = wire(graph);
      const costs = wiring.weights.slice();
      const tree = new IncrementalTree(wiring, 0);
      tree.rebuild(costs);
      for (const batch of batches) {
        for (const [choice, cost] of batch) costs[choice % graph.arcs] = cost;
        tree.update(
          costs,
          batch.map(([choice]) => choice % graph.arcs),
        );
        const shortest = allDistances(graphWithCosts(wiring, costs));
        for (let node = 1; node < graph.nodes; node++) {
          const hop = tree.nextHops[node];
          assert.ok(isClose(tree.distances[node], shortest[0][node]));
          if (shortest[0][node] === Infinity) assert.equal(hop, -1);
          else assert.ok(isClose(costs[graph.findArc(0, hop)] + shortest[hop][node], shortest[0][node]));
        }
      }
    }),
    seeded(300),
  );
});

test('an incremental update looks only at what a change can reach', () => {
  const wiring = wire(lineOf(1000));
  const costs = wiring.weights.slice();
  const tree = new IncrementalTree(wiring, 0);
  assert.ok(tree.rebuild(costs) > 1990);
  const arc = wiring.graph.findArc(995, 996);
  costs[arc] = 7;
  assert.ok(tree.update(costs, [arc]) < 30);
  assert.equal(tree.distances[999], 1005);
});

test('timing gives a row for the incremental tree and for each rival', async () => {
  const rows = await timeIncrementalSpf('grid:6', { trials: 5, failures: 1 });
  assert.deepEqual(
    rows.map((row) => row.algorithm),
    ['incremental', 'dijkstra', 'exact'],
  );
  for (const row of rows) assert.equal(row.timesIncremental, row.tableMicros / rows[0].tableMicros);
  assert.ok(rows.every((row) => row.tableMicros > 0 && typeof row.timeSteady === 'boolean'));
  await assert.rejects(timeIncrementalSpf('grid:6', { changes: 0 }), /Nothing changes/);
});
