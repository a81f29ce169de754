// Rows, the one form that all results take, and the ways to list, check and group them.
import { quote, unknownName } from '../common/checks';
import { InputError } from '../common/errors';
import { printableLines } from '../common/text';

/** What a stored row may hold. */
export type Cell = string | number | boolean | null;

/** One row of results. Which columns it has is known only at run time, so its cells are untyped. */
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

/**
 * One plain object for each row of a frame. Rows are copied as they are.
 *
 * @example
 * const slow = toRows(frame).filter((row) => row.tableMicros > 100);
 */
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

/** Every column that some row has, in order of first appearance. */
export function columnsOf(data: Data): string[] {
  if (isFrame(data)) return [...data.columns];
  const columns = new Set<string>();
  for (const row of data) for (const column of Object.keys(row)) columns.add(column);
  return [...columns];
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

export function withSameColumns(rows: readonly Row[]): Row[] {
  const columns = columnsOf(rows);
  return rows.map((row) => Object.fromEntries(columns.map((column) => [column, row[column] ?? null])));
}

/** A frame marks a missing number with NaN, and JSON with null. */
export const isNumber = (cell: unknown): cell is number => typeof cell === 'number' && !Number.isNaN(cell);

/** One name or a list, checked against the rows. */
export function checkColumns(rows: readonly Row[], given: string | readonly string[]): string[] {
  const [known, names] = [columnsOf(rows), [given].flat()];
  for (const name of names) {
    if (rows.length > 0 && !known.includes(name)) throw unknownName('column', name, known);
  }
  return names;
}

const holdsWords = (rows: readonly Row[], column: string): boolean =>
  rows.some((row) => typeof row[column] === 'string' || typeof row[column] === 'boolean');

export function checkNumberColumns(rows: readonly Row[], given: string | readonly string[]): string[] {
  const names = checkColumns(rows, given);
  const wordy = names.find((name) => holdsWords(rows, name));
  if (wordy !== undefined) throw new InputError(`The column ${quote(wordy)} does not hold numbers.`);
  return names;
}

/** A sweep puts its parameters before `seed`, and a summary before `seeds`. Empty for other rows. */
export function leadingColumns(rows: readonly Row[]): string[] {
  const columns = columnsOf(rows);
  const end = columns.findIndex((column) => column === 'seed' || column === 'seeds');
  return columns.slice(0, Math.max(0, end));
}

/** The columns of text, and of true and false. */
export function wordColumns(rows: readonly Row[]): string[] {
  return columnsOf(rows).filter((column) => holdsWords(rows, column));
}

/** The rows that agree in `columns`, in order of first appearance. */
export function groupRows(rows: readonly Row[], columns: readonly string[]): Row[][] {
  const keyOf = (row: Row): string =>
    JSON.stringify(columns.map((column) => (isNumber(row[column]) ? [`${row[column]}`] : row[column])));
  return [...groupBy(rows, keyOf).values()];
}

export interface NoticeOptions {
  /** Receives warnings, such as that times come from different machines. The default prints them. */
  onNotice?: (message: string) => void;
}

/** Passes each distinct message on once, to standard error by default, so that none is lost. */
export function noticeSink(onNotice?: (message: string) => void): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (said.has(message)) return;
    said.add(message);
    if (onNotice) onNotice(message);
    else console.error(printableLines(message));
  };
}

export function machinesOf(rows: readonly Row[]): string[] {
  const names = rows.flatMap(({ machine }) => (typeof machine === 'string' ? machine.split(' + ') : []));
  return distinct<string>(names).sort();
}

/** Says so when the rows were timed on more than one machine. `consequence` is a sentence on what follows. */
export function noteMixedMachines(
  rows: readonly Row[],
  consequence: string,
  onNotice?: (message: string) => void,
): void {
  const machines = machinesOf(rows);
  if (machines.length < 2) return;
  const named = machines.length > 4 ? [...machines.slice(0, 3), '...'] : machines;
  noticeSink(onNotice)(
    `These rows come from ${machines.length} machines (${named.join(', ')}). ${consequence}`,
  );
}
