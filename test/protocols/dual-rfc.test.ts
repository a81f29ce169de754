// The two worked examples of RFC 7868, section 3.6. Every link costs 1, and the destination is N.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadNetwork } from '../../lib/network/load';
import { dual } from '../../lib/protocols/builtin/dual';
import { recordProtocol } from '../../lib/protocols/record';
import { finalEntries } from './support';

/** Fails a link, and gives each router's entry before and after, and every message. */
async function fail(links, link) {
  const graph = loadNetwork(
    links.map((ends) => [...ends]),
    { onNotice() {} },
  );
  const sent = [];
  const router = (self) => {
    const send = (port, kind, distance) => {
      if (self.cost(port) === Infinity) return;
      sent.push([
        self.nowMs,
        `${graph.label(self.id)} to ${graph.label(self.neighbour(port))}: ${['update', 'query', 'reply'][kind]} ${distance}`,
      ]);
      self.send(port, kind, distance);
    };
    const read = (_, key) => (key === 'send' ? send : (self[key].bind?.(self) ?? self[key]));
    return dual({}).router(new Proxy({}, { get: read }));
  };
  const options = { events: [{ type: 'fail', link: [...link], atMs: 100 }], delayMs: 1 };
  const routes = (entries) =>
    Object.fromEntries(
      entries
        .filter(({ nextHop }) => nextHop >= 0)
        .map(({ router, nextHop, distance }) => [graph.label(router), `${graph.label(nextHop)} ${distance}`]),
    );
  const recording = await recordProtocol(graph, { name: 'logged', router }, 'N', options);
  const builtIn = await recordProtocol(graph, 'dual', 'N', options);
  const messages = sent.filter(([atMs]) => atMs >= 100).map(([, message]) => message);
  assert.deepEqual(
    [builtIn.row.messages, routes(finalEntries(builtIn))],
    [messages.length, routes(finalEntries(recording))],
  );
  assert.deepEqual([builtIn.row.outcome, builtIn.row.transientLoops], ['converged', 0]);
  return { before: routes(builtIn.initial), after: routes(finalEntries(builtIn)), messages };
}

test('figure 3: C has a feasible successor, and answers the query of D at once', async () => {
  const { before, after, messages } = await fail(['NA', 'AD', 'AB', 'DC', 'BC'], 'AD');
  assert.deepEqual(before, { A: 'N 1', B: 'A 2', C: 'D 3', D: 'A 2' });
  // The RFC does not draw the update with which D announces its new distance.
  assert.deepEqual(messages, ['D to C: query Infinity', 'C to D: reply 3', 'D to C: update 4']);
  assert.deepEqual(after, { A: 'N 1', B: 'A 2', C: 'B 3', D: 'C 4' });
});

test('figure 4: with no feasible successor, B and C give the destination up', async () => {
  const { before, after, messages } = await fail(['NA', 'AD', 'AB', 'BC'], 'AB');
  assert.deepEqual(before, { A: 'N 1', B: 'A 2', C: 'B 3', D: 'A 2' });
  assert.deepEqual(messages, ['B to C: query Infinity', 'C to B: reply Infinity']);
  assert.deepEqual(after, { A: 'N 1', D: 'A 2' });
});
