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
  try {
    return await job(controller.signal);
  } finally {
    process.off('SIGINT', onInterrupt);
    signal?.removeEventListener('abort', onAbort);
  }
}

/** Lets the event loop deliver signals and progress in the middle of synchronous work. */
export async function yieldToEventLoop(signal?: AbortSignal): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  signal?.throwIfAborted();
}
