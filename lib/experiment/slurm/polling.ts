// Every squeue is a call to the cluster's controller, and its manual asks programs to make as few as they
// can. So progress and success are read from the store, and the queue is asked only to find failed tasks.

const FIRST_QUEUE_SECONDS = 10;
const MOST_QUEUE_SECONDS = 120;
const MOST_STORE_SECONDS = 10;

/** The pause before each look at the store, and whether to ask the queue as well. Both slow down. */
export function* pollSchedule(): Generator<{ pauseSeconds: number; asksQueue: boolean }> {
  let [elapsed, queueDue] = [0, FIRST_QUEUE_SECONDS];
  for (;;) {
    const pauseSeconds = Math.min(MOST_STORE_SECONDS, 1 + Math.floor(elapsed / 20));
    elapsed += pauseSeconds;
    const asksQueue = elapsed >= queueDue;
    if (asksQueue) queueDue = elapsed + Math.min(MOST_QUEUE_SECONDS, elapsed);
    yield { pauseSeconds, asksQueue };
  }
}
