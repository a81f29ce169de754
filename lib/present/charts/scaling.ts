import { checkKeys } from '../../common/checks';
import { networkColumns, separatingColumns } from '../../results/comparison';
import { COST_OPTION_KEYS, type CostOptions, chosenCostColumn, isCounted } from '../../results/cost';
import { type Data, type Row, asList, groupRows } from '../../results/rows';
import type { Chart } from './chart';
import { LINE_OPTION_KEYS, type LineOptions, lineChart } from './plots';
import { chartRows } from './points';

/** Where no value depends on the machine, and none was asked for: each experiment once, with no machine. */
export function acrossMachines(rows: Row[], values: readonly string[], drawn: readonly unknown[]): Row[] {
  if (drawn.includes('machine') || !values.every((column) => isCounted(rows, column))) return rows;
  const experiment = [...networkColumns(rows), 'algorithm', 'L', 'C', ...values];
  return groupRows(rows, experiment).flatMap((group) =>
    group.filter(({ machine }) => machine === group[0].machine).map((row) => ({ ...row, machine: null })),
  );
}

/**
 * Cost against size on log axes, with a line for each algorithm and a panel for each kind of network.
 *
 * @example
 * show(scalingChart(frame, { cost: 'work' }));
 */
export function scalingChart(data: Data, options: Partial<LineOptions> & CostOptions = {}): Chart {
  checkKeys('scaling chart option', options, [...LINE_OPTION_KEYS, ...COST_OPTION_KEYS]);
  const { cost, preparation, ...lineOptions } = options;
  const { x = 'nodes', series, dash, slider } = options;
  const y = chosenCostColumn({ cost, preparation }, 'y', options.y);
  const drawn = [x, dash, slider, ...asList(series)];
  const rows = acrossMachines(chartRows(data, [x, ...asList(y)]), asList(y), [
    ...drawn,
    ...asList(options.facet),
  ]);
  const facet = options.facet ?? separatingColumns(rows, ['seed', 'network', 'size', ...drawn]);
  // Stretch is often zero, which a log axis cannot hold.
  const logY = !asList(y).some((column) => column.startsWith('stretch'));
  return lineChart(rows, { logX: true, logY, ...lineOptions, x, y, facet });
}
