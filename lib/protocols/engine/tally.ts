import type { Verdict } from './verdict';

/** What some of a simulation's runs add up to. */
export interface Tally extends Verdict {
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
] as (keyof Omit<Tally, 'stateBytes'>)[];

export function emptyTally(nodes: number): Tally {
  const zeros = Object.fromEntries([...SUMMED, 'convergenceMs', 'lastRerouteMs'].map((key) => [key, 0]));
  return { ...zeros, stateBytes: new Float64Array(nodes) } as Tally;
}

export function addToTally(total: Tally, part: Omit<Tally, 'stateBytes'> & Partial<Tally>): void {
  for (const key of SUMMED) total[key] += part[key];
  total.convergenceMs = Math.max(total.convergenceMs, part.convergenceMs);
  total.lastRerouteMs = Math.max(total.lastRerouteMs, part.lastRerouteMs);
  const { stateBytes = [] } = part;
  for (let node = 0; node < stateBytes.length; node++) total.stateBytes[node] += stateBytes[node];
}
