import { checkKeys } from '../../common/checks';
import { InputError } from '../../common/errors';
import { markPareto } from '../../results/pareto';
import { summariseRows } from '../../results/summarise';
import { type Data, type Row, asList, distinct, extent, groupBy, isMissing } from '../../results/rows';
import { AXIS_OPTION_KEYS, type AxisOptions, axesOf, panelGrid } from './axes';
import type { Attributes, Chart } from './chart';
import { arrangePlot } from './lines';
import { drawPlot } from './plots';
import { chartRows, checkRepeats, ends, estimate } from './points';
import { separateExperiments } from './scaling';
import { nameBy } from './series';
import { BOUND_IN_NAME, CAP_IN_NAME, CHART_OPTION_KEYS, type ChartOptions, familyOf } from './theme';
import { withSharedLegend } from './plotly-traces';

export interface TradeoffOptions extends ChartOptions, AxisOptions {
  /** The default is `totalSeconds`. Less is better, in every column but `speedup`. */
  x?: string;
  /** The default is `stretchAvgPct`. */
  y?: string;
  /** The default is a panel for each network and machine. */
  facet?: string | readonly string[];
}

// The chart's own notes tell of mixed machines.
const QUIET = { onNotice: () => {} };

/** One row for each algorithm in each panel, averaged over seeds. */
function contenders(rows: Row[], facet: string[], values: string[]): Row[] {
  const by = [...facet, 'algorithm'];
  const groups = groupBy(rows, (row) => nameBy(row, by));
  for (const [name, group] of groups)
    checkRepeats(group, name, 'Tell them apart with the option facet, or leave some out.');
  return groups.size < rows.length ? summariseRows(rows, { by, values, ...QUIET }) : rows;
}

/** "L = 500" for `bfs-dag+ld:500`, "C = 16" for `clustered:16`. */
function settingOf(algorithm: string): string {
  const settings = { C: CAP_IN_NAME.exec(algorithm)?.[2], L: BOUND_IN_NAME.exec(algorithm)?.[1] };
  return Object.entries(settings)
    .flatMap(([name, value]) => (value ? `${name} = ${value}` : []))
    .join(', ');
}

/** Names the settings on the front first, then others, wherever a name covers no point and no other name. */
function settingLabels(
  rows: Row[],
  allRows: Row[],
  x: string,
  y: string,
  options: AxisOptions,
  columns: number,
): Map<Row, string> {
  const place = (column: string, among: Row[], isLog?: boolean): ((row: Row) => number) => {
    const along = (value: number): number => (isLog ? Math.log(value) : value);
    const [low, high] = extent(
      among.flatMap((row) => [row[column], ...ends(estimate([row], column))]).map(along),
    );
    return (row) => (along(row[column]) - low) / (high - low || 1);
  };
  const across = place(x, options.shareX ? allRows : rows, options.logX);
  const up = place(y, options.shareY === false ? rows : allRows, options.logY);
  // Shares of a panel in a one-column figure, the narrowest that is drawn.
  const [letterWidth, lineHeight] = [columns > 2 ? 0.033 : 0.021, 0.065];
  const labels = new Map<Row, string>();
  for (const row of [...rows].sort((a, b) => b.pareto - a.pareto)) {
    const text = settingOf(row.algorithm);
    const isCovered = rows.some((other) => {
      const [right, above] = [across(other) - across(row), up(other) - up(row)];
      const isUnderText =
        right > 0 &&
        right < letterWidth * (text.length + 1) &&
        above > lineHeight / 4 &&
        above < 1.3 * lineHeight;
      const meetsLabel =
        labels.has(other) &&
        Math.abs(above) < lineHeight &&
        right < letterWidth * text.length &&
        -right < letterWidth * labels.get(other)!.length;
      return isUnderText || meetsLabel;
    });
    if (text && !isCovered) labels.set(row, text);
  }
  return labels;
}

function frontTrace(rows: Row[], x: string, y: string, panel: number): Attributes {
  const front = rows
    .filter((row) => row.pareto)
    .sort((a, b) => (x === 'speedup' ? b[x] - a[x] : a[x] - b[x]));
  return {
    type: 'scatter',
    name: 'Pareto front',
    x: front.map((row) => row[x]),
    y: front.map((row) => row[y]),
    ...axesOf(panel),
    mode: 'lines+markers',
    // Steps, because nothing was measured between two settings.
    line: { color: '#C4C4C4', width: 2, shape: 'hv' },
    marker: { color: '#DDDDDD', size: 14 },
    hoverinfo: 'skip',

    legendrank: 1500,
  };
}

/** Time against stretch, with 95 % intervals over seeds and the Pareto front. A setting that loses packets is never on it. */
export function tradeoffChart(data: Data, options: TradeoffOptions = {}): Chart {
  checkKeys('trade-off chart option', options, [
    ...CHART_OPTION_KEYS,
    ...AXIS_OPTION_KEYS,
    'x',
    'y',
    'facet',
  ]);
  const { x = 'totalSeconds', y = 'stretchAvgPct' } = options;
  const given = chartRows(data, [x, y, 'algorithm', ...asList(options.facet)]);
  const facet = distinct([
    ...asList(options.facet),
    ...(options.facet ? [] : separateExperiments(given, [])),
  ]);
  const rows: Row[] = markPareto(contenders(given, facet, [x, y]), { x, y, by: facet, ...QUIET }).filter(
    (row) => !isMissing(row[x]),
  );
  if (rows.every((row) => isMissing(row[y]))) throw new InputError(`No row has both ${x} and ${y}.`);
  const [least, most] = extent(rows.map((row) => row[x]));
  const plotOptions = {
    logX: least > 0 && most >= 8 * least,
    ...options,
    x,
    y,
    facet,
    series: 'algorithm',
    text: 'setting',
  };
  const panels = [...groupBy(rows, (row) => nameBy(row, facet)).values()];
  const { columns } = panelGrid(panels.length, options);
  const labelled = panels.flatMap((panel) => {
    const labels = settingLabels(panel, rows, x, y, plotOptions, columns);
    return panel.map((row) => ({
      ...row,
      algorithm: familyOf(row.algorithm),
      fullName: row.algorithm,
      setting: labels.get(row),
    }));
  });
  const fronts = withSharedLegend(panels.map((panel, index) => frontTrace(panel, x, y, index)));
  return drawPlot(arrangePlot(labelled, labelled, 'scatter', plotOptions), 'scatter', plotOptions, fronts);
}
