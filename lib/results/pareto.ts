import { checkKeys } from '../common/checks';
import { COMPARISON_OPTION_KEYS, type ComparisonOptions, RETIME, comparisonColumns } from './comparison';
import {
  COST_OPTION_KEYS,
  type CostOptions,
  chosenCostColumn,
  isCounted,
  isUnsteady,
  sourceCell,
  withCost,
} from './cost';
import { type Row, checkNumberColumns, groupRows, isNumber, noteMixedMachines, noticeSink } from './rows';

/** The two columns in which `withPareto` compares rows. */
export interface ParetoOptions extends ComparisonOptions, CostOptions {
  /** Any column, in place of `cost` and `preparation`. Less is better, in every column but `speedup`. */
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
export function markPareto(given: readonly Row[], options: ParetoOptions = {}): Row[] {
  checkKeys('Pareto option', options, ['x', 'y', ...COST_OPTION_KEYS, ...COMPARISON_OPTION_KEYS]);
  const [x, y] = [chosenCostColumn(options, 'x', options.x), options.y ?? 'stretchAvgPct'];
  const rows = withCost(withCost(given, x), y);
  checkNumberColumns(rows, [x, y]);
  const isPortable = isCounted(rows, x) && isCounted(rows, y);
  const loss = (row: Row, column: string): number => (column === 'speedup' ? -1 : 1) * Number(row[column]);
  const front = new Set<Row>();
  for (const group of groupRows(rows, [
    ...comparisonColumns(rows, options),
    ...(isPortable ? [] : ['machine']),
  ])) {
    const candidates = group.filter((row) => isSound(row) && isNumber(row[x]) && isNumber(row[y]));
    let last: Row | undefined;
    for (const row of candidates.sort((a, b) => loss(a, x) - loss(b, x) || loss(a, y) - loss(b, y))) {
      const isTwin = last && row[x] === last[x] && row[y] === last[y];
      if (last && !isTwin && loss(row, y) >= loss(last, y)) continue;
      front.add((last = row));
    }
  }
  const notice = noticeSink(options.onNotice);
  if (!isPortable) noteMixedMachines(rows, 'Each machine has a Pareto front of its own.', notice);
  const unsteady = rows.filter((row) => isSound(row) && (isUnsteady(row, x) || isUnsteady(row, y))).length;
  if (unsteady > 0)
    notice(`The Pareto front rests on unsteady times in ${unsteady} of ${rows.length} rows. ${RETIME}`);
  const lacking = rows.filter((row) => !isNumber(row[x])).length;
  if (lacking > 0)
    notice(`${lacking} of ${rows.length} rows have no ${x}, and are left off the Pareto front.`);
  const source = sourceCell(rows, 'pareto', x);
  return rows.map((row) => ({ ...row, pareto: front.has(row), ...source }));
}
