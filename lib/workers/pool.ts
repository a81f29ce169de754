import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import { checkInteger } from '../common/checks';
import { InputError } from '../common/errors';
import type { JobOptions } from '../common/job';
import { builtFile } from '../common/paths';
import { compiledKernels } from '../routing/wasm/compile';
import { yieldToEventLoop } from '../common/interrupt';

export interface Pool<Task, Result> {
  /** Runs the tasks, and hands each result to `onResult` in the order of the tasks. */
  forEach(tasks: readonly Task[], onResult: (result: Result, index: number) => void): Promise<void>;
  /** Runs the tasks, and gives their results in the same order. `onDone` counts the finished ones. */
  map(tasks: readonly Task[], onDone?: (finished: number) => void): Promise<Result[]>;
}

export function workerCount({ workers }: JobOptions): number {
  return workers === undefined
    ? availableParallelism()
    : checkInteger('The number of workers', workers, 1, 1024);
}

function poolOver<Task, Result>(run: (task: Task) => Promise<Result>, lanes: number): Pool<Task, Result> {
  const forEach: Pool<Task, Result>['forEach'] = async (tasks, onResult) => {
    const early = new Map<number, Result>();
    let [started, delivered] = [0, 0];
    const lane = async (): Promise<void> => {
      while (started < tasks.length) {
        const index = started++;
        early.set(index, await run(tasks[index]));
        for (; early.has(delivered); delivered++) {
          onResult(early.get(delivered) as Result, delivered);
          early.delete(delivered);
        }
      }
    };
    try {
      await Promise.all(Array.from({ length: lanes }, lane));
    } finally {
      started = tasks.length;
    }
  };
  return {
    forEach,
    async map(tasks, onDone) {
      const results: Result[] = [];
      await forEach(tasks, (result) => {
        results.push(result);
        onDone?.(results.length);
      });
      return results;
    },
  };
}

/** A pool that runs on this thread: for small jobs, and for users' functions, which cannot leave it. */
export function inlinePool<Task, Result>(
  handler: (task: Task) => Result,
  signal?: AbortSignal,
): Pool<Task, Result> {
  return poolOver(async (task) => {
    await yieldToEventLoop(signal);
    return handler(task);
  }, 1);
}

/**
 * Lends a pool of worker threads, and stops them afterwards. `workerFile` is a path within dist/,
 * such as `evaluate/stretch/worker.js`, whose default export handles one task. It finds `context` in
 * piscina's `workerData`.
 */
export async function withPool<Task, Result, T>(
  workerFile: string,
  options: JobOptions & { context?: unknown },
  use: (pool: Pool<Task, Result>) => Promise<T>,
): Promise<T> {
  const threads = workerCount(options);
  const { signal } = options;
  signal?.throwIfAborted();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const library = require('piscina') as { Piscina: typeof Piscina };
  const piscina = new library.Piscina<Task, Result>({
    filename: builtFile('workers/worker-entry.js'),
    minThreads: threads,
    maxThreads: threads,
    // The parent's flags, such as a loader or an inspector port, do not suit a worker.
    execArgv: [],
    workerData: { kernels: compiledKernels(), file: builtFile(workerFile), context: options.context },
  });
  // A thread that fails to start also rejects its task, which is where it gets reported.
  piscina.on('error', () => undefined);
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> => (stopped ??= piscina.destroy());
  signal?.addEventListener('abort', stop);
  const run = async (task: Task): Promise<Result> => {
    signal?.throwIfAborted();
    try {
      return await piscina.run(task);
    } catch (error) {
      signal?.throwIfAborted();
      // An error loses its class between threads, and keeps only its stack.
      throw (error as Error).stack?.startsWith('InputError')
        ? new InputError((error as Error).message)
        : error;
    }
  };
  try {
    // Twice the threads, so that each has its next task waiting.
    return await use(poolOver(run, 2 * threads));
  } finally {
    signal?.removeEventListener('abort', stop);
    await stop();
  }
}
