import type { RouteCheck } from './check-routes';

/** What some of a simulation's runs add up to. */
export interface RunTotals extends RouteCheck {
  messages: number;
  bytes: number;
  /** Runs that were stopped at their budget. */
  unfinished: number;
  transientLoops: number;
  loopPairMs: number;
  dropPairMs: number;
  convergenceMs: number;
  lastRerouteMs: number;
  /** For each router. */
  stateBytes: Float64Array;
}

const SUMMED = [
  ...['messages', 'bytes', 'unfinished', 'transientLoops', 'loopPairMs', 'dropPairMs'],
  ...['wrongRoutes', 'brokenRoutes', 'delivered', 'stretchSum'],
] as (keyof Omit<RunTotals, 'stateBytes'>)[];

export function emptyTotals(nodes: number): RunTotals {
  const zeros = Object.fromEntries([...SUMMED, 'convergenceMs', 'lastRerouteMs'].map((key) => [key, 0]));
  return { ...zeros, stateBytes: new Float64Array(nodes) } as RunTotals;
}

export function addToTotals(
  total: RunTotals,
  part: Omit<RunTotals, 'stateBytes'> & Partial<RunTotals>,
): void {
  for (const key of SUMMED) total[key] += part[key];
  total.convergenceMs = Math.max(total.convergenceMs, part.convergenceMs);
  total.lastRerouteMs = Math.max(total.lastRerouteMs, part.lastRerouteMs);
  const { stateBytes = [] } = part;
  for (let node = 0; node < stateBytes.length; node++) total.stateBytes[node] += stateBytes[node];
}
