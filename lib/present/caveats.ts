// What a reader must know about a row before trusting its numbers. Tables, charts and exports all ask here.
import { machinesOf } from '../results/rows';
import type { Row } from './rows';

export interface Caveat {
  /** The columns that reveal it. */
  readonly columns: readonly string[];
  applies(row: Row): boolean;
  /** Follows a number in a table, on a bar or in a heat map's cell. */
  readonly sign: string;
  readonly legend: string;
  readonly note: string;
}

export const SAMPLED: Caveat = {
  columns: ['sampled'],
  applies: (row) => row.sampled === true,
  sign: '†',
  legend: 'sampled pairs',
  note: 'Sampled: estimated from some of the pairs.',
};

export const UNDELIVERED: Caveat = {
  columns: ['loops', 'dropped'],
  applies: (row) => row.loops > 0 || row.dropped > 0,
  sign: '‡',
  legend: 'loops or drops packets',
  note: 'Loops or drops packets: stretch is of delivered pairs only.',
};

export const CAVEATS = [SAMPLED, UNDELIVERED];

export function caveatSigns(rows: readonly Row[]): string {
  return CAVEATS.filter(({ applies }) => rows.some(applies))
    .map(({ sign }) => sign)
    .join('');
}

export function caveatNotes(rows: readonly Row[]): string[] {
  return CAVEATS.filter(({ applies }) => rows.some(applies)).map(({ sign, note }) => `${sign} ${note}`);
}

/** A warning when the columns hold measured times and the rows come from several machines. */
export function machineNotes(rows: readonly Row[], columns: readonly string[]): string[] {
  const machines = machinesOf(rows);
  const showsTimes = columns.some((column) => /micros|millis|seconds|speed-?up|time/i.test(column));
  return showsTimes && machines.length > 1
    ? [`Times come from ${machines.length} machines: compare them only within one.`]
    : [];
}
