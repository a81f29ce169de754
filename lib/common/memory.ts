import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { posix } from 'node:path';

/** Node itself, with a few worker threads. */
const RUNTIME_BYTES = 150 * 2 ** 20;

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

const positiveOrNoLimit = (bytes: number): number => (bytes > 0 ? bytes : Infinity);

/** The least limit on this process's control group or any above it. Slurm sets it on the job, not on the task. */
export function cgroupLimitBytes(read: (path: string) => string = readOrEmpty): number {
  let least = Infinity;
  for (const [, controllers, group] of read('/proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    const isUnified = controllers === '';
    if (!isUnified && !controllers.split(',').includes('memory')) continue;
    const [mount, file] = isUnified ? ['', 'memory.max'] : ['memory', 'memory.limit_in_bytes'];
    const steps = group.split('/');
    for (let depth = 1; depth <= steps.length; depth++) {
      const path = posix.join('/sys/fs/cgroup', mount, ...steps.slice(0, depth), file);
      least = Math.min(least, positiveOrNoLimit(Number(read(path))));
    }
  }
  return least;
}

/** A Slurm job's allocation, which a cluster may enforce without control groups. Zero means the whole node. */
export function slurmLimitBytes(env: NodeJS.ProcessEnv = process.env): number {
  const bytesOf = (size = ''): number => {
    const [, number, unit] = /^(\d+)([KMGT]?)/i.exec(size) ?? [];
    return positiveOrNoLimit(Number(number) * 1024 ** ('KMGT'.indexOf((unit || 'M').toUpperCase()) + 1));
  };
  const cpus = Number(env.SLURM_CPUS_ON_NODE) || Number(env.SLURM_CPUS_PER_TASK) || 1;
  return Math.min(bytesOf(env.SLURM_MEM_PER_NODE), cpus * bytesOf(env.SLURM_MEM_PER_CPU));
}

let machineBytes: number | undefined;

/** What one job may take: most of the machine's memory, or of its container's or batch job's. */
export function usableMemoryBytes(): number {
  machineBytes ??= Math.min(totalmem(), process.constrainedMemory() || Infinity, cgroupLimitBytes());
  const limit = Math.min(machineBytes, slurmLimitBytes());
  return Math.max(0.25 * limit, Math.min(0.75 * limit, limit - RUNTIME_BYTES));
}

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}
