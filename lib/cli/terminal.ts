// Progress and notices, which go to standard error so that standard output holds results alone.
import type { JobOptions } from '../common/job';
import { printableLines } from '../common/text';
import { progressBar } from '../present/progress';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let bar = progressBar(false);

export function notice(message: string): void {
  bar.close();
  console.error(printableLines(message));
}

/** Prints CSV or JSON: exactly for a file or a pipe, and with no control characters for a terminal. */
export function printData(text: string): void {
  const lines = text.endsWith('\n') ? text : `${text}\n`;
  process.stdout.write(process.stdout.isTTY ? printableLines(lines) : lines);
}

/**
 * Runs a job with `--workers`, a progress bar, notices, and a signal that Ctrl+C aborts (a second one
 * ends the process at once). Print the results after it returns, when the bar is gone.
 */
export async function withTerminal<T>(
  { workers, isLabelOnly = false }: { workers?: number; isLabelOnly?: boolean },
  job: (options: JobOptions & Required<Omit<JobOptions, 'workers'>>) => Promise<T>,
): Promise<T> {
  bar = progressBar(isLabelOnly);
  const controller = new AbortController();
  const stop = (): void => {
    if (controller.signal.aborted) process.exit(1);
    controller.abort(new Error('Interrupted.'));
  };
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    const options = { signal: controller.signal, onProgress: bar, onNotice: notice };
    return await job(workers === undefined ? options : { ...options, workers });
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    bar.close();
  }
}
