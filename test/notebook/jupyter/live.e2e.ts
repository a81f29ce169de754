// Drives Jupyter Notebook 6, as `routelab lab` starts it, in a browser on loopback.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { MAIN, emptyFolder, start, waitFor } from '../../cli/command';
import { lacksBrowser, openPage } from '../browser';
import { temporaryHome, writeNotebook } from '../notebooks';

const version = spawnSync('jupyter-notebook', ['--version'], { encoding: 'utf8' }).stdout ?? '';
const skip = lacksBrowser || (!version.startsWith('6.') && 'Jupyter Notebook 6 is not installed');

const CELLS = [
  "import { lineChart, show, sweep } from 'routelab';\nconst sides = [4, 6];",
  "const frame = await sweep({ networks: sides.map((side) => `grid:${side}`), algorithms: 'bfs-dag' });\nframe",
  "show(lineChart(frame, { x: 'nodes', y: 'tableMicros' }));",
];

async function startLab(context, cwd) {
  // With this PATH it is Notebook that starts, even where JupyterLab is installed too.
  const bin = emptyFolder();
  symlinkSync(
    execFileSync('which', ['jupyter-notebook'], { encoding: 'utf8' }).trim(),
    join(bin, 'jupyter-notebook'),
  );
  const options = ['--no-browser', '--ip=127.0.0.1', '--port=18888', '--NotebookApp.base_url=/user/me/'];
  if (process.getuid() === 0) options.push('--allow-root');
  const lab = start(process.execPath, [MAIN, 'lab', ...options], {
    cwd,
    env: { ...temporaryHome(), PATH: bin },
  });
  context.after(() => (lab.child.kill(), lab.ended));
  const [, base, token] = await waitFor('Jupyter to start', () =>
    /(http:\/\/127\.0\.0\.1:\d+\/user\/me\/)\?token=(\w+)/.exec(lab.output.stderr),
  );
  return { lab, base, token };
}

test('live Jupyter', { skip }, async (context) => {
  const cwd = emptyFolder();
  writeNotebook(cwd, 'live', CELLS);
  const { lab, base, token } = await startLab(context, cwd);
  const { page, strays } = await openPage(context, new URL(base).origin);
  page.on('dialog', (dialog) => dialog.accept());
  const kernelIsReady = () =>
    page.waitForFunction('window.Jupyter?.notebook?.kernel?.info_reply.status === "ok"');
  const cell = (index) => page.locator('.cell').nth(index);
  const plottedSizes = async () => {
    await cell(2).locator('.js-plotly-plot .point').first().waitFor();
    return cell(2)
      .locator('.js-plotly-plot')
      .evaluate((plot) => plot.data[0].x);
  };
  async function type(index, source) {
    await cell(index).locator('.CodeMirror').click();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(source);
  }
  async function run(index, source) {
    await type(index, source);
    await page.keyboard.press('Shift+Enter');
  }
  await page.goto(`${base}notebooks/live.ipynb?token=${token}`);
  await kernelIsReady();

  await context.test('a changed parameter reaches the table and the chart', async () => {
    await run(0, CELLS[0].replace('[4, 6]', '[3, 5, 7]'));
    await page.keyboard.press('Shift+Enter');
    await page.keyboard.press('Shift+Enter');
    assert.deepEqual(await plottedSizes(), [9, 25, 49]);
    assert.equal(await cell(1).locator('table tbody tr').count(), 3);
  });

  await context.test('the chart is drawn again after a reload', async () => {
    const saved = page.waitForResponse((response) => response.request().method() === 'PUT');
    await page.locator('#save-notbook button').click();
    await saved;
    await page.reload();
    assert.deepEqual(await plottedSizes(), [9, 25, 49]);
    await kernelIsReady();
  });

  await context.test("Tab completes the package's names and a frame's members", async () => {
    for (const [typed, completed] of [
      ["import * as routelab from 'routelab'; routelab.loadNet", 'routelab.loadNetwork'],
      ['frame.sortVa', 'frame.sortValues'],
      ["sweep({ algorithms: 'bfs-p", "'bfs-pass"],
    ]) {
      await type(3, typed);
      await page.keyboard.press('Tab');
      await cell(3).locator('.CodeMirror-code', { hasText: completed }).waitFor();
    }
  });

  await context.test('cells are highlighted as TypeScript, and Shift+Tab describes a call', async () => {
    await type(3, "const rows: number = sweep({ networks: 'grid:3', ");
    assert.equal(await cell(3).locator('.cm-type').innerText(), 'number');
    await page.keyboard.press('Shift+Tab');
    await page.locator('#tooltip', { hasText: 'SweepPlan' }).waitFor();
    await page.keyboard.press('Escape');
  });

  await context.test('an interrupt stops a sweep and its workers, and the kernel goes on', async () => {
    for (const index of [3, 5]) {
      await run(
        index,
        `await sweep({ networks: 'grid:${100 + index}', algorithms: 'dijkstra', seeds: 50 }, { workers: 2 });`,
      );
      await cell(index).locator('progress').waitFor();
      await page.locator('button[data-jupyter-action="jupyter-notebook:interrupt-kernel"]').click();
      await cell(index).locator('.output_error', { hasText: 'Interrupted' }).waitFor();
      await page.locator('#kernel_indicator_icon.kernel_idle_icon').waitFor();
      await run(
        index + 1,
        `const before = process.cpuUsage();
await new Promise((resolve) => setTimeout(resolve, 1000));
console.log(JSON.stringify({ sides, busyMicros: process.cpuUsage(before).user }));`,
      );
      const { sides, busyMicros } = JSON.parse(
        await cell(index + 1)
          .locator('.output_stdout')
          .innerText(),
      );
      assert.deepEqual(sides, [3, 5, 7]);
      assert.ok(busyMicros < 300_000, `${busyMicros} µs of work in a second after the interrupt`);
    }
  });

  await context.test('no request left the machine', () => assert.deepEqual(strays, []));

  await context.test('stopping the command stops Jupyter and the kernel', async () => {
    await run(7, 'process.pid');
    const kernel = Number(await cell(7).locator('.output_result').innerText());
    lab.child.kill();
    assert.equal((await lab.ended).status, 0);
    assert.throws(() => process.kill(kernel, 0), { code: 'ESRCH' });
  });
});
