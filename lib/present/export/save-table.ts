import { checkChoice, checkKeys } from '../../common/checks';
import { InputError } from '../../common/errors';
import { writeFileSafely } from '../../common/files';
import type { Data } from '../../results/rows';
import { columnLabel } from '../labels';
import { csvTable } from '../tables/csv';
import { latexTable } from '../tables/latex';
import { markdownTable } from '../tables/markdown';
import { TABLE_OPTION_KEYS, type TableOptions, buildTable, withIndexColumn } from '../tables/table';
import { formatOf } from './file-format';

const FORMATS = { '.csv': 'csv', '.md': 'markdown', '.tex': 'latex' } as const;

export type TableFormat = 'csv' | 'markdown' | 'latex';

export interface SaveTableOptions extends TableOptions {
  /** The key for LaTeX's `\ref`. */
  label?: string;
}

/** A table as text. Markdown and LaTeX are for readers, with rounded numbers and headings in words; CSV is for programs. */
export function formatTable(data: Data, format: TableFormat, options: SaveTableOptions = {}): string {
  checkKeys('table option', options, [...TABLE_OPTION_KEYS, 'label']);
  if (checkChoice('table format', format, Object.values(FORMATS)) === 'csv')
    return csvTable(withIndexColumn(data), options);
  const table = buildTable(withIndexColumn(data), options, columnLabel);
  if (table.columns.length === 0) throw new InputError('The table has no columns.');
  return `${format === 'latex' ? latexTable(table, options.label) : markdownTable(table)}\n`;
}

/** Writes a `.csv`, `.md` or `.tex` file. */
export function saveTable(data: Data, file: string, options: SaveTableOptions = {}): void {
  writeFileSafely(file, formatTable(data, formatOf(file, FORMATS), options));
}
