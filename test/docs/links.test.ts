import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { packageRoot } from '../../lib/common/paths';
import { PAGES } from './pages';

const tokensOf = (path) => new MarkdownIt().parse(readFileSync(path, 'utf8'), {});

/** The anchors that a code host gives a page's headings. */
const anchorsOf = (path) =>
  tokensOf(path)
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    )
    .map((anchor, place, all) => {
      const earlier = all.slice(0, place).filter((other) => other === anchor).length;
      return earlier > 0 ? `${anchor}-${earlier}` : anchor;
    });

function leadsSomewhere(page, link) {
  const [file, anchor] = decodeURI(link).split('#');
  const target = file ? join(dirname(page), file) : page;
  return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
}

test('every link within the manual leads somewhere', () => {
  const links = PAGES.flatMap((page) =>
    tokensOf(join(packageRoot, page))
      .flatMap((token) => token.children ?? [])
      .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
      .filter((link) => !/^\w+:/.test(link))
      .map((link) => ({ page, link })),
  );
  assert.ok(links.length > 0);
  assert.deepEqual(
    links.filter(({ page, link }) => !leadsSomewhere(join(packageRoot, page), link)),
    [],
  );
});
