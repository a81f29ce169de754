// One test for each private part of tslab that the adapter relies on. After an upgrade, these say what moved.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { display } from 'tslab';
import { CellCompiler, continuationIndent, routeTslabDisplays, ts } from '../../../lib/notebook/cells/tslab';
import { say } from '../../../lib/present/show';
import { emptyFolder } from '../../cli/command';

const [folder, library] = [emptyFolder(), emptyFolder()];
writeFileSync(join(library, 'index.d.ts'), 'export const size: number;');
mkdirSync(join(folder, 'own'));
writeFileSync(join(folder, 'own', 'helper.ts'), 'export const two: number = 2;');
process.chdir(folder);
const compiler = new CellCompiler({
  mounted: { folder: library },
  declared: { declarations: 'export const word: string;' },
});
// The compiler watches the user's files, which would keep the test alive.
ts.sys.watchFile = () => ({ close() {} });

/** Runs a cell, and gives the value of its last expression. */
const variables = {};
function run(source) {
  const { errors, code, resultName } = compiler.compile(source);
  assert.deepEqual(errors, []);
  new Function('exports', code)(variables);
  return variables[resultName];
}

test("cells share their names through `exports`, and name their last expression's value", () => {
  run('const plan = { seeds: 2 }, seeds = 3;');
  assert.equal(run('plan.seeds * seeds'), 6);
  assert.deepEqual(
    [variables.seeds, run('const { seeds: n } = plan;\n({ seeds, n })')],
    [3, { seeds: 3, n: 2 }],
  );
});

test('an error points into the cell as it was written, and declares nothing', () => {
  assert.deepEqual(compiler.compile('const a = { seeds }, b: string = 1;').errors, [
    "1:22 - Type 'number' is not assignable to type 'string'.",
  ]);
  assert.match(compiler.compile('a').errors[0], /Cannot find name 'a'/);
});

test('top-level await passes the checker', () => {
  assert.deepEqual(compiler.compile('await null;\nfor await (const each of [1]);').errors, []);
});

test("the compiler's file system shows mounted packages and Node's types", () => {
  const source =
    "import { size } from 'mounted';\nimport { word } from 'declared';\nconst all: null[] = [size, word, process.pid > 0];";
  const types = compiler.compile(source).errors.map((error) => /Type '(\w+)'/.exec(error)[1]);
  assert.deepEqual(types, ['number', 'string', 'boolean']);
});

test("the user's files and @module cells come as CommonJS, by path", () => {
  assert.equal(compiler.compile('/** @module inline */\nexport const one = 1;').code, '');
  const { modules } = compiler.compile(
    "import { one } from './inline';\nimport { two } from './own/helper';",
  );
  assert.deepEqual([...modules.keys()], [join(folder, 'inline.js'), join(folder, 'own', 'helper.js')]);
  assert.match([...modules.values()][1], /exports\.two = 2/);
});

test('completion and description know earlier cells', () => {
  run('/** Twice as much. */\nfunction double(x: number) { return 2 * x; }');
  assert.deepEqual(compiler.complete('plan.se', 7), { start: 5, end: 7, candidates: ['seeds'] });
  assert.equal(compiler.describe('double', 1), 'function double(x: number): number\n\nTwice as much.');
});

test('open code asks for another line', () => {
  assert.deepEqual(['[1,\n', 'if (a) {', 'a'].map(continuationIndent), ['', '  ', undefined]);
});

test("tslab's display, and ours under tslab's own kernel, reach its writer", () => {
  const shown = [];
  routeTslabDisplays(({ data }) => shown.push(data));
  display.html('<b>');
  globalThis.__tslab__ = {};
  say('*a*');
  assert.deepEqual(shown, [{ 'text/html': '<b>' }, { 'text/markdown': '*a*', 'text/plain': '*a*' }]);
});
