import { checkKeys, quote, unknownName } from '../common/checks';
import { InputError } from '../common/errors';
import { CONTEST_OPTION_KEYS, type ContestOptions, contenderColumn, contestColumns } from './contest';
import {
  type Row,
  checkColumns,
  checkNumberColumns,
  groupRows,
  isNumber,
  noteMixedMachines,
  noticeSink,
} from './rows';

export interface SpeedupOptions extends ContestOptions {
  /** The default is `dijkstra`. */
  baseline?: string;
  /** The column to compare. The default is `totalSeconds`. */
  value?: string;
}

/** How much slower the machine ran for `row` than for `baseline`, going by the reference timed with each. */
function drift(row: Row, baseline: Row): number {
  const [own, other] = [row.referenceSeconds, baseline.referenceSeconds];
  return isNumber(own) && isNumber(other) ? own / other : 1;
}

/**
 * Adds `speedup`: the baseline's value over the row's, on the same network, seed and machine. It is
 * null, with a notice, where there is no such baseline. A baseline of 6 s and a row of 2 s give 3.
 */
export function addSpeedup(rows: readonly Row[], options: SpeedupOptions = {}): Row[] {
  checkKeys('speed-up option', options, ['baseline', 'value', ...CONTEST_OPTION_KEYS]);
  if (rows.length === 0) return [];
  const { baseline = 'dijkstra', value = 'totalSeconds' } = options;
  const [among] = checkColumns(rows, contenderColumn(rows, options));
  checkNumberColumns(rows, value);
  const names = [...new Set(rows.map((row) => String(row[among])))];
  if (!names.includes(baseline)) throw unknownName('baseline', baseline, names);

  const speedups = new Map<Row, number>();
  let unmatched = 0;
  for (const group of groupRows(rows, [...contestColumns(rows, options), 'machine'])) {
    const [base, second] = group.filter((row) => String(row[among]) === baseline);
    if (second) {
      throw new InputError(
        `Several rows of ${quote(baseline)} could be the baseline of one row. Name the columns that tell them apart with "by".`,
      );
    }
    if (!base) unmatched += group.length;
    for (const row of base ? group : []) {
      const [theirs, ours] = [base[value], row[value]];
      if (!isNumber(theirs) || !isNumber(ours) || ours <= 0) continue;
      const isTime = ['totalSeconds', 'tableMicros'].includes(value);
      speedups.set(row, (theirs / ours) * (isTime ? drift(row, base) : 1));
    }
  }
  noteMixedMachines(rows, 'Each speed-up compares two rows of one machine.', options.onNotice);
  if (unmatched > 0) {
    noticeSink(options.onNotice)(
      `No speed-up for ${unmatched} of ${rows.length} rows: ${baseline} was not measured on their network and machine. Sweep with "fresh" to time them together.`,
    );
  }
  return rows.map((row) => ({ ...row, speedup: speedups.get(row) ?? null }));
}
