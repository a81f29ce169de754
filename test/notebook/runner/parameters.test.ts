import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { setParameters } from '../../../lib/notebook/runner/parameters';
import { seeded } from '../../support/graphs';

function withSettings(source, ...settings) {
  const cells = [
    { cell_type: 'markdown', source: 'const side = 1;' },
    { cell_type: 'code', source },
  ];
  setParameters({ cells }, settings);
  return cells[1].source;
}

test('a value replaces the whole expression, and the rest of the cell stays', () => {
  assert.equal(
    withSettings(
      "const sides = isQuick() ? [8] : [9], focus = ''; // why\nlet path: string | undefined = undefined;\nconst random = { seed: 0 } as const;",
      'random={"seed":2}',
      'sides=[3,4]',
      'focus=2012',
      'path=a=b.gml',
    ),
    'const sides = [3,4], focus = "2012"; // why\nlet path: string | undefined = "a=b.gml";\nconst random = {"seed":2} as const;',
  );
});

test('a value is data, never code', () => {
  const pieces = ['"', "'", '`', '${', '\\', '\n', '\u2028', ';', 'process.exit()', '//', '*/'];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
      const text = `x${parts.join('')}`;
      const source = withSettings("const text = '', open = undefined;", `text=${text}`, `open=${text}`);
      assert.equal(runInNewContext(`${source}\ntext + open`), text + text);
    }),
    seeded(),
  );
});

test('a mistake is refused with its cause', () => {
  const source = 'const side = isQuick() ? 8 : -1, caps = [1], open = f(), twice = (x) => 2 * x;';
  for (const [settings, message] of [
    [['sdie=3'], /Unknown parameter "sdie".*"side"/],
    [['twice=3'], /Unknown parameter "twice"/],
    [['side'], /NAME=VALUE/],
    [['side=big'], /takes a number/],
    [['caps=1,2'], /takes a list/],
    [["open=['a']"], /not JSON/],
    [['side=1', 'side=2'], /twice/],
  ]) {
    assert.throws(() => withSettings(source, ...settings), { name: 'InputError', message });
  }
  assert.throws(() => withSettings('1 + 1', 'side=1'), /has none there/);
});
