import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs, { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { lineChart } from '../../../lib/present/charts/plots';
import { findBrowser, launchBrowser } from '../../../lib/present/export/browser';
import { saveChart } from '../../../lib/present/export/save-chart';
import { saveTable } from '../../../lib/present/export/save-table';
import { MARKUP, refusal, scratch, sweepRows } from '../support';

const lacksBrowser = !findBrowser() && 'no Chrome or Chromium';
const lacksLatex =
  ['pdflatex', 'pdftotext'].some((name) => spawnSync(name, ['-v']).error) && 'no pdflatex or poppler';

const rows = sweepRows([
  [MARKUP, 1, 5],
  [MARKUP, 2, 7, { nodes: 25, sampled: true }],
  ['[x] #1 {a} ~^\\ é --', -1e-9, 0],
]);
const chart = lineChart(rows, { x: 'nodes', y: 'stretchAvgPct' });

test('figures and a table make a LaTeX page', { skip: lacksBrowser || lacksLatex }, async (context) => {
  const cwd = scratch(context);
  const path = (name) => join(cwd, 'new', name);
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  await saveChart(chart, ['f.pdf', 'f.svg', 'f.png'].map(path), { height: 60 });
  saveTable(rows, path('t.tex'), {
    columns: ['algorithm', 'stretchAvgPct', 'totalSeconds'],
    caption: '5 % & more',
    label: 'tab:t',
  });

  const [, width, height] = /Pages: +1\n.*Page size: +([\d.]+) x ([\d.]+)/s.exec(run('pdfinfo', 'new/f.pdf'));
  assert.deepEqual(
    [width, height].map((points) => Math.round((points / 72) * 25.4)),
    [88, 60],
  );
  assert.match(readFileSync(path('f.svg'), 'utf8'), /^<svg[^>]* width="88mm"/);
  assert.ok(Math.abs(readFileSync(path('f.png')).readUInt32BE(16) - (88 / 25.4) * 300) < 1.5);

  writeFileSync(
    join(cwd, 'page.tex'),
    String.raw`\documentclass{article}\usepackage{graphicx,booktabs}\begin{document}\includegraphics{new/f.pdf}
    \sbox0{\includegraphics{new/f.png}}\typeout{PNG \the\wd0}\input{new/t}\end{document}`,
  );
  const log = run('pdflatex', '-halt-on-error', '-interaction=nonstopmode', 'page.tex');
  assert.equal(Math.round((/PNG ([\d.]+)pt/.exec(log)[1] / 72.27) * 25.4), 88);
  const text = run('pdftotext', '-layout', 'page.pdf', '-');
  for (const part of [
    MARKUP,
    'Average stretch (%)',
    'sampled pairs',
    '5 % & more',
    '[x] #1 {a}',
    'Sampled: estimated',
  ]) {
    assert.ok(text.replace(/\s/g, '').includes(part.replace(/\s/g, '')), `The page lacks ${part}`);
  }
});

test(
  'a saved page draws offline, and its slider moves the data but not the axes',
  { skip: lacksBrowser },
  async (context) => {
    const file = join(scratch(context), 'chart.html');
    const points = [10, 20].flatMap((L) =>
      [16, 25].map((nodes) => [`bfs-dag+ld:${L}`, 1, nodes / L, { L, nodes, loops: L === 10 ? 1 : 0 }]),
    );
    await saveChart(
      lineChart(sweepRows([...points, ['exact', 1, 0]]), {
        x: 'nodes',
        y: 'stretchAvgPct',
        slider: 'L',
        title: MARKUP,
        caption: MARKUP,
      }),
      file,
    );
    const browser = await launchBrowser();
    context.after(() => browser.close());
    const page = await browser.newPage({ offline: true });
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    const view = () =>
      page.locator('#chart').evaluate(({ data, layout }) => ({
        range: layout.yaxis.range.map((end) => end.toFixed(1)),
        shown: Object.fromEntries(
          data.filter(({ name, visible }) => name && visible !== false).map(({ name, y }) => [name, y]),
        ),
      }));
    assert.equal(await page.locator('.gtitle').textContent(), MARKUP);
    assert.equal(await page.locator('figcaption').textContent(), MARKUP);
    const before = await view();
    assert.deepEqual(before.shown, {
      'bfs-dag+ld': [1.6, 2.5],
      exact: [0],
      'loops or drops packets': [1.6, 2.5],
    });
    await page.getByText('Play').click({ force: true });
    await page.locator('.slider-label', { hasText: 'L = 20' }).waitFor();
    await page.waitForFunction('chart.data[0].y[0] < 1');
    assert.deepEqual(await view(), { range: before.range, shown: { 'bfs-dag+ld': [0.8, 1.25], exact: [0] } });
    assert.deepEqual(requests, [pathToFileURL(file).href]);
  },
);

test('a log axis shows all the data beside a guide', { skip: lacksBrowser }, async (context) => {
  const file = join(scratch(context), 'chart.html');
  const points = [3, 3000].map((y, x) => ({ x, y }));
  await saveChart(lineChart(points, { x: 'x', y: 'y', logY: true, guides: [{ y: 20 }] }), file);
  const browser = await launchBrowser();
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(file).href);
  await page.locator('.js-line').waitFor({ state: 'attached' });
  const [low, high] = await page.locator('#chart').evaluate(({ layout }) => layout.yaxis.range);
  assert.ok(10 ** low < 3 && 10 ** high > 3000, `The axis runs from ${10 ** low} to ${10 ** high}`);
});

test(
  'without a browser, pictures are refused clearly and HTML still works',
  { skip: process.platform !== 'linux' && 'browsers are found off the PATH here' },
  async (context) => {
    const folder = scratch(context);
    const { env } = process;
    context.after(() => (process.env = env));
    process.env = { PATH: folder };
    await assert.rejects(
      saveChart(chart, [join(folder, 'f.pdf'), join(folder, 'f.html')]),
      refusal(/need Chrome or Chromium.*ROUTELAB_BROWSER/),
    );
    assert.deepEqual(
      ['f.pdf', 'f.html'].map((name) => existsSync(join(folder, name))),
      [false, true],
    );
    process.env.ROUTELAB_BROWSER = folder;
    assert.throws(findBrowser, refusal(/not a program/));
  },
);

test('a save that fails half way leaves the file that was there', async (context) => {
  const folder = scratch(context);
  const [table, page] = ['t.csv', 'f.html'].map((name) => join(folder, name));
  for (const file of [table, page]) writeFileSync(file, 'good');
  const write = fs.writeFileSync;
  context.mock.method(fs, 'writeFileSync', (file, content) => {
    write(file, content.slice(0, 9));
    throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
  });
  assert.throws(() => saveTable(rows, table), /t\.csv: there is no room/);
  await assert.rejects(saveChart(chart, page), /f\.html: there is no room/);
  assert.deepEqual(
    readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8')),
    ['good', 'good'],
  );
});

test('mistakes are refused before anything is drawn', async () => {
  await assert.rejects(saveChart(chart, 'f.jpg'), refusal(/\.pdf, \.svg, \.png, \.html/));
  await assert.rejects(saveChart(chart, 'f.pdf', { width: 3.5 }), refusal(/millimetres/));
  await assert.rejects(saveChart(chart, 'f.pdf', { width: 'singel' }), refusal(/Did you mean "single"/));
  await assert.rejects(saveChart(rows, 'f.pdf'), refusal(/saveTable/));
});
