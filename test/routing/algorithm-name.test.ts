import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runStudy } from '../../lib/experiment/run';
import { routingStudy } from '../../lib/experiment/studies/routing';
import { algorithmName, parseAlgorithm } from '../../lib/routing/algorithm';
import { describeAlgorithm, nameWithout, withParameters } from '../../lib/routing/algorithm-name';
import { FAMILIES } from '../../lib/routing/families';

test('a name gives its family, base, C and L', () => {
  const cases = {
    'bfs-dag': ['bfs-dag', 'bfs-dag', undefined, undefined, false],
    'bfs-dag+ld': ['bfs-dag', 'bfs-dag', undefined, 'open', false],
    'bfs-dag+ld:1+ld:1e+21': ['bfs-dag', 'bfs-dag+ld:1', undefined, 1e21, false],
    'textbook:dijkstra+ld:auto': ['textbook:dijkstra', 'textbook:dijkstra', undefined, 'auto', true],
    hybrid: ['hybrid', 'hybrid', 'open', undefined, true],
    'clustered:C+ld:L': ['clustered', 'clustered', 'open', 'open', false],
    'clustered:clusters=grown': ['clustered', 'clustered:C:clusters=grown', 'open', undefined, false],
    'clustered:16:levels=2+ld:0': ['clustered', 'clustered:C:levels=2', 16, 0, false],
    'clustered:regions+ld:5': ['clustered', 'clustered:regions', undefined, 5, false],
    'my:3 c++ port+ld:5': [undefined, 'my:3 c++ port', undefined, 5, false],
    'mine+ld:x': [undefined, 'mine+ld:x', undefined, undefined, false],
  };
  for (const [name, facts] of Object.entries(cases))
    assert.deepEqual(Object.values(describeAlgorithm(name)), facts, name);
});

test("a user's algorithm is not taken for the built-in one whose name it has", () => {
  const facts = describeAlgorithm({ name: 'hybrid:4', table: () => [], bound: 7 });
  assert.deepEqual(facts, { base: 'hybrid:4', bound: 7, isExact: false });
});

test('C and L are put in and taken out', () => {
  assert.equal(withParameters('clustered:levels=2+ld', { C: 8 }), 'clustered:8:levels=2+ld');
  assert.equal(withParameters('clustered:4+ld:9', { C: 8, L: 'auto' }), 'clustered:8+ld:auto');
  assert.equal(withParameters('clustered:regions+ld', { C: 8, L: null }), 'clustered:regions');
  assert.equal(nameWithout('clustered:8:levels=2+ld:5', ['C', 'L']), 'clustered:levels=2+ld');
  assert.equal(nameWithout('hybrid:8+ld:5', ['C']), 'hybrid+ld:5');
});

test('a wrong textbook name lists the right ones', () => {
  assert.throws(() => algorithmName('textbook:bfs-dog'), /Did you mean "textbook:bfs-dag"/);
  assert.throws(() => algorithmName('textbook'), /Choose from: .*textbook:dijkstra/);
  assert.throws(() => algorithmName('textbook:dijkstra:4'), /takes no parameter/);
});

test('a new family is swept by what it declares', async (context) => {
  const like = (name, model, facts) => ({
    name,
    ...facts,
    parse: (words) => ({ ...parseAlgorithm([model, ...words].join(':')), name: [name, ...words].join(':') }),
  });
  FAMILIES.push(like('zones', 'clustered', { takesCap: true }), like('optimal', 'exact', { isExact: true }));
  context.after(() => FAMILIES.splice(-2));
  const plan = { networks: 'grid:4', algorithms: ['zones', 'optimal'], C: [2, 4], L: 9 };
  const rows = await runStudy(routingStudy, plan, { store: false });
  assert.deepEqual(
    rows.map(({ algorithm, base, C, L }) => [algorithm, base, C, L]),
    [
      ['zones:2+ld:9', 'zones', 2, 9],
      ['zones:4+ld:9', 'zones', 4, 9],
      ['optimal', 'optimal', null, null],
    ],
  );
});
