function cpuMicros(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

let isCpuClockFine: boolean | undefined;

/** Windows and some sandboxes count processor time in ticks of 10 ms or more, which is longer than a turn. */
function probeCpuClock(): boolean {
  const readings = new Set<number>();
  for (let probe = 0; probe < 8; probe++) {
    for (const start = performance.now(); performance.now() - start < 0.02;);
    readings.add(cpuMicros());
  }
  return readings.size === 8;
}

/**
 * The microseconds that an action takes: elapsed time, less any that the system gave to other programs.
 * Processor time alone would not do, since it also counts this process's other threads.
 */
export function microsOf(action: () => void): number {
  isCpuClockFine ??= probeCpuClock();
  const cpuStart = cpuMicros();
  const start = performance.now();
  action();
  const elapsed = 1000 * (performance.now() - start);
  const cpu = cpuMicros() - cpuStart;
  return isCpuClockFine && cpu > 0 ? Math.min(elapsed, cpu) : elapsed;
}
