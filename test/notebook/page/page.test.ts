import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readNotebook, serialiseNotebook } from '../../../lib/notebook/document';
import { renderPage } from '../../../lib/notebook/page/page';
import { emptyFolder } from '../../cli/command';

const folder = emptyFolder();
const pageOf = (...cells) =>
  renderPage({ cells }, { name: 'study', folder, quick: false, started: new Date(0), seconds: 1 });
const prose = (source, attachments) => ({ cell_type: 'markdown', source, attachments });
const code = (source, ...outputs) => ({ cell_type: 'code', source, execution_count: 1, outputs });
const shown = (data) => ({ output_type: 'display_data', data });

test("users' text stays text wherever it appears", () => {
  const label = '"></script><blink>R&D';
  const page = pageOf(
    prose(`# ${label}\n## ${label}\n## Second\n![${label}](missing.png)\n\`\`\`ts\n${label}\n\`\`\``),
    { cell_type: 'raw', source: label },
    code(
      label,
      { output_type: 'stream', name: 'stdout', text: label },
      { output_type: 'error', traceback: [label] },
      shown({ 'text/markdown': label }),
      shown({ 'text/plain': label }),
      shown({ 'image/svg+xml': `<svg>${label}</svg>`, 'text/plain': label }),
      shown({ 'application/vnd.plotly.v1+json': { data: [{ name: label }] } }),
    ),
  );
  assert.ok(!page.includes('<blink'));
  assert.ok(page.includes('<title>&#34;&#62;&#60;/script&#62;&#60;blink&#62;R&#38;D</title>'));
});

test('pictures are embedded, and one on the web becomes a link', () => {
  writeFileSync(join(folder, 'my map.png'), 'file');
  const page = pageOf(
    prose('![a](<my map.png>) ![b](attachment:b.png) ![c](https://example.org/c.png)', {
      'b.png': { 'image/png': btoa('attached') },
    }),
  );
  const sources = [...page.matchAll(/ src="([^"]*)"/g)].map((match) => match[1]);
  assert.deepEqual(
    sources,
    ['file', 'attached'].map((text) => `data:image/png;base64,${btoa(text)}`),
  );
  assert.ok(page.includes('<a href="https://example.org/c.png">c</a>'));
});

test('printed text reads as it would in a terminal', () => {
  const page = pageOf(
    code('x', {
      output_type: 'stream',
      name: 'stdout',
      text: '1 %\r2 %\r\x1b[32mdone\x1b[0m\r\nnext\0\bone\n',
    }),
  );
  assert.ok(page.includes('<pre class="stdout">\ndone\r\nnext  one</pre>'));
});

test('code is folded, unless its cell failed or is tagged show-input', () => {
  const tagged = { ...code('c'), metadata: { tags: ['show-input'] } };
  const page = pageOf(code('a'), code('b', { output_type: 'error', traceback: ['no'] }), tagged);
  assert.deepEqual(
    page.match(/<details.*?>/g).map((tag) => tag.includes(' open')),
    [false, true, true],
  );
});

test('reading drops cell ids and old outputs, and writing keeps the source', () => {
  const path = join(folder, 'old.ipynb');
  const source = 'a\r\n\nb\u2028c';
  const cells = [{ ...prose(source), id: 'first' }, code('x', shown({}))];
  writeFileSync(path, `\uFEFF${JSON.stringify({ nbformat: 4, nbformat_minor: 5, cells })}`);
  const written = JSON.parse(serialiseNotebook(readNotebook(path)));
  assert.deepEqual(written.cells, [
    { cell_type: 'markdown', metadata: {}, source: ['a\r\n', '\n', 'b\u2028c'] },
    { cell_type: 'code', metadata: {}, source: ['x'], execution_count: null, outputs: [] },
  ]);
  assert.deepEqual([written.nbformat_minor, written.metadata.kernelspec.name], [4, 'routelab']);
});
