// The `ts` blocks of a page, joined in order, must type-check as they would in a cell, and run.
import { mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { before, test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { packageRoot } from '../../lib/common/paths';
import { emptyFolder, start, succeed } from '../cli/command';
import { PAGES } from './pages';

/** The page with all but its examples blanked, so that a message's line number is the page's. */
function examplesOf(page) {
  const lines = [];
  for (const { type, info, map, content } of new MarkdownIt().parse(
    readFileSync(join(packageRoot, page), 'utf8'),
    {},
  )) {
    if (type !== 'fence' || !['ts', 'typescript'].includes(info.trim())) continue;
    content.split('\n').forEach((line, index) => (lines[map[0] + 1 + index] = line));
  }
  return lines.join('\n');
}

const project = emptyFolder();
const moduleOf = (page) => basename(page, '.md');
const pages = PAGES.filter((page) => moduleOf(page) !== 'api' && examplesOf(page) !== '');
let diagnostics;

before(async () => {
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(packageRoot, join(project, 'node_modules', 'routelab'), 'junction');
  for (const page of pages) writeFileSync(join(project, `${moduleOf(page)}.mts`), examplesOf(page));
  const typeRoots = [join(packageRoot, 'node_modules', '@types')];
  const compilerOptions = {
    target: 'ES2022',
    module: 'Node16',
    skipLibCheck: true,
    types: ['node'],
    typeRoots,
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { stdout } = await start(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: project })
    .ended;
  diagnostics = stdout.split(/\n(?! )/).filter(Boolean);
});

test('the compiler took every page that has examples', () => {
  assert.ok(pages.length > 0);
  assert.equal(readdirSync(project).filter((file) => file.endsWith('.mjs')).length, pages.length);
});

for (const page of pages) {
  test(`the examples of ${page} run`, async () => {
    assert.deepEqual(
      diagnostics.filter((line) => line.startsWith(`${moduleOf(page)}.mts`)),
      [],
    );
    await succeed(
      start(process.execPath, [join(project, `${moduleOf(page)}.mjs`)], { cwd: emptyFolder() }).ended,
    );
  });
}
