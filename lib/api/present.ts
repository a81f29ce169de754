export { danfo, toFrame } from '../present/frame';
export type { DataFrame, Series } from '../present/frame';
export { toRows } from '../present/rows';
export type { Data, Row } from '../present/rows';
export { say, show } from '../present/show';
export type { ShowOptions } from '../present/tables/bundle';
export type { ColumnOptions, TableOptions } from '../present/tables/table';
export { progressDisplay } from '../present/progress';
export type { ProgressDisplay } from '../present/progress';

export { Chart } from '../present/charts/chart';
export type { Figure } from '../present/charts/chart';
export { algorithmColour } from '../present/charts/theme';
export { barChart, lineChart, scatterChart } from '../present/charts/plots';
export type { BarOptions, LineOptions } from '../present/charts/plots';
export type { PlotOptions } from '../present/charts/lines';
export { heatMap } from '../present/charts/heat-map';
export type { HeatMapOptions } from '../present/charts/heat-map';
export { sliderChart } from '../present/charts/slider';
export type { SliderOptions } from '../present/charts/slider';
export { networkChart } from '../present/charts/network';
export type { NetworkChartOptions } from '../present/charts/network';

export { tradeoffChart } from '../present/charts/tradeoff';
export type { TradeoffOptions } from '../present/charts/tradeoff';
export { scalingChart } from '../present/charts/scaling';
export { distributionChart } from '../present/charts/distribution';
export type { DistributionOptions } from '../present/charts/distribution';
export { tuningChart } from '../present/charts/tuning';
export type { TuningChartOptions } from '../present/charts/tuning';
export { traceChart } from '../present/charts/packet-path';
export type { TraceChartOptions } from '../present/charts/packet-path';

export { saveChart, saveCharts } from '../present/export/save-chart';
export type { SaveChartOptions } from '../present/export/save-chart';
export { formatTable, saveTable } from '../present/export/save-table';
export type { SaveTableOptions, TableFormat } from '../present/export/save-table';
