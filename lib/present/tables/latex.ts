import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { escapeLatex } from '../escape';
import { type Table, type TableCell, cellText, groupSpans } from './table';
import { alignColumns } from './text';

const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;

function latexCell(cell: TableCell, isNumeric: boolean): string {
  const { signs } = cell;
  const escaped = escapeLatex(cellText(cell));
  const value = isNumeric
    ? escaped.replace(/e(-\d+)/g, '$\\times 10^{$1}$').replace(/^-(?!-)/, '$-$')
    : escaped;
  const raised = `\\textsuperscript{${escapeLatex(signs)}}`;
  // With no width of their own, signs leave the digits of a column in line.
  return signs ? value + (isNumeric ? `\\rlap{${raised}}` : raised) : value;
}

function groupLines({ columns }: Table): string[] {
  const spans = groupSpans(columns);
  if (spans.length === 0) return [];
  const rules = spans
    .filter(({ group }) => group)
    .map(({ first, count }) => `\\cmidrule(lr){${first + 1}-${first + count}}`);
  return [
    line(spans.map(({ group, count }) => `\\multicolumn{${count}}{c}{${escapeLatex(group)}}`)),
    rules.join(' '),
  ];
}

/** A `tabular` that needs only the booktabs package. With a caption it is a floating `table`. */
export function latexTable(table: Table, label?: string): string {
  const { caption, columns, rows, notes } = table;
  if (label !== undefined && !(/^[\w:.-]+$/.test(label) && caption)) {
    throw new InputError(
      `The LaTeX label ${quote(label)} needs a caption, and may hold only letters, digits and : . _ -`,
    );
  }
  const texts = rows.map(({ cells }) =>
    cells.map((cell, index) => latexCell(cell, columns[index].isNumeric)),
  );
  const [head, ...body] = alignColumns(
    [columns.map((column) => escapeLatex(column.label)), ...texts],
    columns,
  );
  const tabular = [
    `\\begin{tabular}{${columns.map(({ isNumeric }) => (isNumeric ? 'r' : 'l')).join('')}}`,
    '\\toprule',
    ...groupLines(table),
    line(head),
    '\\midrule',
    ...body.map(line),
    '\\bottomrule',
    ...notes.map((note) =>
      line([`\\multicolumn{${columns.length}}{l}{\\footnotesize ${escapeLatex(note)}}`]),
    ),
    '\\end{tabular}',
  ];
  if (!caption) return tabular.join('\n');
  const heading = `\\caption{${escapeLatex(caption)}}${label ? `\\label{${label}}` : ''}`;
  return ['\\begin{table}', '\\centering', heading, '\\smallskip', ...tabular, '\\end{table}'].join('\n');
}
