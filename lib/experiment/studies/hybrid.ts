// Time and space at each node for the four hybrids, over least-cost routes.
import { adjacencyMatrix } from '../../algebra/adjacency';
import { HYBRIDS, type Hybrid, prepareHybrid } from '../../algebra/hybrid';
import { checkRepeats, measureHybrid } from '../../algebra/measure';
import { checkChoice } from '../../common/checks';
import { yieldToEventLoop } from '../../common/interrupt';
import { checkCap } from '../../routing/clusters/clustering';
import { regionsOf } from '../../routing/clusters/regions';
import { type Axis, axisValues, product } from '../plan/axes';
import type { NetworkPlan } from '../plan/networks';
import type { Study } from '../study';

export interface HybridPlan extends NetworkPlan {
  /** The default is all four. */
  hybrids?: Axis<Hybrid>;
  /** Cluster caps that make the regions. The default is each network's own regions. */
  C?: Axis<number>;
  /** The fewest timed runs of each point. The default is 5. */
  repeats?: number;
}

interface Setting {
  hybrid: Hybrid;
  cap: number | undefined;
  repeats: number;
}

export const hybridStudy: Study<HybridPlan, Setting> = {
  name: 'hybrid',
  file: __filename,
  planKeys: ['hybrids', 'C', 'repeats'],
  comparesTimes: true,

  points(plan) {
    return product<Setting>({
      cap: plan.C === undefined ? [undefined] : axisValues('C', plan.C).map(checkCap),
      hybrid: axisValues('hybrids', plan.hybrids, HYBRIDS).map((name) =>
        checkChoice('hybrid', name, HYBRIDS),
      ),
      repeats: [checkRepeats(plan.repeats)],
    }).map((setting) => ({
      parameters: { hybrid: setting.hybrid, C: setting.cap ?? null },
      setting,
      identity: setting,
    }));
  },

  checkFits: (graph, { hybrid, cap }) =>
    void prepareHybrid(adjacencyMatrix(graph), regionsOf(graph, cap), hybrid),

  async measure(graph, points, { options, save }) {
    const adjacency = adjacencyMatrix(graph);
    for (const point of points) {
      await yieldToEventLoop(options.signal);
      const { hybrid, cap, repeats } = point.setting;
      const { total } = measureHybrid(adjacency, regionsOf(graph, cap), hybrid, { repeats });
      save(point, { network: graph.name, ...total });
    }
  },
};
