// Turns rows into the series of points that line, scatter and bar charts draw.
import { InputError } from '../../common/errors';
import {
  type Data,
  type Row,
  asList,
  checkNumberColumns,
  distinct,
  groupBy,
  isMissing,
} from '../../results/rows';
import { columnLabel } from '../labels';
import { formatSetting } from '../numbers';
import type { AxisOptions } from './axes';
import { type ErrorColumns, type Estimate, chartRows, checkRepeats, estimate } from './points';
import { type SeriesLook, algorithmOf, assignLooks, nameBy, orderedValues } from './series';
import { BOUND_IN_NAME, CAP_IN_NAME, type ChartOptions } from './theme';

export interface PlotOptions extends ChartOptions, AxisOptions {
  x: string;
  /** Several columns make a series each. */
  y: string | readonly string[];
  /** The columns that tell series apart. The default is `algorithm`, where there is one. */
  series?: string | readonly string[];
  /** The columns that tell panels apart. */
  facet?: string | readonly string[];
  /** The column that tells line styles apart: its first value is solid, the next dashed with open markers. */
  dash?: string;
  /** The default is the 95 % interval of a summary, of a sampled row, or of rows that differ only in seed. */
  error?: ErrorColumns;
  xError?: ErrorColumns;
  /** A column to write beside each point. */
  text?: string;
  /** A column to step through with a slider. */
  slider?: string;
}

export type PlotKind = 'line' | 'scatter' | 'bar';

export interface Point {
  /** A number, or the name of a category. */
  x: number | string | null;
  xInterval?: Estimate;
  y: Estimate;
  rows: Row[];
}

export interface Line {
  name: string;
  look: SeriesLook;
  /** An index into the plot's `styles`. */
  style: number;
  panel: number;
  points: Point[];
}

export interface Plot {
  rows: Row[];
  panels: string[];
  /** The names of the values of the `dash` column. */
  styles: string[];
  lines: Line[];
}

export function plotRows(data: Data, options: PlotOptions): Row[] {
  const { x, y, series, facet, dash, text, slider, error, xError } = options;
  if (!x || asList(y).length === 0)
    throw new InputError("A chart needs the columns x and y, such as { x: 'nodes', y: 'tableMicros' }.");
  const rows = chartRows(data, [
    x,
    dash,
    text,
    slider,
    ...[y, series, facet, error || [], xError || []].flatMap(asList),
  ]);
  checkNumberColumns(rows, y);
  const spread = [x, slider, dash, ...asList(facet)];
  return rows.map((row) =>
    typeof row.algorithm === 'string' ? { ...row, algorithm: withoutSettings(row.algorithm, spread) } : row,
  );
}

/** Where the chart itself runs through L or C, the algorithms that differ only in it are one series. */
function withoutSettings(algorithm: string, spread: readonly unknown[]): string {
  const name = spread.includes('L') ? algorithm.replace(BOUND_IN_NAME, '+ld') : algorithm;
  return spread.includes('C') ? name.replace(CAP_IN_NAME, '$1') : name;
}

function pointsOf(
  rows: Row[],
  y: string,
  kind: PlotKind,
  options: PlotOptions,
  isCategory: boolean,
): Point[] {
  const { x } = options;
  // A scatter chart draws every row; a line or a bar has one point at each x.
  const groups = kind === 'scatter' ? rows.map((row) => [row]) : [...groupBy(rows, (row) => row[x]).values()];
  const points = groups.map((group): Point => {
    const place = formatSetting(group[0][x]);
    checkRepeats(
      group,
      `${x} = ${place} in one series`,
      'Tell them apart with the option series or facet, or leave some out.',
    );
    const xInterval = isCategory || group.length > 1 ? undefined : estimate(group, x, options.xError);
    return {
      x: isCategory ? place : group[0][x],
      xInterval,
      y: estimate(group, y, options.error),
      rows: group,
    };
  });
  return kind === 'line' && !isCategory ? points.sort((a, b) => (a.x as number) - (b.x as number)) : points;
}

/** `allRows` fixes the panels and looks, so that they hold still while a slider picks `shownRows`. */
export function arrangePlot(allRows: Row[], shownRows: Row[], kind: PlotKind, options: PlotOptions): Plot {
  const { x, dash } = options;
  const [ys, facet] = [asList(options.y), asList(options.facet)];
  const isByAlgorithm =
    allRows.some((row) => 'algorithm' in row) && ![x, dash, options.slider, ...facet].includes('algorithm');
  const series = asList(options.series ?? (isByAlgorithm ? 'algorithm' : []));
  // Bars of algorithms keep their colours when the algorithm is on the axis.
  const lookColumns =
    series.length === 0 && ys.length === 1 && kind === 'bar' && x === 'algorithm' ? [x] : series;
  const isCategory = kind === 'bar' || allRows.some((row) => !Number.isFinite(row[x]) && !isMissing(row[x]));

  const seriesRows = [...groupBy(allRows, (row) => nameBy(row, lookColumns))];
  const entries = seriesRows.flatMap(([name, [row]]) =>
    ys.map((y) => ({ name, y, algorithm: algorithmOf(row, lookColumns) })),
  );
  const looks = assignLooks(entries.map(({ algorithm }) => algorithm));
  const panels = distinct(allRows.map((row) => nameBy(row, facet)));
  const styles = dash ? orderedValues(allRows, dash).map((value) => nameBy({ [dash]: value }, [dash])) : [];
  const styleOf = (row: Row): number => (dash ? Math.max(0, styles.indexOf(nameBy(row, [dash]))) : 0);

  const rows = shownRows.filter((row) => !isMissing(row[x]));
  const bySeries = groupBy(rows, (row) => nameBy(row, lookColumns));
  const lines = entries.flatMap(({ name, y }, index) =>
    [...groupBy(bySeries.get(name) ?? [], (row) => `${styleOf(row)} ${nameBy(row, facet)}`).values()].map(
      (group) => ({
        name: [name, ys.length > 1 ? columnLabel(y) : ''].filter(Boolean).join(', '),
        look: looks[index],
        style: styleOf(group[0]),
        panel: panels.indexOf(nameBy(group[0], facet)),
        points: pointsOf(group, y, kind, options, isCategory),
      }),
    ),
  );
  return {
    rows,
    panels,
    styles,
    lines: lines.filter(({ points }) => points.some(({ y }) => y.value !== null)),
  };
}
