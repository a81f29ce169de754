import type { JobOptions, Progress } from '../common/job';
import { printable } from '../common/text';
import { escapeHtml } from './escape';
import { inKernel, replaceableDisplay } from './kernel';
import { widthOf } from './tables/text';

/** Pass it as `onProgress`. The bar goes when the job is complete, or at `close()`. */
export interface ProgressDisplay {
  (progress: Progress): void;
  /** Removes the bar of a job that ended early. Call it in a `finally`. */
  close(): void;
}

interface Surface {
  /** The least time between two drawings, and before the first: a short job shows nothing. */
  readonly pauseMs: number;
  draw(fraction: number, text: string): void;
  clear(): void;
}

function cellSurface(): Surface {
  const replace = replaceableDisplay(crypto.randomUUID());
  return {
    pauseMs: 400,
    draw: (fraction, text) =>
      replace({
        'text/html': `<div class="tex2jax_ignore mathjax_ignore"><progress value="${fraction.toFixed(3)}" style="width:16em;vertical-align:middle"></progress> ${escapeHtml(text)}</div>`,
        'text/plain': text,
      }),
    clear: () => replace({ 'text/plain': '' }),
  };
}

function terminalSurface(): Surface {
  const rewrite = (line: string): void => void process.stderr.write(`\r${line}\x1b[K`);
  return {
    pauseMs: 200,
    draw(fraction, text) {
      const bar = '█'.repeat(Math.round(20 * fraction)).padEnd(20, '░');
      const line = [...`${bar} ${text}`].slice(0, 300);
      // A line that wrapped could not be taken back.
      while (widthOf(line.join('')) >= (process.stderr.columns || 80)) line.pop();
      rewrite(line.join(''));
    },
    clear: () => rewrite(''),
  };
}

/** A log file cannot take a line back, so it gets few. */
function logSurface(): Surface {
  return { pauseMs: 10_000, draw: (_, text) => void process.stderr.write(`${text}\n`), clear() {} };
}

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/**
 * A live bar with the time left: in the running cell, or else on standard error.
 *
 * @example
 * const bar = progressDisplay();
 * await evaluate('grid:30', ['bfs-dag'], { onProgress: bar }).finally(bar.close);
 */
export function progressDisplay(): ProgressDisplay {
  return progressBar(false);
}

/** `isLabelOnly` leaves out the percentage and the time left, which mean nothing for steps of unequal length. */
export function progressBar(isLabelOnly: boolean): ProgressDisplay {
  let job: { surface: Surface; startMs: number; startFraction: number; drawnMs?: number } | undefined;

  function close(): void {
    if (job?.drawnMs !== undefined) job.surface.clear();
    job = undefined;
  }

  function report({ label, fraction }: Progress): void {
    if (fraction >= 1) return close();
    const now = Date.now();
    if (job && fraction < job.startFraction) close();
    // The pace counts from the first report, so work found in a store does not flatter the estimate.
    job ??= {
      surface: inKernel() ? cellSurface() : process.stderr.isTTY ? terminalSurface() : logSurface(),
      startMs: now,
      startFraction: fraction,
    };
    if (now - (job.drawnMs ?? job.startMs) < job.surface.pauseMs) return;
    job.drawnMs = now;
    const secondsLeft = (((now - job.startMs) / 1000) * (1 - fraction)) / (fraction - job.startFraction);
    const left = Number.isFinite(secondsLeft) ? `, ${formatDuration(secondsLeft)} left` : '';
    job.surface.draw(
      fraction,
      (isLabelOnly ? '' : `${Math.floor(100 * fraction)} %${left}: `) + printable(label),
    );
  }

  return Object.assign(report, { close });
}

/** Runs a job under a bar, unless the caller takes the progress. */
export async function withProgress<Options extends JobOptions, Result>(
  options: Options,
  job: (options: Options) => Promise<Result>,
): Promise<Result> {
  const bar = progressDisplay();
  try {
    return await job({ ...options, onProgress: options.onProgress ?? bar });
  } finally {
    bar.close();
  }
}
