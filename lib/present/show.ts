import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { printableLines } from '../common/text';
import type { Data } from '../results/rows';
import { Chart, chartBundles } from './charts/chart';
import { escapeCellMarkdown, escapeLineStart } from './escape';
import { type Bundle, display, inKernel, replaceableDisplay } from './kernel';
import { formatValue } from './numbers';
import { type ShowOptions, tableBundle } from './tables/bundle';

/**
 * Shows a chart, or a frame or rows as a table. Outside a notebook it prints text.
 *
 * @example
 * show(frame, { columns: ['algorithm', 'stretchAvgPct'], caption: 'Average stretch' });
 */
export function show(chart: Chart): void;
export function show(data: Data, options?: ShowOptions): void;
export function show(value: Chart | Data, options?: ShowOptions): void {
  if (!(value instanceof Chart)) return display(tableBundle(value, options));
  if (options) throw new InputError('A chart takes its options when it is made, or through chart.update().');
  chartBundles(value).forEach(display);
}

/** A table that fills in while a job runs. */
export interface LiveTable {
  /** Shows these rows in place of those before. */
  update(data: Data): void;
  /** Ends the table. Outside a notebook this prints its last rows, so call it in a `finally`. */
  close(): void;
}

/**
 * A table at this place in the running cell, redrawn at each `update`. The saved notebook and its page keep
 * the last rows alone.
 *
 * @example
 * const table = liveTable({ columns: ['network', 'algorithm', 'stretchAvgPct'] });
 * const rows = [];
 * for (const side of [6, 8]) {
 *   rows.push(...(await evaluate(`grid:${side}`, ['bfs-dag'])));
 *   table.update(rows);
 * }
 * table.close();
 */
export function liveTable(options: ShowOptions = {}): LiveTable {
  const replace = inKernel() ? replaceableDisplay(crypto.randomUUID()) : undefined;
  let latest: Bundle | undefined = tableBundle([], options);
  // An empty output keeps the table's place among the others of the cell.
  replace?.({ 'text/plain': '' });
  return {
    update(data) {
      latest = tableBundle(data, options);
      replace?.(latest);
    },
    close() {
      if (latest) (replace ?? display)(latest);
      latest = undefined;
    },
  };
}

/**
 * Shows Markdown, for prose that quotes computed results.
 * As a template tag it rounds the numbers put into it, and keeps any text put into it from being read as markup.
 *
 * @example
 * say`The **average** stretch is ${row.stretchAvgPct} %.`;
 */
export function say(markdown: string): void;
export function say(parts: TemplateStringsArray, ...values: unknown[]): void;
export function say(parts: string | TemplateStringsArray, ...values: unknown[]): void {
  if (typeof parts === 'string')
    return display({ 'text/markdown': parts, 'text/plain': printableLines(parts) });
  if (!Array.isArray(parts))
    throw new InputError(`say takes Markdown text, not ${quote(parts)}. Tables and charts go to show.`);
  const texts = values.map(formatValue);
  const markdown = parts.reduce((before, part, index) => {
    const text = escapeCellMarkdown(texts[index - 1]);
    const opensBlock = /^[\s>*+\-\d.)]*$/.test(before.slice(before.lastIndexOf('\n') + 1));
    return before + (opensBlock ? escapeLineStart(text, part) : text) + part;
  });
  const plain = parts.reduce((before, part, index) => before + texts[index - 1] + part);
  display({ 'text/markdown': markdown, 'text/plain': printableLines(plain) });
}
