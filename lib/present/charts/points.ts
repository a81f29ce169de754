import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { halfInterval95, mean } from '../../common/statistics';
import { type Data, type Row, checkColumns, columnsOf, distinct, isMissing, toRows } from '../rows';

/** A column of half-widths, or the columns of the lower and upper ends. `false` draws no bars. */
export type ErrorColumns = string | readonly string[] | false;

/** A value, with the ends of its error bar where it has one. */
export interface Estimate {
  value: number | null;
  low?: number;
  high?: number;
}

export function chartRows(data: Data, columns: readonly (string | undefined)[]): Row[] {
  const rows = toRows(data);
  if (rows.length === 0) throw new InputError('There are no rows to draw.');
  checkColumns(rows, columns);
  return rows;
}

export function checkNumeric(rows: readonly Row[], column: string): void {
  const odd = rows.find((row) => typeof row[column] !== 'number' && !isMissing(row[column]));
  if (odd) throw new InputError(`The column ${quote(column)} must hold numbers, not ${quote(odd[column])}.`);
}

/** Where summaries and sampled rows keep a column's 95 % interval. */
function ownInterval(row: Row, column: string): [unknown, unknown] {
  const stem = column.replace(/Pct$/, '');
  return [row[`${column}Low`] ?? row[`${stem}LowPct`], row[`${column}High`] ?? row[`${stem}HighPct`]];
}

/** One row's value and interval, or the mean of several seeds' rows and its 95 % interval. */
export function estimate(rows: readonly Row[], column: string, error?: ErrorColumns): Estimate {
  const values: number[] = rows.map((row) => row[column]).filter((value) => Number.isFinite(value));
  if (values.length === 0) return { value: null };
  const value = mean(values);
  if (error === false) return { value };
  const around = (half: number): [number, number] =>
    isMissing(half) ? [NaN, NaN] : [value - half, value + half];
  const [row] = rows;
  const [low, high] =
    rows.length > 1
      ? around(halfInterval95(values))
      : typeof error === 'string'
        ? around(row[error])
        : error
          ? [row[error[0]], row[error[1]]]
          : ownInterval(row, column);
  return Number.isFinite(low) && Number.isFinite(high) ? { value, low, high } : { value };
}

const SETTINGS = ['algorithm', 'topology', 'size', 'weights', 'asymmetric', 'network'];

/** Rows may share a point only as repeats with different seeds: any other mean would mix experiments. */
export function checkRepeats(rows: readonly Row[], place: string, remedy: string): void {
  if (rows.length === 1) return;
  const differs = (column: string): boolean => distinct(rows.map((row) => row[column])).length > 1;
  const settings = SETTINGS.filter(differs);
  if (settings.length === 0 && distinct(rows.map((row) => row.seed)).length === rows.length) return;
  const causes =
    settings.length > 0 ? settings : columnsOf(rows).filter((column) => column !== 'seed' && differs(column));
  const difference = causes.length > 0 ? `, and differ in ${causes.slice(0, 4).join(', ')}` : '';
  throw new InputError(`${rows.length} rows fall on ${place}${difference}. ${remedy}`);
}
