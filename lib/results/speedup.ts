import { checkKeys, quote, unknownName } from '../common/checks';
import { InputError } from '../common/errors';
import {
  COMPARISON_OPTION_KEYS,
  type ComparisonOptions,
  contenderColumn,
  comparisonColumns,
} from './comparison';
import {
  type Cell,
  type Row,
  checkColumns,
  checkNumberColumns,
  groupRows,
  isNumber,
  noteMixedMachines,
  noticeSink,
} from './rows';

export interface SpeedupOptions extends ComparisonOptions {
  /** The default is `dijkstra`. */
  baseline?: string;
  /** The column to compare. The default is `totalSeconds`. */
  value?: string;
}

/** A routing sweep times this beside every row, and keeps the time in `referenceSeconds`. */
export const REFERENCE = 'dijkstra';

/**
 * The baseline's value as it would have been while `row` was timed. The two may have been timed days
 * apart, and their references tell by how much the machine's pace differed.
 */
function valueBeside(row: Row, baseline: Row, column: string): Cell {
  const [value, own, other] = [baseline[column], row.referenceSeconds, baseline.referenceSeconds];
  const isTime = column === 'totalSeconds' || column === 'tableMicros';
  return isTime && isNumber(value) && isNumber(own) && isNumber(other) ? value * (own / other) : value;
}

/**
 * Adds `speedup`: the baseline's value over the row's, on the same network, seed and machine. It is
 * null, with a notice, where there is no such baseline. A baseline of 6 s and a row of 2 s give 3.
 */
export function addSpeedup(rows: readonly Row[], options: SpeedupOptions = {}): Row[] {
  checkKeys('speed-up option', options, ['baseline', 'value', ...COMPARISON_OPTION_KEYS]);
  if (rows.length === 0) return [];
  const { baseline = REFERENCE, value = 'totalSeconds' } = options;
  const [among] = checkColumns(rows, contenderColumn(rows, options));
  checkNumberColumns(rows, value);
  const names = [...new Set(rows.map((row) => String(row[among])))];
  const isReference =
    baseline === REFERENCE && value === 'totalSeconds' && rows.some((row) => isNumber(row.referenceSeconds));
  if (!isReference && !names.includes(baseline)) throw unknownName('baseline', baseline, names);

  const speedups = new Map<Row, number>();
  let unmatched = 0;
  for (const group of groupRows(rows, [...comparisonColumns(rows, options), 'machine'])) {
    const [base, second] = group.filter((row) => String(row[among]) === baseline);
    if (second) {
      throw new InputError(
        `Several rows of ${quote(baseline)} could be the baseline of one row. Name the columns that tell them apart with "by".`,
      );
    }
    for (const row of group) {
      const [theirs, ours] = [
        base ? valueBeside(row, base, value) : isReference && row.referenceSeconds,
        row[value],
      ];
      if (isNumber(theirs) && isNumber(ours) && ours > 0) speedups.set(row, theirs / ours);
      if (!base && !isNumber(theirs)) unmatched++;
    }
  }
  noteMixedMachines(rows, 'Each speed-up compares two times of one machine.', options.onNotice);
  if (unmatched > 0) {
    noticeSink(options.onNotice)(
      `No speed-up for ${unmatched} of ${rows.length} rows: ${baseline} was not measured on their network and machine. Sweep with "fresh" to time them together.`,
    );
  }
  return rows.map((row) => ({ ...row, speedup: speedups.get(row) ?? null }));
}
