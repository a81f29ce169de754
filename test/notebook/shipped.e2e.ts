// The notebooks that ship, run in a new workspace as a user would run them.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../lib/common/paths';
import { KERNEL, PLOTLY_MIME } from '../../lib/notebook/document';
import { emptyFolder, lacksJupyter, routelab, start, succeed } from '../cli/command';
import { lacksBrowser, openPage } from './browser';
import { bundlesIn, temporaryHome, readCells } from './notebooks';

const cwd = emptyFolder();
const names = readdirSync(join(packageRoot, 'notebooks')).filter((name) => name.endsWith('.ipynb'));
const chartsIn = (path) => bundlesIn(readCells(path)).filter((bundle) => PLOTLY_MIME in bundle).length;

before(() => succeed(routelab(['init', cwd])));

for (const name of names) {
  test(`${name} runs in quick mode`, async (context) => {
    const committed = readFileSync(join(packageRoot, 'notebooks', name));
    assert.ok(committed.length < 1_000_000);
    assert.equal(JSON.parse(committed).metadata.kernelspec.name, KERNEL.name);
    await succeed(
      routelab(['run', join('notebooks', name), '--quick'], { cwd, env: { ROUTELAB_STORE: emptyFolder() } }),
    );
    const executed = join(cwd, 'out', name);
    assert.doesNotMatch(
      JSON.stringify(readCells(executed).map((cell) => cell.outputs)),
      /Uncaught exception|Unhandled rejection/,
    );
    const charts = chartsIn(executed);
    assert.ok(charts > 0);

    await context.test(
      'its page draws every chart offline, and folds its code away',
      { skip: lacksBrowser },
      async (context) => {
        const url = pathToFileURL(executed.replace(/ipynb$/, 'html')).href;
        const { page, strays } = await openPage(context, url);
        const errors = [];
        page.on('pageerror', (error) => errors.push(error.message));
        page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
        await page.goto(url);
        await page
          .locator('figure.chart .cartesianlayer')
          .nth(charts - 1)
          .waitFor({ state: 'attached' });
        assert.ok((await page.locator('.code:visible').count()) > 0);
        await page.getByRole('button', { name: 'Hide code' }).click();
        assert.equal(await page.locator('.code:visible').count(), 0);
        assert.deepEqual({ strays, errors }, { strays: [], errors: [] });
      },
    );
  });
}

test(
  'Jupyter finds what the runner wrote valid, and runs it again',
  { skip: lacksJupyter('nbconvert') },
  async () => {
    const name = '06-your-own-algorithm.ipynb';
    await succeed(routelab(['run', join('notebooks', name), '--quick', '--out', 'ours'], { cwd }));
    const JUPYTER_PATH = (await succeed(routelab(['lab', '--register-only'], { cwd }))).stdout.trim();
    const args = ['--to=notebook', '--execute', '--output-dir=theirs', join('ours', name)];
    const { stderr } = await succeed(
      start('jupyter-nbconvert', args, {
        cwd,
        env: { ...temporaryHome(), JUPYTER_PATH, ROUTELAB_QUICK: '1' },
      }).ended,
    );
    assert.doesNotMatch(stderr, /invalid/i);
    assert.equal(chartsIn(join(cwd, 'theirs', name)), chartsIn(join(cwd, 'ours', name)));
  },
);
