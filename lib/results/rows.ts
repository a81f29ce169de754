import { quote, unknownName } from '../common/checks';
import { InputError } from '../common/errors';

export type Cell = string | number | boolean | null;
export type Row = Record<string, Cell>;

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
    (onNotice ?? console.error)(message);
  };
}

export function columnsOf(rows: readonly Row[]): string[] {
  const columns = new Set<string>();
  for (const row of rows) for (const column of Object.keys(row)) columns.add(column);
  return [...columns];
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
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = JSON.stringify(
      columns.map((column) => (isNumber(row[column]) ? [`${row[column]}`] : row[column])),
    );
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return [...groups.values()];
}

export function machinesOf(rows: readonly Row[]): string[] {
  const names = rows.flatMap(({ machine }) => (typeof machine === 'string' ? machine.split(' + ') : []));
  return [...new Set(names)].sort();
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
