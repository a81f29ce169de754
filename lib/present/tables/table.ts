import { checkInteger, checkKeys, checkList } from '../../common/checks';
import { intervalColumn } from '../../results/summarise';
import {
  type Data,
  type Row,
  checkColumns,
  columnsOf,
  isMissing,
  leadingColumns,
  toRows,
} from '../../results/rows';
import { UNDELIVERED, UNSTEADY, caveatNotes, caveatSigns, costNotes } from '../caveats';
import type { Label } from '../markup';
import { columnDecimals, distinguishingDecimals, formatFixed, formatValue } from '../numbers';

/** One column of a table, with its heading. */
export interface ColumnOptions {
  column: string;
  label?: Label;
  /** Neighbouring columns of one group share a heading above their own. */
  group?: Label;
  /** Decimal places. */
  digits?: number;
}

/** What `show`, `formatTable` and `saveTable` all take. */
export interface TableOptions {
  /** The columns to show, in order. The default is all. */
  columns?: readonly (string | ColumnOptions)[];
  /** With `' / '`, a column named `bfs-dag / time` gets the heading `time` under the group `bfs-dag`. */
  groupSeparator?: string;
  /** Decimal places for every column that holds a fraction. */
  digits?: number;
  caption?: Label;
}

export const TABLE_OPTION_KEYS = ['columns', 'groupSeparator', 'digits', 'caption'] as const;

export interface Column {
  name: string;
  label: Label;
  group: Label;
  isNumeric: boolean;
}

export interface TableCell {
  text: string;
  /** Half the width of the value's 95 % interval. */
  margin?: string;
  /** The signs of the notes that concern this cell. */
  signs: string;
}

/** A table as text, not yet escaped. Each output format is written from this. */
export interface Table {
  caption?: Label;
  columns: Column[];
  rows: { cells: TableCell[]; isFaulty: boolean }[];
  notes: string[];
}

/** A table's data. An index of names, as `describe` gives, becomes the first column, and a Series the only other. */
export function withIndexColumn(data: Data): Data {
  const { index, columns, values, $isSeries } = (data ?? {}) as Row;
  if (!Array.isArray(index) || !Array.isArray(values)) return data;
  const cells: unknown[][] = $isSeries ? values.map((value) => [value]) : values;
  if (!index.some((name) => typeof name === 'string')) return { columns, values: cells };
  return { columns: ['', ...columns], values: cells.map((row, place) => [index[place], ...row]) };
}

/** The chosen columns, checked against the data. */
export function chosenColumns(data: Data, rows: readonly Row[], options: TableOptions): ColumnOptions[] {
  const chosen = checkList('columns', options.columns ?? columnsOf(data)).map((entry) =>
    typeof entry === 'string' ? { column: entry } : entry,
  );
  for (const entry of chosen) {
    checkKeys('column option', entry, ['column', 'label', 'group', 'digits']);
    checkInteger('digits', entry.digits ?? options.digits ?? 0, 0, 20);
  }
  checkColumns(
    rows,
    chosen.map(({ column }) => String(column)),
  );
  return chosen;
}

function decimalsOf(rows: readonly Row[], { column, digits }: ColumnOptions, tableDigits?: number): number {
  const values = rows.map((row) => row[column]);
  const usual = columnDecimals(column, values);
  const isSetting = column === 'L' || leadingColumns(rows).includes(column);
  const automatic = isSetting ? distinguishingDecimals(values, usual) : usual;
  const isCount =
    automatic === 0 && values.every((value) => !Number.isFinite(value) || Number.isInteger(value));
  return digits ?? (isCount ? 0 : (tableDigits ?? automatic));
}

function cellOf(value: unknown, halfWidth: unknown, decimals: number): Omit<TableCell, 'signs'> {
  if (typeof value !== 'number' || isMissing(value)) return { text: formatValue(value) };
  const margin = Number.isFinite(halfWidth) ? formatFixed(halfWidth as number, decimals) : undefined;
  return { text: formatFixed(value, decimals), margin };
}

export function cellText({ text, margin }: TableCell): string {
  return margin === undefined ? text : `${text} ± ${margin}`;
}

function heading(
  { column, label, group }: ColumnOptions,
  separator: string | undefined,
  labelOf: (column: string) => string,
): Pick<Column, 'label' | 'group'> {
  const cut = separator ? column.indexOf(separator) : -1;
  if (cut < 0) return { label: label ?? labelOf(column), group: group ?? '' };
  return {
    label: label ?? labelOf(column.slice(cut + separator!.length)),
    group: group ?? column.slice(0, cut),
  };
}

export function buildTable(
  data: Data,
  options: TableOptions,
  labelOf = (column: string): string => column,
): Table {
  const rows = toRows(data);
  const listed = chosenColumns(data, rows, options);
  // A summary's intervals join their means, unless they are asked for as columns.
  const intervals = options.columns ? [] : listed.map(({ column }) => intervalColumn(column));
  const chosen = listed.filter(({ column }) => !intervals.includes(column));
  const names = chosen.map(({ column }) => column);
  const hasInterval = names
    .map(intervalColumn)
    .map((interval) => !names.includes(interval) && rows.some((row) => row[interval] > 0));
  const decimals = chosen.map((entry) => decimalsOf(rows, entry, options.digits));
  const isStretch = names.map((name) => /^stretch/i.test(name));
  const carriesSigns = isStretch.includes(true) ? isStretch : names.map((_, index) => index === 0);
  return {
    caption: options.caption,
    columns: chosen.map((entry) => ({
      name: entry.column,
      ...heading(entry, options.groupSeparator, labelOf),
      isNumeric: rows.every((row) => typeof row[entry.column] === 'number' || isMissing(row[entry.column])),
    })),
    rows: rows.map((row) => ({
      cells: names.map((name, index) => ({
        ...cellOf(row[name], hasInterval[index] && row[intervalColumn(name)], decimals[index]),
        signs:
          (carriesSigns[index] ? caveatSigns([row]) : '') +
          (UNSTEADY.applies(row, [name]) && !isMissing(row[name]) ? UNSTEADY.sign : ''),
      })),
      isFaulty: UNDELIVERED.applies(row, names),
    })),
    notes: [
      ...(hasInterval.includes(true) ? ['± gives the 95 % interval of the mean over seeds.'] : []),
      ...caveatNotes(rows, names),
      ...costNotes(rows, names),
    ],
  };
}

interface Span {
  group: Label;
  first: number;
  count: number;
}

/** Runs of neighbouring columns under one heading, or none when no column has a group. */
export function groupSpans(columns: readonly Column[]): Span[] {
  const spans: Span[] = [];
  columns.forEach(({ group }, index) => {
    if (index > 0 && String(columns[index - 1].group) === String(group)) spans[spans.length - 1].count++;
    else spans.push({ group, first: index, count: 1 });
  });
  return spans.some(({ group }) => group !== '') ? spans : [];
}

/** For formats with a single line of headings. */
export function flatLabel({ group, label }: Column, escape: (label: Label) => string = String): string {
  return group ? `${escape(group)}: ${escape(label)}` : escape(label);
}
