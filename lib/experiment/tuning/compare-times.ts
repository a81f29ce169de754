import type { Timing } from '../../evaluate/result';

/** Memory layout and the compiler move times by this much, however steady the rounds are. */
const LEAST_MARGIN_PCT = 5;

/** True when `a` takes less time than `b` by more than half the sum of their spreads, and by over 5 %. */
export function isClearlyFaster(a: Timing, b: Timing): boolean {
  const marginPct = Math.max(LEAST_MARGIN_PCT, (a.timeSpreadPct + b.timeSpreadPct) / 2);
  return a.totalSeconds * (1 + marginPct / 100) < b.totalSeconds;
}
