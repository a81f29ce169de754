import { escapeHtml } from '../escape';
import { type Table, groupSpans } from './table';

// Jupyter strips style elements from notebooks that it does not trust; the table must read without this one.
const STYLE = `<style>
div.routelab-table{overflow-x:auto;margin:.4em 0}
div.routelab-table table{border-collapse:collapse;table-layout:auto;width:auto;margin:0;font-size:13px;font-variant-numeric:tabular-nums;border-top:1.5px solid;border-bottom:1.5px solid}
div.routelab-table caption{caption-side:top;text-align:left;color:inherit;font-weight:600;padding:0 0 .4em}
div.routelab-table table th,div.routelab-table table td{padding:.25em .7em;text-align:right;white-space:nowrap;border:0;max-width:none}
div.routelab-table table thead{border-bottom:1px solid}
div.routelab-table table .l{text-align:left}
div.routelab-table table .g{text-align:center;background:linear-gradient(#888,#888) bottom/calc(100% - 1em) 1px no-repeat}
div.routelab-table .faulty{color:#c4390a}
div.routelab-table sup{display:inline-block;width:0}
div.routelab-table p{font-size:12px;margin:.3em 0 0;opacity:.8}
</style>`.replace(/\n/g, '');

/** `tex2jax_ignore` and `mathjax_ignore` keep Jupyter from reading dollars in a cell as mathematics. */
export function htmlTable({ caption, columns, rows, notes }: Table): string {
  const align = columns.map(({ isNumeric }) => (isNumeric ? '' : ' class="l"'));
  const groups = groupSpans(columns).map(
    ({ group, count }) => `<th colspan="${count}"${group ? ' class="g"' : ''}>${escapeHtml(group)}</th>`,
  );
  const headings = columns.map(({ label }, index) => `<th${align[index]}>${escapeHtml(label)}</th>`);
  const body = rows.map(({ cells, isFaulty }) => {
    const html = cells.map(
      ({ text, signs }, index) =>
        `<td${align[index]}>${escapeHtml(text)}${signs && `<sup>${signs}</sup>`}</td>`,
    );
    return `<tr${isFaulty ? ' class="faulty"' : ''}>${html.join('')}</tr>`;
  });
  return [
    `<div class="routelab-table tex2jax_ignore mathjax_ignore">${STYLE}<table>`,
    caption ? `<caption>${escapeHtml(caption)}</caption>` : '',
    `<thead>${groups.length > 0 ? `<tr>${groups.join('')}</tr>` : ''}<tr>${headings.join('')}</tr></thead>`,
    `<tbody>${body.join('\n')}</tbody></table>`,
    ...notes.map((note) => `<p>${escapeHtml(note)}</p>`),
    '</div>',
  ].join('');
}
