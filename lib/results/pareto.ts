import { checkKeys } from '../common/checks';
import { COMPARISON_OPTION_KEYS, type ComparisonOptions, comparisonColumns } from './comparison';
import { type Row, checkNumberColumns, groupRows, isNumber, noteMixedMachines } from './rows';

export interface ParetoOptions extends ComparisonOptions {
  /** The default is `totalSeconds`. Less is better, in every column but `speedup`. */
  x?: string;
  /** The default is `stretchAvgPct`. */
  y?: string;
}

/** Stretch counts delivered packets alone, so a setting that loses some would look better than it is. */
const isSound = (row: Row): boolean =>
  !(Number(row.loops) > 0) && !(Number(row.dropped) > 0) && row.converged !== false;

/**
 * Adds `pareto`: true where no other row of the same network, seed and machine is as good in both
 * columns and better in one. Of (1, 5), (2, 6) and (3, 0) the first and the last are on the front.
 * A row with loops or drops, or one that did not converge, is never on it and beats no other.
 */
export function markPareto(rows: readonly Row[], options: ParetoOptions = {}): Row[] {
  checkKeys('Pareto option', options, ['x', 'y', ...COMPARISON_OPTION_KEYS]);
  const [x, y] = checkNumberColumns(rows, [options.x ?? 'totalSeconds', options.y ?? 'stretchAvgPct']);
  const loss = (row: Row, column: string): number => (column === 'speedup' ? -1 : 1) * Number(row[column]);
  const front = new Set<Row>();
  for (const group of groupRows(rows, [...comparisonColumns(rows, options), 'machine'])) {
    const contenders = group.filter((row) => isSound(row) && isNumber(row[x]) && isNumber(row[y]));
    let last: Row | undefined;
    for (const row of contenders.sort((a, b) => loss(a, x) - loss(b, x) || loss(a, y) - loss(b, y))) {
      const isTwin = last && row[x] === last[x] && row[y] === last[y];
      if (last && !isTwin && loss(row, y) >= loss(last, y)) continue;
      front.add((last = row));
    }
  }
  noteMixedMachines(rows, 'Each machine has a Pareto front of its own.', options.onNotice);
  return rows.map((row) => ({ ...row, pareto: front.has(row) }));
}
