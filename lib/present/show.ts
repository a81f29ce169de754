import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { Chart, chartBundle } from './charts/chart';
import { escapeCellMarkdown } from './escape';
import { display } from './kernel';
import { formatValue } from './numbers';
import type { Data } from './rows';
import { type ShowOptions, tableBundle } from './tables/bundle';

/** Shows a chart, or a frame or rows as a table. Outside a notebook it prints text. */
export function show(chart: Chart): void;
export function show(data: Data, options?: ShowOptions): void;
export function show(value: Chart | Data, options?: ShowOptions): void {
  if (!(value instanceof Chart)) return display(tableBundle(value, options));
  if (options) throw new InputError('A chart takes its options when it is made, or through chart.update().');
  display(chartBundle(value));
}

/**
 * Shows Markdown, for prose that quotes computed results.
 * As a template tag it rounds the numbers put into it, and keeps any text put into it from being read as markup.
 */
export function say(markdown: string): void;
export function say(parts: TemplateStringsArray, ...values: unknown[]): void;
export function say(parts: string | TemplateStringsArray, ...values: unknown[]): void {
  if (typeof parts === 'string') return display({ 'text/markdown': parts, 'text/plain': parts });
  if (!Array.isArray(parts))
    throw new InputError(`say takes Markdown text, not ${quote(parts)}. Tables and charts go to show.`);
  const join = (escape: (text: string) => string): string =>
    parts.reduce((text, part, index) => text + escape(formatValue(values[index - 1])) + part);
  display({ 'text/markdown': join(escapeCellMarkdown), 'text/plain': join(String) });
}
