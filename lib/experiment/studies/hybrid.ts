// Time and space at each node for the four hybrids, over least-cost routes.
import { adjacencyMatrix } from '../../algebra/adjacency';
import { HYBRIDS, type Hybrid, prepareHybrid } from '../../algebra/hybrid';
import { checkLinkRecordWeight, checkRepeats, meterHybrid } from '../../algebra/measure';
import { checkChoice } from '../../common/checks';
import { yieldToEventLoop } from '../../common/interrupt';
import { machinePace } from '../../evaluate/timing/pace';
import { checkCap } from '../../routing/clusters/clustering';
import { regionsOf } from '../../routing/clusters/regions';
import { type Axis, axisValues, distinctBy, product } from '../plan/axes';
import type { NetworkPlan } from '../plan/networks';
import type { Point, Study } from '../study';

/** The plan of `sweepHybrids`. */
export interface HybridPlan extends NetworkPlan {
  /** The default is all four. */
  hybrids?: Axis<Hybrid>;
  /** Cluster caps that make the regions. The default is each network's own regions. */
  C?: Axis<number>;
  /** The fewest timed runs of each point. The default is 5. */
  repeats?: number;
  /** The size of a link record in route entries. The default is 1. */
  linkRecordWeight?: Axis<number>;
}

interface Setting {
  hybrid: Hybrid;
  cap: number | undefined;
  repeats: number;
  linkRecordWeight: number;
}

// Runs after the first, each between two readings of the machine's best pace.
const RUNS_TO_BE_STEADY = 2;

export const hybridStudy: Study<HybridPlan, Setting> = {
  name: 'hybrid',
  file: __filename,
  planKeys: ['hybrids', 'C', 'repeats', 'linkRecordWeight'],
  comparesTimes: true,

  points(plan) {
    return product<Setting>({
      cap: plan.C === undefined ? [undefined] : axisValues('C', plan.C).map(checkCap),
      hybrid: axisValues('hybrids', plan.hybrids, HYBRIDS).map((name) =>
        checkChoice('hybrid', name, HYBRIDS),
      ),
      repeats: [checkRepeats(plan.repeats)],
      linkRecordWeight: axisValues('linkRecordWeight', plan.linkRecordWeight, [1]).map(checkLinkRecordWeight),
    }).map((setting) => ({
      parameters: {
        hybrid: setting.hybrid,
        C: setting.cap ?? null,
        linkRecordWeight: setting.linkRecordWeight,
      },
      setting,
      identity: setting,
    }));
  },

  checkFits: (graph, { hybrid, cap }) =>
    void prepareHybrid(adjacencyMatrix(graph), regionsOf(graph, cap), hybrid),

  async measure(graph, points, { options, save }) {
    const adjacency = adjacencyMatrix(graph);
    const pace = machinePace();
    const runOf = ({ setting }: Point<Setting>): string => `${setting.hybrid} ${setting.cap}`;
    for (const first of distinctBy(points, runOf)) {
      await yieldToEventLoop(options.signal);
      const { hybrid, cap, repeats } = first.setting;
      const readings: number[] = [];
      const costsAt = meterHybrid(adjacency, regionsOf(graph, cap), hybrid, { repeats }, () =>
        readings.push(pace.read()),
      );
      const goodRuns = readings.slice(1).filter((after, run) => pace.isBest(Math.max(readings[run], after)));
      const timeSteady = pace.isKnown && goodRuns.length >= RUNS_TO_BE_STEADY;
      for (const point of points.filter((each) => runOf(each) === runOf(first))) {
        save(point, { network: graph.name, ...costsAt(point.setting.linkRecordWeight).total, timeSteady });
      }
    }
    pace.remember();
  },
};
