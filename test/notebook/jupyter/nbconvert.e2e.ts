import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { PLOTLY_MIME } from '../../../lib/notebook/document';
import { emptyFolder, lacksJupyter, routelab, start, succeed } from '../../cli/command';
import { bundlesIn, printed, readCells, temporaryHome, writeNotebook } from '../notebooks';

test(
  "Jupyter finds the installed kernel and the runner's notebook valid, and --allow-errors goes past an error",
  { skip: lacksJupyter('nbconvert') },
  async () => {
    const [cwd, env] = [emptyFolder(), temporaryHome()];
    const path = writeNotebook(cwd, 'study', [
      "import { Chart } from 'routelab';\nnew Chart({ data: [{ y: [1, 2] }] })",
      'const text: string = 1;',
      '6 * 7',
    ]);
    assert.equal((await routelab(['run', path], { cwd })).status, 1);
    await succeed(routelab(['lab', '--install'], { cwd, env }));
    const args = ['--to=notebook', '--execute', '--allow-errors', '--output-dir=theirs', 'out/study.ipynb'];
    const { stderr } = await succeed(start('jupyter-nbconvert', args, { cwd, env }).ended);
    assert.doesNotMatch(stderr, /invalid|warning/i);
    const [chart, error, last] = readCells(join(cwd, 'theirs', 'study.ipynb'));
    assert.deepEqual(bundlesIn([chart])[0][PLOTLY_MIME].data, [{ y: [1, 2] }]);
    assert.deepEqual([error.outputs[0].ename, printed(last)], ['TypeScript error', '42\n']);
  },
);
