// Mends danfojs where it would give a wrong number on our frames. A column such as L has gaps, which are
// null, and danfo takes null for 0 or throws. Here, as in pandas, a gap is left out or stays a gap.
import type * as Danfo from '../../dist/vendor/danfo';
import { InputError } from '../common/errors';
import { isMissing } from '../results/rows';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- danfo declares few of the members used here
type Untyped = any;

const ARITHMETIC = ['add', 'sub', 'mul', 'div', 'pow', 'mod', 'minimum', 'maximum'];
const COMPARISONS = ['lt', 'le', 'gt', 'ge'];
const SUMMARY = {
  count: 'count',
  mean: 'mean',
  std: 'std',
  min: 'min',
  median: 'median',
  max: 'max',
  variance: 'var',
};

/** Replaces a method, where the class has it. `method` gets the object, the old method bound to it, and the arguments. */
function override(
  prototype: Untyped,
  name: string,
  method: (self: Untyped, original: Untyped, ...rest: Untyped[]) => unknown,
): void {
  const original = prototype[name];
  if (!original) return;
  prototype[name] = function (this: unknown, ...rest: unknown[]): unknown {
    return method(this, original.bind(this), ...rest);
  };
}

/** `values` with `filler` wherever the operand, of the same shape, has a gap. */
function withGaps(values: unknown, operand: unknown, filler: unknown): unknown {
  if (!Array.isArray(values)) return isMissing(operand) ? filler : values;
  return values.map((value, index) => withGaps(value, (operand as unknown[])[index], filler));
}

function keepGaps(prototype: Untyped, name: string, filler: unknown): void {
  override(prototype, name, (self, original, other, ...rest) => {
    const hasShape = String(other?.shape ?? [other?.length, 1]) === String(self.shape);
    const operands = [self.values, ...(hasShape ? [Array.isArray(other) ? other : other.values] : [])];
    const returned = original(other, ...rest);
    const result = returned ?? self;
    if (operands.flat(2).some(isMissing)) {
      result.$setValues(
        operands.reduce((values, operand) => withGaps(values, operand, filler), result.values),
      );
    }
    return returned;
  });
}

function mendGroups(groups: Untyped): void {
  override(groups, 'groupMathLog', (_, original, cells: unknown[], operation: string) => {
    const present = cells.filter((cell) => !isMissing(cell));
    const results = present.length > 0 || operation === 'count' ? original(present, operation) : [null];
    return operation.startsWith('cum')
      ? cells.map((cell) => (isMissing(cell) ? null : results.shift()))
      : results;
  });
  // Where no columns are chosen, those of text are left out.
  override(groups, 'operations', (self, original, operation: string) => {
    if (self.groupColNames || operation === 'count') return original(operation);
    const isValue = (_: string, index: number): boolean =>
      self.colDtype[index] !== 'string' && !self.colIndex.includes(index);
    return self.col(self.columnName.filter(isValue)).operations(operation);
  });
}

function summaryOf(series: Untyped): (number | null)[] {
  const isEmpty = series.count() === 0;
  return Object.values(SUMMARY).map((method) => (isEmpty && method !== 'count' ? null : series[method]()));
}

function refusePlot(): never {
  throw new InputError(
    "danfojs plots only in a browser. Import lineChart, scatterChart or barChart from 'routelab': lineChart(frame, { x: 'nodes', y: 'tableMicros' }).",
  );
}

/** Changes danfo's classes, and returns the package with its functions mended too. */
export function mendDanfo(danfo: typeof Danfo): typeof Danfo {
  // Methods such as `query` return danfo's base classes.
  const [frame, series] = [danfo.DataFrame, danfo.Series].map(({ prototype }) =>
    Object.getPrototypeOf(prototype),
  );
  for (const prototype of [frame, series]) {
    for (const name of ARITHMETIC) keepGaps(prototype, name, null);
    for (const name of COMPARISONS) keepGaps(prototype, name, false);
    prototype.plot = refusePlot;
  }
  mendGroups(Object.getPrototypeOf(new danfo.DataFrame({ key: [0] }).groupby(['key'])));
  override(danfo.Utils.prototype, 'sortObj', (_, original, entries: { value: unknown }[], ascending) => [
    ...original(
      entries.filter(({ value }) => !isMissing(value)),
      ascending,
    ),
    ...entries.filter(({ value }) => isMissing(value)),
  ]);
  for (const end of ['Min', 'Max']) {
    override(series, `arg${end}`, (self) => {
      const best = self[end.toLowerCase()]();
      return self.values.findIndex((cell: unknown) => !isMissing(cell) && Number(cell) === best);
    });
  }
  override(frame, 'describe', (self) => {
    const columns = self.columns.filter((_: string, index: number) => self.dtypes[index] !== 'string');
    const summaries = columns.map((column: string) => [column, summaryOf(self.column(column))]);
    return new danfo.DataFrame(Object.fromEntries(summaries), { index: Object.keys(SUMMARY) });
  });
  // danfo appends to the columns of the first frame that it is given.
  const concat: typeof danfo.concat = ({ dfList, axis }) =>
    danfo.concat({ dfList: dfList.map((part) => part.copy()), axis });
  return { ...danfo, concat };
}
