import { checkInteger, checkKeys, checkList } from '../../common/checks';
import { intervalColumn } from '../../results/summarise';
import {
  type Data,
  type Row,
  checkColumns,
  columnsOf,
  distinct,
  isMissing,
  leadingColumns,
  toRows,
} from '../../results/rows';
import { UNDELIVERED, UNSTEADY, caveatNotes, caveatSigns, costNotes } from '../caveats';
import { columnLabel, withoutUnit } from '../labels';
import type { Label } from '../markup';
import { columnDecimals, distinguishingDecimals, formatFixed, formatValue } from '../numbers';
import { type TimeUnit, suitableUnit, unitFactor } from './units';

/** One column of a table, with its heading. */
export interface ColumnOptions {
  column: string;
  label?: Label;
  /** Neighbouring columns of one group share a heading above their own. */
  group?: Label;
  /** Decimal places. */
  digits?: number;
  /** The unit in which to give a column of times. A `label` of your own should name it. */
  unit?: TimeUnit;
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
  label: Label;
  group: Label;
  isNumeric: boolean;
  decimals: number;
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
    checkKeys('column option', entry, ['column', 'label', 'group', 'digits', 'unit']);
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

/** For each column, the rows with it and its interval in the column's `unit`. */
export function inUnits(rows: readonly Row[], columns: readonly ColumnOptions[]): Row[][] {
  return columns.map(({ column, unit }) => {
    if (unit === undefined) return rows as Row[];
    const factor = unitFactor(column, unit);
    const scaled = (value: unknown): unknown => (typeof value === 'number' ? value * factor : value);
    const interval = intervalColumn(column);
    return rows.map((row) => ({ ...row, [column]: scaled(row[column]), [interval]: scaled(row[interval]) }));
  });
}

export function columnHeading(
  { column, label, group, unit }: ColumnOptions,
  separator: string | undefined,
  isForPrint: boolean,
): Pick<Column, 'label' | 'group'> {
  const cut = separator ? column.indexOf(separator) : -1;
  const name = cut < 0 ? column : column.slice(cut + separator!.length);
  const worded = unit ? `${withoutUnit(columnLabel(name))} (${unit})` : isForPrint ? columnLabel(name) : name;
  return { label: label ?? worded, group: group ?? column.slice(0, Math.max(0, cut)) };
}

function intervalNote(rows: readonly Row[]): string {
  const [seeds, ...others] = distinct(rows.map((row) => row.seeds));
  return `± gives the 95 % interval of the mean over ${seeds > 1 && others.length === 0 ? `${seeds} ` : ''}seeds.`;
}

/** A label, digits or a column of intervals that the user gave are meant for the column's own unit. */
function withSuitableUnit(entry: ColumnOptions, rows: readonly Row[], options: TableOptions): ColumnOptions {
  const { column, label, group, digits, unit } = entry;
  const names = options.columns?.map((other) => (typeof other === 'string' ? other : other.column));
  const isFixed = (label ?? group ?? digits ?? unit ?? options.digits) !== undefined;
  if (isFixed || names?.includes(intervalColumn(column))) return entry;
  const values = rows.map((row) => row[column]);
  return { ...entry, unit: suitableUnit(column, values) };
}

/** `isForPrint` names columns in words, and chooses the units of times. */
export function buildTable(data: Data, options: TableOptions, isForPrint = false): Table {
  const rows = toRows(data);
  const listed = chosenColumns(data, rows, options);
  // A summary's intervals join their means, unless they are asked for as columns.
  const intervals = options.columns ? [] : listed.map(({ column }) => intervalColumn(column));
  const chosen = listed
    .filter(({ column }) => !intervals.includes(column))
    .map((entry) => (isForPrint ? withSuitableUnit(entry, rows, options) : entry));
  const scaled = inUnits(rows, chosen);
  const names = chosen.map(({ column }) => column);
  const hasInterval = names
    .map(intervalColumn)
    .map((interval) => !names.includes(interval) && rows.some((row) => row[interval] > 0));
  const decimals = chosen.map((entry, index) => decimalsOf(scaled[index], entry, options.digits));
  const isStretch = names.map((name) => /^stretch/i.test(name));
  const carriesSigns = isStretch.includes(true) ? isStretch : names.map((_, index) => index === 0);
  return {
    caption: options.caption,
    columns: chosen.map((entry, index) => ({
      decimals: decimals[index],
      ...columnHeading(entry, options.groupSeparator, isForPrint),
      isNumeric: rows.every((row) => typeof row[entry.column] === 'number' || isMissing(row[entry.column])),
    })),
    rows: rows.map((row, at) => ({
      cells: names.map((name, index) => ({
        ...cellOf(
          scaled[index][at][name],
          hasInterval[index] && scaled[index][at][intervalColumn(name)],
          decimals[index],
        ),
        signs:
          (carriesSigns[index] ? caveatSigns([row]) : '') +
          (UNSTEADY.applies(row, [name]) && !isMissing(row[name]) ? UNSTEADY.sign : ''),
      })),
      isFaulty: UNDELIVERED.applies(row, names),
    })),
    notes: [
      ...(hasInterval.includes(true) ? [intervalNote(rows)] : []),
      ...caveatNotes(rows, names),
      ...costNotes(
        rows,
        names,
        isForPrint ? chosen.filter(({ label }) => !label).map(({ column }) => column) : [],
      ),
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
