import { totalmem } from 'node:os';

/** What one job may take: most of the machine's memory, or of its container's or batch job's. */
export function usableMemoryBytes(): number {
  return 0.75 * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}
