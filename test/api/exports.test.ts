// Every export is a promise to users. Add a name here on purpose, and never take one away.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import ts from 'typescript';
import { builtFile } from '../../lib/common/paths';
import * as routelab from '../../lib/index';

const words = (text) => text.trim().split(/\s+/);

const VALUES = words(`
  Chart HYBRIDS InputError adjacencyMatrix algorithmColour autoBound balancePaper ballSharePct barChart
  bestPathsFrom boundCurve checkSemiring closure clusterNodes convergencePaper danfo dataPath decompose
  distributionChart erlangB evaluate evaluateInDetail formatTable forwardingEntries forwardingTable
  heatMap hybridCostModel hybridPaper importSummary isQuick lineChart linkLoads loadNetwork
  mappingMatrix measureHybrid mergeStores networkChart networkFiles progressDisplay readStore
  recordProtocol recordingChart regionsOf replayThesis sampleSubgraph saveChart saveCharts saveTable say
  scalingChart scatterChart shortestDistances show simulateBursts simulateProtocols sliderChart
  solveHybrid solvePathVector sourceRoute summarise sweep sweepBalance sweepBursts sweepHybrids
  sweepProtocols thesisFindings thesisLayout timeIncrementalSpf toFrame toRows traceChart tracePacket
  tradeoffChart tune tuningChart withLimitedDijkstra withPareto withSpeedup writeForwardingTable
  writeNetwork
`);

const TYPES = words(`
  Algorithm BalancePaper BalancePlan BalanceRow BarOptions BestPaths BoundPoint BurstOptions BurstPlan
  BurstRow Clusters ColumnOptions ConvergencePaper ConvergencePlan ConvergenceRow CostModelParameters
  CostModelRow Data DataFrame Decomposition DistributionOptions EvaluateOptions Evaluation ExternalRoute
  Figure ForwardingEntry Graph HeatMapOptions Hybrid HybridCost HybridMeasurement HybridPaper HybridPlan
  ImportSummary IncrementalTimingOptions IncrementalTimingRow JobOptions LawResult LineOptions LinkLoads
  MeasureHybridOptions Network NetworkChartOptions NetworkEvent NetworkOptions NetworkPlan NodeDetails
  ParetoOptions PathMatrix PathVectorResult PlotOptions Progress ProgressDisplay Protocol ProtocolChoice
  ReadOptions Recording RecordingChartOptions RegionRule Regions ResultRow RouterLogic RouterView
  Routing RoutingOptions Row SaveChartOptions SaveTableOptions Semiring SemiringName Series ShowOptions
  SimulationOptions SliderOptions SpeedupOptions SubgraphOptions SummaryOptions SweepOptions SweepPlan
  TableFormat TableFunction TableOptions ThesisRow ThesisTable Trace TraceChartOptions TradeoffOptions
  TuneOptions Tuning TuningChartOptions TuningRow UserAlgorithm Weights
`);

test('every released value is still exported', () => {
  assert.deepEqual(
    VALUES.filter((name) => !(name in routelab)),
    [],
  );
});

test('every released name is still declared', () => {
  const entry = builtFile('index.d.ts');
  const program = ts.createProgram([entry], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  assert.deepEqual(
    [...VALUES, ...TYPES].filter((name) => !declared.some((symbol) => symbol.name === name)),
    [],
  );
});
