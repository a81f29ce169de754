// Stretch, work and table size, without times: rows that are the same on every machine.
import { checkInteger } from '../../common/checks';
import type { JobOptions } from '../../common/job';
import { partOf, runOnNetwork } from '../../evaluate/job';
import { checkPathsFit, measurePaths, sampleSide } from '../../evaluate/paths';
import type { Graph } from '../../graph/graph';
import { type Row, groupRows } from '../../results/rows';
import type { Algorithm } from '../../routing/algorithm';
import { asUserAlgorithm } from '../../routing/user-algorithm';
import { type AlgorithmAxes, algorithmColumns, expandAlgorithms } from '../plan/algorithm-axis';
import type { NetworkPlan, NetworkSize } from '../plan/networks';
import { type Point, type Study, userCodeIdentity } from '../study';

export interface StretchPlan extends NetworkPlan, AlgorithmAxes {
  /** Checks this many sources against as many destinations, on networks that have more nodes. */
  sample?: number;
}

export interface StretchSetting {
  algorithm: Algorithm;
  sample?: number;
}

// A sample needs the table of every router on its paths.
const ROUTERS_PER_SOURCE = 20;
// Algorithms that are evaluated together finish together, so this bounds what a kill can undo.
const BATCH_COST = 2e10;

/** In visits to a node or an arc, of some 10 ns each. */
export function stretchCost({ nodes, arcs }: NetworkSize, { sample }: StretchSetting): number {
  return Math.min(nodes, (sample ?? nodes) * ROUTERS_PER_SOURCE) * (nodes + arcs);
}

function identityOf({ algorithm, sample }: StretchSetting): object | null {
  if (typeof algorithm === 'string') return { sample };
  const { version, table, prepare } = asUserAlgorithm(algorithm);
  const code = userCodeIdentity(version, table, prepare);
  return code && { sample, code };
}

/** Measures a network's points in batches. All pairs of one base are never split: its bounds share the work. */
export async function inBatches<Setting extends StretchSetting>(
  graph: Graph,
  points: readonly Point<Setting>[],
  options: JobOptions,
  measureBatch: (batch: Point<Setting>[], options: JobOptions) => Promise<void>,
): Promise<void> {
  const sharers = new Map<unknown, Point<Setting>[]>();
  for (const point of points) {
    const { base, C } = point.parameters;
    const key = point.setting.sample === undefined ? `${base} ${C}` : point;
    sharers
      .set(key, sharers.get(key) ?? [])
      .get(key)
      ?.push(point);
    if (point.identity) continue;
    options.onNotice?.(
      `${base} is measured anew in every sweep. To store its results, pass it as { name, table, version }, with no bound function, and change the version when it changes.`,
    );
  }
  const groups = [...sharers.values()];
  const size = Math.max(1, Math.floor(BATCH_COST / stretchCost(graph, points[0].setting)));
  for (let start = 0; start < groups.length; start += size) {
    const end = Math.min(groups.length, start + size);
    await measureBatch(
      groups.slice(start, end).flat(),
      partOf(options, start / groups.length, end / groups.length),
    );
  }
}

function lossRemarks(rows: readonly Row[]): string[] {
  const lossy = rows.filter((row) => Number(row.loops) > 0 || Number(row.dropped) > 0);
  return groupRows(lossy, ['base']).map((group) => {
    const [{ algorithm, network, seed, loops, dropped }] = group;
    const others = group.length > 1 ? `, and likewise in ${group.length - 1} more of its rows` : '';
    return `${algorithm} fails to deliver on ${network}, seed ${seed} (${loops} pairs loop, ${dropped} are dropped)${others}. Stretch counts delivered pairs only.`;
  });
}

export const stretchStudy = {
  name: 'stretch',
  file: __filename,
  planKeys: ['algorithms', 'L', 'C', 'sample'],
  cost: stretchCost,

  points(plan, network) {
    if (plan.sample !== undefined) checkInteger('The sample size', plan.sample, 2);
    return expandAlgorithms(plan).map((algorithm) => {
      const setting = { algorithm, sample: sampleSide(network, plan.sample) };
      return { parameters: algorithmColumns(algorithm), setting, identity: identityOf(setting) };
    });
  },

  checkFits: (graph, { sample }) => checkPathsFit(graph, sample),

  measure: (graph, points, { seed, options, save }) =>
    inBatches(graph, points, options, async (batch, part) => {
      const algorithms = batch.map(({ setting }) => setting.algorithm);
      const paths = await runOnNetwork(graph, algorithms, part, [], (_, job) =>
        measurePaths(graph, algorithms, { side: batch[0].setting.sample, seed }, job),
      );
      batch.forEach((point, index) => save(point, paths[index].row));
    }),

  remarks: lossRemarks,
} satisfies Study<StretchPlan, StretchSetting>;
