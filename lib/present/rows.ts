import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { columnsOf as columnsOfRows } from '../results/rows';

/** Which columns a frame has is known only at run time, so its cells are untyped. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Row = Record<string, any>;

/** What we read of a danfo DataFrame. */
export interface FrameLike {
  readonly columns: readonly string[];
  readonly values: readonly unknown[];
}

/** A dataframe, or an array of flat objects. */
export type Data = FrameLike | readonly object[];

function isFrame(value: unknown): value is FrameLike {
  const { columns, values, $isSeries } = (value ?? {}) as Row;
  return Array.isArray(columns) && Array.isArray(values) && !$isSeries;
}

/** One plain object for each row of a frame. Rows are copied as they are. */
export function toRows<T extends object = Row>(data: Data): T[] {
  if (isFrame(data)) {
    const { columns, values } = data;
    return (values as unknown[][]).map(
      (cells) => Object.fromEntries(columns.map((column, index) => [column, cells[index]])) as T,
    );
  }
  if (data instanceof Promise) throw new InputError('Expected a dataframe, not a promise: add `await`.');
  if (!Array.isArray(data))
    throw new InputError(`Expected a dataframe or an array of rows, not ${quote(data)}.`);
  return data.map((row: unknown, index) => {
    if (typeof row === 'object' && row !== null && !Array.isArray(row)) return { ...row } as T;
    throw new InputError(`Row ${index} must be an object of columns, not ${quote(row)}.`);
  });
}

/** A table's data. An index of names, as `describe` gives, becomes the first column, and a Series the only other. */
export function withIndexColumn(data: Data): Data {
  const { index, columns, values, $isSeries } = (data ?? {}) as Row;
  if (!Array.isArray(index) || !Array.isArray(values)) return data;
  const cells: unknown[][] = $isSeries ? values.map((value) => [value]) : values;
  if (!index.some((name) => typeof name === 'string')) return { columns, values: cells };
  return { columns: ['', ...columns], values: cells.map((row, place) => [index[place], ...row]) };
}

/** Every column that some row has, in order of first appearance. */
export function columnsOf(data: Data): string[] {
  return isFrame(data) ? [...data.columns] : columnsOfRows(data as Row[]);
}

export function isMissing(value: unknown): boolean {
  return value === null || value === undefined || Number.isNaN(value);
}

export function distinct<T>(values: readonly T[]): T[] {
  return [...new Set(values)];
}

export function asList<T>(value: T | readonly T[] | undefined): T[] {
  return value === undefined ? [] : ([value].flat() as T[]);
}

/** Groups in order of first appearance. */
export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}

/** The least and the greatest of the finite numbers among the values; Infinity and -Infinity without any. */
export function extent(values: Iterable<unknown>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (typeof value !== 'number' || !Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}
