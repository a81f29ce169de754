// Time and stretch of table algorithms: what `sweep` runs unless a plan names another study.
import { checkInteger } from '../../common/checks';
import { evaluate } from '../../evaluate/evaluate';
import { partOf } from '../../evaluate/job';
import { checkTablesFit } from '../../evaluate/stretch/packed-tables';
import { checkSampleFits } from '../../evaluate/stretch/sampled-pairs';
import { measureTimes } from '../../evaluate/timing/timing';
import type { Graph } from '../../graph/graph';
import type { Algorithm } from '../../routing/algorithm';
import { asUserAlgorithm } from '../../routing/user-algorithm';
import { type AlgorithmAxes, algorithmColumns, expandAlgorithms } from '../plan/algorithm-axis';
import type { NetworkPlan, NetworkSize } from '../plan/networks';
import { type Row, groupRows } from '../../results/rows';
import { REFERENCE } from '../../results/speedup';
import { type MeasureJob, type Point, type Study, userCodeIdentity } from '../study';

export interface RoutingPlan extends NetworkPlan, AlgorithmAxes {
  /** Checks this many sources against as many destinations, on networks that have more nodes. */
  sample?: number;
}

interface Setting {
  algorithm: Algorithm;
  sample?: number;
}

// Costs count visits to a node or an arc, of some 10 ns each.
const TIMING_TABLES = 600;
const TIMING_COST = { least: 2e6, most: 2e7 };
// A sample needs the table of every router on its paths.
const ROUTERS_PER_SOURCE = 20;
// Algorithms that are evaluated together finish together, so this bounds what a kill can undo.
const BATCH_COST = 2e10;
// Timing noise on a quiet machine stays well below this.
const NOTABLE_DRIFT = 1.25;

function cost({ nodes, arcs }: NetworkSize, { sample }: Setting): number {
  const tables = Math.min(nodes, (sample ?? nodes) * ROUTERS_PER_SOURCE);
  const timing = Math.min(TIMING_COST.most, TIMING_COST.least + TIMING_TABLES * (nodes + arcs));
  return tables * (nodes + arcs) + timing;
}

function identityOf({ algorithm, sample }: Setting): object | null {
  if (typeof algorithm === 'string') return { sample };
  const { version, table, prepare } = asUserAlgorithm(algorithm);
  const code = userCodeIdentity(version, table, prepare);
  return code && { sample, code };
}

/** Evaluates some algorithms together, and times each beside the reference whether or not that is among them. */
async function measureBatch(
  graph: Graph,
  points: readonly Point<Setting>[],
  { seed, options, save }: MeasureJob<Setting>,
): Promise<void> {
  const algorithms = points.map(({ setting }) => setting.algorithm);
  const rows = await evaluate(graph, algorithms, { ...options, seed, sample: points[0].setting.sample });
  const timed = algorithms.includes(REFERENCE) ? algorithms : [...algorithms, REFERENCE];
  const timings = timed === algorithms ? rows : await measureTimes(graph, timed, { signal: options.signal });
  const referenceSeconds = timings[timed.indexOf(REFERENCE)].totalSeconds;
  points.forEach((point, index) => save(point, { ...rows[index], ...timings[index], referenceSeconds }));
}

function lossRemarks(rows: readonly Row[]): string[] {
  const lossy = rows.filter((row) => Number(row.loops) > 0 || Number(row.dropped) > 0);
  return groupRows(lossy, ['base']).map((group) => {
    const [{ algorithm, network, seed, loops, dropped }] = group;
    const others = group.length > 1 ? `, and likewise in ${group.length - 1} more of its rows` : '';
    return `${algorithm} fails to deliver on ${network}, seed ${seed} (${loops} pairs loop, ${dropped} are dropped)${others}. Stretch counts delivered pairs only.`;
  });
}

function driftRemarks(rows: readonly Row[]): string[] {
  const drift = groupRows(rows, ['network', 'weights', 'asymmetric', 'seed', 'machine']).reduce(
    (most, group) => {
      const references = group.map((row) => Number(row.referenceSeconds));
      return Math.max(most, Math.max(...references) / Math.min(...references));
    },
    1,
  );
  if (drift < NOTABLE_DRIFT) return [];
  return [
    `Some rows of one network were timed apart, and the machine's pace differed by up to ${Math.round(100 * (drift - 1))} %. Speed-ups allow for that and raw times do not. Sweep with "fresh" to time them together.`,
  ];
}

export const routingStudy: Study<RoutingPlan, Setting> = {
  name: 'routing',
  code: ['routing', 'evaluate', 'experiment/studies/routing.js'],
  planKeys: ['algorithms', 'L', 'C', 'sample'],
  comparesTimes: true,
  cost,

  points(plan, { nodes }) {
    const side = plan.sample === undefined ? nodes : checkInteger('The sample size', plan.sample, 2);
    return expandAlgorithms(plan).map((algorithm) => {
      const setting = { algorithm, sample: side < nodes ? side : undefined };
      return { parameters: algorithmColumns(algorithm), setting, identity: identityOf(setting) };
    });
  },

  checkFits(graph, { sample }) {
    if (sample === undefined) checkTablesFit(graph);
    else checkSampleFits(graph, sample);
  },

  async measure(graph, points, job) {
    for (const { parameters } of points.filter(({ identity }) => !identity)) {
      job.options.onNotice?.(
        `${parameters.base} is measured anew in every sweep. To store its results, pass it as { name, table, version }, and change the version when it changes.`,
      );
    }
    const size = Math.max(1, Math.floor(BATCH_COST / cost(graph, points[0].setting)));
    for (let start = 0; start < points.length; start += size) {
      const batch = points.slice(start, start + size);
      const options = partOf(job.options, start / points.length, (start + batch.length) / points.length);
      await measureBatch(graph, batch, { ...job, options });
    }
  },

  remarks: (rows) => [...lossRemarks(rows), ...driftRemarks(rows)],
};
