import { checkInteger, checkKeys } from '../../common/checks';
import { UNDELIVERED, caveatNotes, caveatSigns, machineNotes } from '../caveats';
import { commonDecimals, formatFixed, formatValue } from '../numbers';
import { type Data, type Row, checkColumns, columnsOf, isMissing, toRows } from '../rows';

export interface ColumnOptions {
  column: string;
  label?: string;
  /** Neighbouring columns of one group share a heading above their own. */
  group?: string;
  /** Decimal places. */
  digits?: number;
}

export interface TableOptions {
  /** The columns to show, in order. The default is all. */
  columns?: readonly (string | ColumnOptions)[];
  /** With `' / '`, a column named `bfs-dag / time` gets the heading `time` under the group `bfs-dag`. */
  groupSeparator?: string;
  /** Decimal places for every column that holds a fraction. */
  digits?: number;
  caption?: string;
}

export const TABLE_OPTION_KEYS = ['columns', 'groupSeparator', 'digits', 'caption'] as const;

export interface Column {
  name: string;
  label: string;
  group: string;
  isNumeric: boolean;
}

export interface Cell {
  text: string;
  /** The signs of the notes that concern this cell. */
  signs: string;
}

/** A table as text, not yet escaped. Each output format is written from this. */
export interface Table {
  caption?: string;
  columns: Column[];
  rows: { cells: Cell[]; isFaulty: boolean }[];
  notes: string[];
}

/** The chosen columns, checked against the data. */
export function chosenColumns(data: Data, rows: readonly Row[], options: TableOptions): ColumnOptions[] {
  const chosen = (options.columns ?? columnsOf(data)).map((entry) =>
    typeof entry === 'string' ? { column: entry } : entry,
  );
  for (const entry of chosen) checkKeys('column option', entry, ['column', 'label', 'group', 'digits']);
  if (rows.length > 0)
    checkColumns(
      rows,
      chosen.map(({ column }) => String(column)),
    );
  return chosen;
}

function cellWriter(
  values: unknown[],
  { column, digits }: ColumnOptions,
  tableDigits?: number,
): (value: unknown) => string {
  const numbers = values.filter((value): value is number => typeof value === 'number');
  const isPercentage = /Pct/.test(column);
  const automatic = isPercentage ? 2 : commonDecimals(numbers, 5);
  const isWhole =
    !isPercentage && numbers.every((value) => Number.isInteger(value) || !Number.isFinite(value));
  const decimals = checkInteger('digits', digits ?? (isWhole ? 0 : (tableDigits ?? automatic)), 0, 20);
  return (value) =>
    typeof value === 'number' && !isMissing(value) ? formatFixed(value, decimals) : formatValue(value);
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
  const chosen = chosenColumns(data, rows, options);
  const names = chosen.map(({ column }) => column);
  const values = names.map((name) => rows.map((row) => row[name]));
  const writers = chosen.map((entry, index) => cellWriter(values[index], entry, options.digits));
  const isStretch = names.map((name) => /^stretch/i.test(name));
  const carriesSigns = isStretch.includes(true) ? isStretch : names.map((_, index) => index === 0);
  return {
    caption: options.caption,
    columns: chosen.map((entry, index) => ({
      name: entry.column,
      ...heading(entry, options.groupSeparator, labelOf),
      isNumeric: values[index].every((value) => typeof value === 'number' || isMissing(value)),
    })),
    rows: rows.map((row) => ({
      cells: names.map((name, index) => ({
        text: writers[index](row[name]),
        signs: carriesSigns[index] ? caveatSigns([row]) : '',
      })),
      isFaulty: UNDELIVERED.applies(row),
    })),
    notes: [...caveatNotes(rows), ...machineNotes(rows, names)],
  };
}

/** Runs of neighbouring columns under one heading, or none when no column has a group. */
export function groupSpans(columns: readonly Column[]): { group: string; first: number; count: number }[] {
  const spans: { group: string; first: number; count: number }[] = [];
  columns.forEach(({ group }, index) => {
    if (spans.at(-1)?.group === group) spans[spans.length - 1].count++;
    else spans.push({ group, first: index, count: 1 });
  });
  return spans.some(({ group }) => group !== '') ? spans : [];
}

/** For formats with a single line of headings. */
export function flatLabel({ group, label }: Column): string {
  return group ? `${group}: ${label}` : label;
}
