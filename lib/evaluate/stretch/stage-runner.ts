import type { JobOptions } from '../../common/job';
import type { Graph } from '../../graph/graph';
import { type Pool, inlinePool, withPool, workerCount } from '../../workers/pool';
import { type Stage, type Task, type TaskResult, TaskRunner } from './tasks';

// Below this many arc visits, starting threads takes longer than the work.
const MIN_THREADED_WORK = 3e7;

/** Runs the stages of one evaluation: on worker threads where that pays and is possible. */
export class StageRunner {
  private readonly stageIds = new Map<Stage, number>();

  constructor(
    private readonly graph: Graph,
    private readonly here: Pool<Task, TaskResult>,
    private readonly workers: Pool<Task, TaskResult>,
  ) {}

  /** Splits the places 0 to `count - 1` into tasks of `size`. Results arrive in that order. */
  async run<Result extends TaskResult>(
    stage: Stage,
    { count, size, sources }: { count: number; size: number; sources?: Uint32Array },
    onResult: (result: Result, task: Task) => void,
  ): Promise<void> {
    const stageId = this.stageIds.get(stage) ?? this.stageIds.size;
    this.stageIds.set(stage, stageId);
    const tasks = Array.from({ length: Math.ceil(count / size) }, (_, index): Task => {
      const [first, end] = [index * size, Math.min(count, (index + 1) * size)];
      return { stageId, stage, graph: this.graph.shared, first, end, sources: sources?.slice(first, end) };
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
  const here = inlinePool((task: Task) => runner.run(task), options.signal);
  const isSmall = options.workers === undefined && searches * (graph.nodes + graph.arcs) < MIN_THREADED_WORK;
  try {
    if (isSmall || workerCount(options) === 1) return await use(new StageRunner(graph, here, here));
    return await withPool('evaluate/stretch/worker.js', options, (pool: Pool<Task, TaskResult>) =>
      use(new StageRunner(graph, here, pool)),
    );
  } finally {
    runner.close();
  }
}
