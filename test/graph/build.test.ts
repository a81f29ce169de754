import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isTwoWay, reverseGraph } from '../../lib/graph/reverse';
import { graphOf } from '../support/graphs';

test('arcs keep their order, self-loops go, and the cheapest parallel link takes the first place', () => {
  const graph = graphOf(3, [
    [0, 2, 9],
    [0, 0, 1],
    [0, 1, 4],
    [2, 0, 3],
  ]);
  assert.deepEqual(graph.neighbours(0), [
    { node: 2, weight: 3 },
    { node: 1, weight: 4 },
  ]);
  assert.equal(graph.arcs, 4);
});

test('reversing turns each arc round', () => {
  const cycle = graphOf(
    3,
    [
      [0, 1, 1],
      [1, 2, 2],
      [2, 0, 3],
    ],
    true,
  );
  assert.deepEqual(reverseGraph(cycle).neighbours(0), [{ node: 2, weight: 3 }]);
  assert.equal(isTwoWay(cycle), false);
  assert.equal(
    isTwoWay(
      graphOf(
        2,
        [
          [0, 1, 1],
          [1, 0, 5],
        ],
        true,
      ),
    ),
    true,
  );
});

test('the hash follows the weights', () => {
  const hashWith = (weight) => graphOf(2, [[0, 1, weight]]).hash;
  assert.equal(hashWith(-0), hashWith(0));
  assert.notEqual(hashWith(1), hashWith(2));
});

test('a bad link is refused', () => {
  for (const weight of [-1, NaN, Infinity])
    assert.throws(() => graphOf(2, [[0, 1, weight]]), /A cost must be/);
  assert.throws(() => graphOf(2, [[0, 2, 1]]), /outside 0 to 1/);
});
