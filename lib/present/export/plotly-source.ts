import { readFileSync } from 'node:fs';

/** The text of plotly.js, which sets `window.Plotly`. It is safe inside a script element. */
export function plotlySource(): string {
  return readFileSync(require.resolve('plotly.js-dist'), 'utf8').replace(/<(?=\/script|!--)/gi, '\\x3C');
}
