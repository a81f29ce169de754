import { existsSync, readFileSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import json from 'highlight.js/lib/languages/json';
import typescript from 'highlight.js/lib/languages/typescript';
import MarkdownIt from 'markdown-it';
import { escapeHtml } from '../../present/escape';
import { type Bundle, joinText } from '../document';

export interface Heading {
  level: number;
  id: string;
  text: string;
}

export interface MarkdownContext {
  /** Where relative image paths start. */
  folder: string;
  /** Collects the headings of the whole page. */
  headings: Heading[];
  attachments?: Record<string, Bundle>;
}

const IMAGE_TYPES: Record<string, string> = {
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
};

for (const [name, language] of Object.entries({ bash, json, typescript }))
  hljs.registerLanguage(name, language);

// Raw HTML is off: prose often quotes labels from the user's files, and these must stay text.
const markdown = new MarkdownIt({ html: false, highlight });

export function highlight(code: string, language: string): string {
  return hljs.getLanguage(language) ? hljs.highlight(code, { language }).value : escapeHtml(code);
}

/** The picture in a bundle, if it has one, as a URL that holds the picture itself. */
export function pictureUrl(bundle: Bundle): string | undefined {
  const type = Object.values(IMAGE_TYPES).find((candidate) => candidate in Object(bundle));
  if (!type) return undefined;
  const content = joinText(bundle[type]);
  const isMarkup = content.trimStart().startsWith('<');
  return `data:${type};base64,${isMarkup ? Buffer.from(content).toString('base64') : content}`;
}

function embeddedImage(source: string, { folder, attachments }: MarkdownContext): string | undefined {
  if (source.startsWith('data:')) return source;
  const name = markdown.normalizeLinkText(source);
  if (name.startsWith('attachment:'))
    return pictureUrl(attachments?.[name.slice('attachment:'.length)] ?? {});
  const [file, type] = [resolve(folder, name), IMAGE_TYPES[extname(name).toLowerCase()]];
  return type && existsSync(file) && statSync(file).isFile()
    ? pictureUrl({ [type]: readFileSync(file, 'base64') })
    : undefined;
}

// The page must not depend on other files or on the network, so what cannot be embedded becomes a link.
markdown.renderer.rules.image = (tokens, index, _options, context: MarkdownContext) => {
  const source = tokens[index].attrGet('src') ?? '';
  const description = escapeHtml(tokens[index].content);
  const url = embeddedImage(source, context);
  if (url) return `<img src="${escapeHtml(url)}" alt="${description}">`;
  return `<a href="${escapeHtml(source)}">${description || escapeHtml(source)}</a>`;
};

markdown.renderer.rules.heading_open = (tokens, index, _options, { headings }: MarkdownContext) => {
  const { tag } = tokens[index];
  const text = (tokens[index + 1].children ?? []).map((token) => token.content).join('');
  // Jupyter's own rule, so that a link to a heading works in both.
  let id = text.replace(/ /g, '-');
  while (headings.some((heading) => heading.id === id)) id += '_';
  headings.push({ level: Number(tag[1]), id, text });
  return `<${tag} id="${escapeHtml(id)}">`;
};

markdown.renderer.rules.table_open = () => '<div class="wide"><table>';
markdown.renderer.rules.table_close = () => '</table></div>';

export function renderMarkdown(text: string, context: MarkdownContext): string {
  return markdown.render(text, context);
}
