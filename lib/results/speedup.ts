import { checkKeys, quote, unknownName } from '../common/checks';
import { InputError } from '../common/errors';
import {
  COMPARISON_OPTION_KEYS,
  type ComparisonOptions,
  RETIME,
  comparedColumn,
  comparisonColumns,
} from './comparison';
import {
  COST_OPTION_KEYS,
  type CostOptions,
  chosenCostColumn,
  costIn,
  isCounted,
  isTimeColumn,
  sourceCell,
  withCost,
} from './cost';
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

/** What `withSpeedup` divides by what. */
export interface SpeedupOptions extends ComparisonOptions, CostOptions {
  /** The default is `dijkstra`. */
  baseline?: string;
  /** Any column to compare, in place of `cost` and `preparation`. */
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
  const isTime = costIn(column)?.cost === 'time' || column === 'tableMicros';
  return isTime && isNumber(value) && isNumber(own) && isNumber(other) ? value * (own / other) : value;
}

/**
 * Adds `speedup`: the baseline's value over the row's, on the same network, seed and machine. It is
 * null, with a notice, where there is no such baseline. A baseline of 6 s and a row of 2 s give 3.
 */
export function addSpeedup(given: readonly Row[], options: SpeedupOptions = {}): Row[] {
  checkKeys('speed-up option', options, [
    'baseline',
    'value',
    ...COST_OPTION_KEYS,
    ...COMPARISON_OPTION_KEYS,
  ]);
  const { baseline = REFERENCE } = options;
  const value = chosenCostColumn(options, 'value', options.value);
  if (given.length === 0) return [];
  const rows = withCost(given, value);
  const [among] = checkColumns(rows, comparedColumn(rows, options));
  checkNumberColumns(rows, value);
  const names = [...new Set(rows.map((row) => String(row[among])))];
  // The reference has no preparation, so its time holds whoever pays for that.
  const isReference =
    baseline === REFERENCE &&
    costIn(value)?.cost === 'time' &&
    rows.some((row) => isNumber(row.referenceSeconds));
  if (!isReference && !names.includes(baseline)) throw unknownName('baseline', baseline, names);

  const isPortable = isCounted(rows, value);
  const speedups = new Map<Row, number>();
  const unsteady = new Set<Row>();
  let unmatched = 0;
  for (const group of groupRows(rows, [
    ...comparisonColumns(rows, options),
    ...(isPortable ? [] : ['machine']),
  ])) {
    const [base, ...others] = group.filter((row) => String(row[among]) === baseline);
    if (others.some((other) => !isPortable || other[value] !== base[value])) {
      throw new InputError(
        `Several rows of ${quote(baseline)} could be the baseline of one row. Name the columns that tell them apart with "by".`,
      );
    }
    for (const row of group) {
      const theirs = base ? valueBeside(row, base, value) : isReference && row.referenceSeconds;
      if (!isNumber(theirs) || (isPortable && !isNumber(row[value]))) unmatched++;
      if (!isNumber(theirs) || !(row[value] > 0)) continue;
      speedups.set(row, theirs / row[value]);
      const restsOn = isReference && isNumber(row.referenceSeconds) ? [row] : [row, base];
      if (isTimeColumn(value) && restsOn.some(({ timeSteady }) => timeSteady === false)) unsteady.add(row);
    }
  }

  const notice = noticeSink(options.onNotice);
  if (!isPortable) noteMixedMachines(rows, 'Each speed-up compares two times of one machine.', notice);
  if (unmatched > 0) {
    const cause = isPortable
      ? `they or ${baseline} lack the count. Sweep them together`
      : `${baseline} was not measured on their network and machine. Sweep with retime: "all" to time them together`;
    notice(`No speed-up for ${unmatched} of ${rows.length} rows: ${cause}.`);
  }
  if (unsteady.size > 0)
    notice(`${unsteady.size} of ${rows.length} speed-ups rest on unsteady times. ${RETIME}`);
  const source = sourceCell(rows, 'speedup', value);
  const hasMarks = rows.some((row) => 'timeSteady' in row);
  return rows.map((row) => ({
    ...row,
    speedup: speedups.get(row) ?? null,
    ...source,
    ...(hasMarks && {
      speedupSteady: unsteady.has(row) ? false : isTimeColumn(value) ? (row.timeSteady ?? null) : true,
    }),
  }));
}
