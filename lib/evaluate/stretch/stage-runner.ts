import type { JobOptions } from '../../common/job';
import type { Graph } from '../../graph/graph';
import type { Algorithm } from '../../routing/algorithm';
import { BLOCK_DESTINATIONS } from '../../routing/wasm/generated';
import { type Pool, inlinePool, withPool, workerCount } from '../../workers/pool';
import { type Stage, type StageTask, type StageResult, TaskRunner } from './tasks';

// Below this many arc visits, starting threads takes longer than the work.
const MIN_THREADED_WORK = 3e7;
// Workers wait for the last task of a stage, so a stage should have this many.
const WANTED_TASKS = 16;

interface Split {
  count: number;
  size: number;
}

/** Tasks of between `least` and `most` arc visits, at some 4 ns each. */
function splitByWork({ nodes, arcs }: Graph, count: number, least: number, most: number): Split {
  const visits = Math.min(most, Math.max(least, (count * (nodes + arcs)) / WANTED_TASKS));
  const blocks = Math.round(visits / (nodes + arcs) / BLOCK_DESTINATIONS);
  return { count, size: BLOCK_DESTINATIONS * Math.max(1, blocks) };
}

/** Long tasks, since each sends its histograms. They follow from the graph alone, so that sums are repeatable. */
export function followTasks(graph: Graph): Split {
  return splitByWork(graph, graph.nodes, 2e6, 1.2e7);
}

/** A user's function blocks this thread, so it gets the shortest turns. */
export function tableTasks(graph: Graph, algorithm: Algorithm, count: number): Split {
  return splitByWork(graph, count, 5e5, typeof algorithm === 'string' ? 4e6 : 0);
}

/** Runs the stages of one evaluation: on worker threads where that pays and is possible. */
export class StageRunner {
  private readonly stageIds = new Map<Stage, number>();

  constructor(
    private readonly here: Pool<StageTask, StageResult>,
    private readonly workers: Pool<StageTask, StageResult>,
  ) {}

  /** Splits the places 0 to `count - 1` into tasks of `size`. Results arrive in that order. */
  async run<Result extends StageResult>(
    stage: Stage,
    { count, size, sources }: Split & { sources?: Uint32Array },
    onResult: (result: Result, task: StageTask) => void,
  ): Promise<void> {
    const stageId = this.stageIds.get(stage) ?? this.stageIds.size;
    this.stageIds.set(stage, stageId);
    const tasks = Array.from({ length: Math.ceil(count / size) }, (_, index): StageTask => {
      const [first, end] = [index * size, Math.min(count, (index + 1) * size)];
      return { stageId, stage, first, end, sources: sources?.slice(first, end) };
    });
    const isUsersCode = 'algorithm' in stage && typeof stage.algorithm !== 'string';
    const pool = isUsersCode ? this.here : this.workers;
    await pool.forEach(tasks, (result, index) => onResult(result as Result, tasks[index]));
  }
}

/** Lends a stage runner for a job of about `searches` searches of the graph. */
export async function withStageRunner<T>(
  graph: Graph,
  searches: number,
  options: JobOptions,
  use: (stages: StageRunner) => Promise<T>,
): Promise<T> {
  const runner = new TaskRunner(graph);
  const here = inlinePool((task: StageTask) => runner.run(task), options.signal);
  const isSmall = options.workers === undefined && searches * (graph.nodes + graph.arcs) < MIN_THREADED_WORK;
  try {
    if (isSmall || workerCount(options) === 1) return await use(new StageRunner(here, here));
    const context = [graph.shared, graph.name, { regions: graph.details.regions }];
    return await withPool(
      'evaluate/stretch/worker.js',
      { ...options, context },
      (pool: Pool<StageTask, StageResult>) => use(new StageRunner(here, pool)),
    );
  } finally {
    runner.close();
  }
}
