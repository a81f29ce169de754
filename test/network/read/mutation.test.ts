import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError } from '../../../lib/common/errors';
import { randomStream } from '../../../lib/common/random';
import { OTHER_SAMPLES, SAMPLES } from './samples';
import { read } from './support';

const ROUNDS = Number(process.env.MUTATIONS ?? 120);
const INSERTS = [
  ...'[]{}<>"\'&#,;|\n\t -.0\\\0\xff',
  '1e999',
  '-1',
  'null',
  '[]',
  '{}',
  '""',
  '__proto__',
  '99999999999',
];
const OPTIONS = [{}, {}, {}, { cost: 'coordinates', defaultCost: 1 }, { cost: 'ospf' }, { weights: 'unit' }];

function mutate(text, random) {
  const below = (limit) => Math.floor(random() * limit);
  const pick = (list) => list[below(list.length)];
  const at = below(text.length);
  const replacePart = (parts, make) => parts.with(below(parts.length), make(parts)).join('');
  return pick([
    () => text.slice(0, at),
    () => text.slice(0, at) + text.slice(at + 1 + below(12)),
    () => text.slice(0, at) + pick(INSERTS) + text.slice(at),
    () => replacePart(text.split(/("[^"]*"|[\w.]+)/), () => pick(INSERTS)),
    () => replacePart(text.split(/("[^"]*"|[\w.]+)/), pick),
    () => replacePart(text.split(/(?<=\n)/), pick),
  ])();
}

const samples = {
  ...SAMPLES,
  ...OTHER_SAMPLES,
  'a bare matrix': '0 1 5 -1\n1 0 2 6\n5 2 0 3\n-1 6 3 0\n',
  'a list without a header': "# u v\n0 1 {'weight': 2}\n1 2 {'weight': 3}\n",
};

for (const [format, sample] of Object.entries(samples)) {
  test(`mutations of ${format} end in a sound graph or a clear error`, { timeout: 120_000 }, () => {
    const random = randomStream(1, format);
    const outcomes = { read: 0, refused: 0 };
    for (let round = 0; round < ROUNDS; round++) {
      let text = sample;
      for (let change = 0; change <= round % 3; change++) text = mutate(text, random);
      try {
        const graph = read(Buffer.from(text, 'latin1'), OPTIONS[Math.floor(random() * OPTIONS.length)]);
        const labels = Array.from({ length: graph.nodes }, (_, node) => graph.label(node));
        assert.equal(new Set(labels.filter(Boolean)).size, graph.nodes);
        assert.ok([...graph.weights].every((weight) => weight >= 0 && weight < Infinity));
        outcomes.read++;
      } catch (error) {
        assert.ok(error instanceof InputError, `${error.stack}\non ${JSON.stringify(text)}`);
        assert.match(error.message, /net\b/);
        assert.doesNotMatch(
          error.message,
          /undefined|\[object|line NaN/,
          `${error.message}\non ${JSON.stringify(text)}`,
        );
        outcomes.refused++;
      }
    }
    assert.ok(outcomes.read > 0 && outcomes.refused > 0, JSON.stringify(outcomes));
  });
}
