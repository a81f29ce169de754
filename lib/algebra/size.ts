import { getHeapStatistics } from 'node:v8';
import { InputError } from '../common/errors';
import { formatBytes } from '../common/memory';

/** Refuses all-pairs work whose entries would overflow the JavaScript heap, before it starts. */
export function checkEntries(what: string, entries: number, bytesPerEntry: number): void {
  const [needed, limit] = [entries * bytesPerEntry, getHeapStatistics().heap_size_limit];
  if (needed <= limit) return;
  throw new InputError(
    `${what} has up to ${entries.toLocaleString('en-US')} entries, which need about ${formatBytes(needed)} ` +
      `of a heap of ${formatBytes(limit)}. Use a smaller network, or bestPathsFrom for one node at a time.`,
  );
}

/** A column, a weight, and the slack of growing arrays. */
export const BYTES_PER_ENTRY = 32;
/** A path-vector route also keeps its path, and the routes that it replaced. */
export const BYTES_PER_ROUTE = 160;
