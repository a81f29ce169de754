import type { Graph } from '../../graph/graph';
import type { Algorithm } from '../../routing/algorithm';
import { Arena } from '../../routing/wasm/arena';
import { distanceSearch } from '../../routing/exact';
import { KernelGraph } from '../../routing/wasm/kernel-graph';
import { Router } from '../../routing/tables';
import { type FollowResult, Follower, type TableSet } from './follower';
import { TableLayout, type TablePlan, tableWriter } from './packed-tables';
import { type EntryCount, EntryCounter } from './entry-counter';

/** A stage of an evaluation. Its tasks are ranges of nodes, or of places in a list of sources. */
export type Stage =
  | ({ kind: 'tables'; algorithm: Algorithm } & TablePlan)
  | { kind: 'follow'; sets: readonly TableSet[] }
  | { kind: 'ports'; algorithm: Algorithm; destinations: Uint32Array }
  | { kind: 'entries'; algorithm: Algorithm; skipsLeaves: boolean; entries: EntryCount }
  | { kind: 'distances'; destinations: Uint32Array };

export interface StageTask {
  /** Tasks with the same number share their stage's set-up. */
  readonly stageId: number;
  readonly stage: Stage;
  readonly first: number;
  readonly end: number;
  /** The sources of a `ports`, `entries` or `distances` task. */
  readonly sources?: Uint32Array;
}

export type StageResult = FollowResult | Float64Array;

interface OpenStage {
  run(task: StageTask): StageResult;
  close(): void;
}

/** A row for each of the task's sources, with a value for each destination. */
function matrix(
  task: StageTask,
  destinations: Uint32Array,
  rowOf: (source: number) => (to: number) => number,
): Float64Array {
  const sources = task.sources ?? [];
  const values = new Float64Array(sources.length * destinations.length);
  let cursor = 0;
  for (const source of sources) {
    const valueFor = rowOf(source);
    for (const destination of destinations) values[cursor++] = valueFor(destination);
  }
  return values;
}

function openStage(graph: Graph, stage: Stage): OpenStage {
  switch (stage.kind) {
    case 'tables': {
      const router = new Router(graph, stage.algorithm);
      const write = tableWriter(router, new TableLayout(graph), stage);
      return { run: ({ first, end }) => write(first, end), close: () => router.close() };
    }
    case 'follow': {
      const follower = new Follower(graph, new TableLayout(graph), stage.sets);
      return { run: ({ first, end }) => follower.follow(first, end), close: () => follower.close() };
    }
    case 'ports': {
      const router = new Router(graph, stage.algorithm);
      return {
        run: (task) => matrix(task, stage.destinations, (source) => router.ports(source)),
        close: () => router.close(),
      };
    }
    case 'entries': {
      const router = new Router(graph, stage.algorithm);
      const counter = new EntryCounter(router.kernelGraph, stage.entries);
      const run = ({ sources }: StageTask): Float64Array => {
        const sums = new Float64Array(1 + stage.entries.bounds.length);
        for (const source of sources ?? []) {
          if (stage.skipsLeaves && graph.degree(source) === 1) {
            counter.addOnlyLink(source, sums);
          } else {
            router.method.compute(source);
            counter.add(source, sums);
          }
        }
        return sums;
      };
      return { run, close: () => router.close() };
    }
    case 'distances': {
      const kernelGraph = new KernelGraph(Arena.open(), graph);
      const search = distanceSearch(kernelGraph);
      const distancesFrom = (source: number): ((to: number) => number) => {
        search(source);
        return kernelGraph.distanceReader();
      };
      return {
        run: (task) => matrix(task, stage.destinations, distancesFrom),
        close: () => kernelGraph.arena.close(),
      };
    }
  }
}

/** Runs tasks on one thread, and keeps the latest stage's set-up for its next task. */
export class TaskRunner {
  private current?: { id: number; stage: OpenStage };

  constructor(private readonly graph: Graph) {}

  run(task: StageTask): StageResult {
    if (this.current?.id !== task.stageId) {
      this.close();
      this.current = { id: task.stageId, stage: openStage(this.graph, task.stage) };
    }
    return this.current.stage.run(task);
  }

  close(): void {
    this.current?.stage.close();
    this.current = undefined;
  }
}
