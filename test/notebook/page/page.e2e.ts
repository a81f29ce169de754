import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { PLOTLY_MIME } from '../../../lib/notebook/document';
import { renderPage } from '../../../lib/notebook/page/page';
import { emptyFolder } from '../../cli/command';
import { lacksBrowser, openPage } from '../browser';

test(
  "the page's plotly works offline, and has every trace type of the package's",
  { skip: lacksBrowser },
  async (context) => {
    const folder = emptyFolder();
    const figure = { data: [{ type: 'sankey', link: { source: [0, 0], target: [1, 2], value: [3, 4] } }] };
    const outputs = [{ output_type: 'display_data', data: { [PLOTLY_MIME]: figure } }];
    const url = pathToFileURL(join(folder, 'page.html'));
    const facts = { name: 'page', folder, started: new Date(0), seconds: 1 };
    writeFileSync(url, renderPage({ cells: [{ cell_type: 'code', source: 'chart', outputs }] }, facts));
    const { page, strays } = await openPage(context, url.href);
    await page.goto(url.href);
    await page.locator('.sankey-link').nth(1).waitFor();
    const traceTypes = () => page.evaluate('Object.keys(Plotly.PlotSchema.get().traces)');
    const ours = await traceTypes();
    await page.evaluate('delete window.Plotly');
    await page.addScriptTag({ path: require.resolve('plotly.js-dist') });
    assert.deepEqual([ours, strays], [await traceTypes(), []]);
  },
);
