// The notebooks of the last release must still pass the compiler of cells. Running them would take minutes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { packageRoot } from '../../lib/common/paths';
import { PACKAGE_TYPES } from '../../lib/notebook/cells/packages';
import { CellCompiler } from '../../lib/notebook/cells/tslab';
import { joinText } from '../../lib/notebook/document';
import { RELEASE } from '../bench/release';
import { emptyFolder } from '../cli/command';

const git = (...args) =>
  spawnSync('git', args, { cwd: packageRoot, encoding: 'utf8', maxBuffer: 2 ** 24 }).stdout ?? '';
const paths = git('ls-tree', '--name-only', RELEASE, 'notebooks/').match(/.*\.ipynb/g);

/** Many cells at once are quicker, but may declare a name twice. So a group with errors is tried in halves. */
function errorsIn(compiler, cells) {
  const { errors } = compiler.compile(cells.join('\n;'));
  if (errors.length === 0 || cells.length === 1) return errors;
  const half = cells.length >> 1;
  return [...errorsIn(compiler, cells.slice(0, half)), ...errorsIn(compiler, cells.slice(half))];
}

test('the released notebooks type-check', { skip: !paths && `commit ${RELEASE} is absent` }, () => {
  process.chdir(emptyFolder());
  const compiler = new CellCompiler(PACKAGE_TYPES);
  for (const path of paths) {
    const cells = JSON.parse(git('show', `${RELEASE}:${path}`)).cells.filter(
      ({ cell_type }) => cell_type === 'code',
    );
    assert.deepEqual(
      errorsIn(
        compiler,
        cells.map(({ source }) => joinText(source)),
      ),
      [],
      path,
    );
  }
});
