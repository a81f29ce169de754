import type { Timing } from '../result';

/** Memory layout and the compiler move times by this much, however steady the rounds are. */
const LEAST_MARGIN_PCT = 5;
const UNSTEADY_SPREAD_PCT = 30;

/** True when `a` takes less time than `b` by more than half the sum of their spreads, and by over 5 %. */
export function isClearlyFaster(a: Timing, b: Timing): boolean {
  const marginPct = Math.max(LEAST_MARGIN_PCT, (a.timeSpreadPct + b.timeSpreadPct) / 2);
  return a.totalSeconds * (1 + marginPct / 100) < b.totalSeconds;
}

/** A warning when more than a fifth of the timings were unsteady. */
export function busyMachineNote(timings: readonly Timing[]): string | false {
  const unsteady = timings.filter(({ timeSpreadPct }) => timeSpreadPct > UNSTEADY_SPREAD_PCT).length;
  return (
    5 * unsteady > timings.length &&
    `${unsteady} of the ${timings.length} timings varied by more than ${UNSTEADY_SPREAD_PCT} % between rounds. Run this again on a quiet machine before you quote a time.`
  );
}
