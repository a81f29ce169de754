// Progress and notices, which go to standard error so that standard output holds results alone.
import type { JobOptions, Progress } from '../common/job';
import { printable, printableLines } from '../common/text';

const BAR_WIDTH = 20;
const REDRAW_MS = 100;
/** A log, unlike a terminal, keeps every line. */
const LOG_EVERY_MS = 10_000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let isBarShown = false;

function clearBar(): void {
  if (isBarShown) process.stderr.write('\r\x1b[K');
  isBarShown = false;
}

export function notice(message: string): void {
  clearBar();
  console.error(printableLines(message));
}

function progressSink(): (progress: Progress) => void {
  const { stderr } = process;
  let due = Date.now() + (stderr.isTTY ? 0 : LOG_EVERY_MS);
  let lastLabel = '';
  return ({ label, fraction }) => {
    if (Date.now() < due && !(stderr.isTTY && label !== lastLabel)) return;
    due = Date.now() + (stderr.isTTY ? REDRAW_MS : LOG_EVERY_MS);
    lastLabel = label;
    const text = `${String(Math.floor(100 * fraction)).padStart(3)} %  ${printable(label)}`;
    if (!stderr.isTTY) return notice(text);
    const bar = '#'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '-');
    stderr.write(`\r${`[${bar}] ${text}`.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    isBarShown = true;
  };
}

/**
 * Runs a job with `--workers`, a progress bar, notices, and a signal that Ctrl+C aborts (a second one
 * ends the process at once). Print the results after it returns, when the bar is gone.
 */
export async function withTerminal<T>(
  { workers }: { workers?: number },
  job: (options: JobOptions & Required<Omit<JobOptions, 'workers'>>) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const stop = (): void => {
    if (controller.signal.aborted) process.exit(1);
    controller.abort(new Error('Interrupted.'));
  };
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    const options = { signal: controller.signal, onProgress: progressSink(), onNotice: notice };
    return await job(workers === undefined ? options : { ...options, workers });
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    clearBar();
  }
}
