import { checkKeys } from '../../common/checks';
import { comparisonColumns } from '../../results/comparison';
import { type Data, type Row, asList, distinct, groupBy } from '../../results/rows';
import type { Chart } from './chart';
import { LINE_OPTION_KEYS, type LineOptions, lineChart } from './plots';
import { chartRows } from './points';
import { nameBy } from './series';

/** The fewest columns that keep different networks and machines apart, so that each gets a panel. */
export function separateExperiments(rows: readonly Row[], drawn: readonly (string | undefined)[]): string[] {
  const candidates = distinct([...comparisonColumns(rows, { among: 'algorithm' }), 'machine']).filter(
    (column) => column !== 'seed' && !drawn.includes(column),
  );
  const panels = (columns: string[]): number => groupBy(rows, (row) => nameBy(row, columns)).size;
  return candidates.reduce<string[]>(
    (kept, column) => (panels([...kept, column]) > panels(kept) ? [...kept, column] : kept),
    [],
  );
}

/** Time against size on log axes, with a line for each algorithm and a panel for each kind of network. */
export function scalingChart(data: Data, options: Partial<LineOptions> = {}): Chart {
  checkKeys('scaling chart option', options, LINE_OPTION_KEYS);
  const { x = 'nodes', y = 'totalSeconds', series, dash, slider } = options;
  const rows = chartRows(data, [x]);
  const facet =
    options.facet ?? separateExperiments(rows, ['network', 'size', x, dash, slider, ...asList(series)]);
  // Stretch is often zero, which a log axis cannot hold.
  const logY = !asList(y).some((column) => column.startsWith('stretch'));
  return lineChart(rows, { logX: true, logY, ...options, x, y, facet });
}
