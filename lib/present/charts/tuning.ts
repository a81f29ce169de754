import { checkKeys, checkNumber } from '../../common/checks';
import { InputError } from '../../common/errors';
import { STRETCH_COLUMNS, routerMicros } from '../../tuning/budget';
import type { Tuning } from '../../tuning/result';
import { escapePlotly } from '../escape';
import { columnLabel } from '../labels';
import { formatSetting } from '../numbers';
import { type Data, type Row, extent } from '../rows';
import { type Guide, axesOf } from './axes';
import type { Attributes, Chart } from './chart';
import { type Plot, type PlotOptions, arrangePlot, plotRows } from './lines';
import { drawPlot } from './plots';
import { chartRows } from './points';
import { CHART_OPTION_KEYS, type ChartOptions, INK } from './theme';
import { coordinates, withSharedLegend } from './plotly-traces';

export interface TuningChartOptions extends ChartOptions {
  /** The setting's column. The default is whichever of `L`, `C` and `bound` varies. */
  x?: string;
  /** The default is `stretchAvgPct`. */
  y?: string;
  /** The column of the second panel, or false for none. The default is `totalSeconds`, where the rows have it. */
  time?: string | false;
  series?: string | readonly string[];
  /** The chosen setting. */
  pick?: number;
  /** The most stretch allowed. */
  budget?: number;
  /** The default is a log axis for positive settings that span a factor of 30. */
  logX?: boolean;
  guides?: readonly Guide[];
}

function settingColumn(rows: readonly Row[]): string {
  const spans = ['L', 'C', 'bound'].map((column) => ({
    column,
    span: extent(rows.map((row) => row[column])),
  }));
  const present = spans.filter(({ span: [low, high] }) => low <= high);
  const varying = present.filter(({ span: [low, high] }) => low < high);
  if (varying.length > 1)
    throw new InputError('Both L and C vary. Name one with the option x, or draw them with heatMap.');
  if (present.length === 0)
    throw new InputError('The rows have no L, C or bound. Name the column of the setting with the option x.');
  return (varying[0] ?? present[0]).column;
}

function pickTraces({ lines, panels }: Plot, pick: number, name: string): Attributes[] {
  const rings = panels.map((_, panel) => ({
    type: 'scatter',
    mode: 'markers',
    name: `pick: ${name} = ${formatSetting(pick)}`,
    ...coordinates(
      lines
        .filter((line) => line.panel === panel)
        .flatMap(({ points }) => points.filter(({ x }) => x === pick)),
    ),
    ...axesOf(panel),
    marker: { symbol: 'square-open', size: 16, color: INK, line: { width: 1.75 } },
    hoverinfo: 'skip',
    cliponaxis: false,
    legendrank: 1500,
  }));
  return withSharedLegend(rings);
}

function drawCurve(data: Data, options: TuningChartOptions): Chart {
  const given = chartRows(data, []);
  const { x = settingColumn(given), y = 'stretchAvgPct', pick, budget, guides = [] } = options;
  const { time = given.some((row) => Number.isFinite(row.totalSeconds)) && 'totalSeconds' } = options;
  const [lowest, highest] = extent(given.map((row) => row[x]));
  const measures = time ? [y, time] : [y];
  const plotOptions: PlotOptions = {
    logX: lowest > 0 && highest >= 30 * lowest,
    ...options,
    ...{ x, y: measures, yLabel: columnLabel(y), shareX: true, shareY: false },
    guides: [
      ...(pick === undefined ? [] : [{ x: checkNumber('The pick', pick) }]),
      ...(budget === undefined ? [] : [{ y: checkNumber('The budget', budget), label: 'budget', panel: 0 }]),
      ...guides,
    ],
  };
  const rows = plotRows(given, plotOptions).filter((row) => Number.isFinite(row[x]));
  const plots = measures.map((column) => arrangePlot(rows, rows, 'line', { ...plotOptions, y: column }));
  const lines = plots.flatMap((plot, panel) => plot.lines.map((line) => ({ ...line, panel })));
  const plot = { ...plots[0], panels: measures.map(() => ''), lines };
  const marks = pick === undefined ? [] : pickTraces(plot, pick, x === 'bound' ? 'L' : x);
  return drawPlot(plot, 'line', plotOptions, marks).update({
    yaxis: { rangemode: 'tozero' },
    ...(time && { yaxis2: { title: { text: escapePlotly(columnLabel(time)) }, rangemode: 'tozero' } }),
  });
}

/** The second panel shows time in the terms of the budget, beside `exact`, which is the time to beat. */
function drawTuning(
  { parameter, value, feasible, curve, budget, exact, dijkstra }: Tuning,
  options: TuningChartOptions,
): Chart {
  const isInMicros = budget.maxMicros !== undefined;
  const limit = budget.maxMicros ?? budget.minSpeedup;
  const timeGuides = [
    {
      y: isInMicros ? routerMicros(exact) : dijkstra.totalSeconds / exact.totalSeconds,
      label: 'exact',
      panel: 1,
    },
    ...(limit === undefined ? [] : [{ y: limit, label: 'budget', panel: 1 }]),
  ];
  const y = STRETCH_COLUMNS[budget.metric];
  return drawCurve(
    curve.map((row) => ({ ...row, routerMicros: routerMicros(row) })),
    {
      ...{ x: parameter, y, time: isInMicros ? 'routerMicros' : 'speedup', pick: value },
      // A budget holds for its own measure alone.
      budget: (options.y ?? y) === y ? budget.maxStretchPct : undefined,
      guides: options.time === undefined ? timeGuides : [],
      note: feasible ? undefined : 'No setting meets the budget: the pick is the nearest.',
      ...options,
    },
  );
}

/** Stretch against L or C, and time beside it, with the pick and the budget marked. It takes what `tune` returns, or rows. */
export function tuningChart(data: Tuning | Data, options: TuningChartOptions = {}): Chart {
  checkKeys('tuning chart option', options, [
    ...CHART_OPTION_KEYS,
    'x',
    'y',
    'time',
    'series',
    'pick',
    'budget',
    'logX',
    'guides',
  ]);
  return Array.isArray((data as Tuning)?.curve)
    ? drawTuning(data as Tuning, options)
    : drawCurve(data as Data, options);
}
