/** What rejects each running job. */
const runningJobs = new Set<() => void>();

/**
 * Runs a job with a signal that fires on `signal` or on SIGINT, which is how a terminal and Jupyter
 * both interrupt. The job's promise is then rejected, and the process lives on.
 */
export async function interruptible<T>(
  signal: AbortSignal | undefined,
  job: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const onInterrupt = (): void => controller.abort(new DOMException('Interrupted.', 'AbortError'));
  const onAbort = (): void => controller.abort(signal?.reason);
  // Once, so that a second interrupt ends a process whose job does not stop.
  process.once('SIGINT', onInterrupt);
  signal?.addEventListener('abort', onAbort);
  let abandon!: () => void;
  try {
    return await new Promise<T>((resolve, reject) => {
      runningJobs.add((abandon = () => reject(controller.signal.reason)));
      job(controller.signal).then(resolve, reject);
    });
  } finally {
    runningJobs.delete(abandon);
    process.off('SIGINT', onInterrupt);
    signal?.removeEventListener('abort', onAbort);
  }
}

/** For a notebook's kernel that has stopped an endless loop by force: the job around it would never settle. */
export function abandonJobs(): void {
  for (const abandon of runningJobs) abandon();
}

/** Lets the event loop deliver signals and progress in the middle of synchronous work. */
export async function yieldToEventLoop(signal?: AbortSignal): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  signal?.throwIfAborted();
}
