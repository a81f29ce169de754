/** Rows stored before steadiness was measured lack the field, and count as unsteady. */
interface Timed {
  totalSeconds: number;
  timeSteady?: boolean;
}

/** Memory layout and the compiler move steady times by this much from one run to the next. */
const STEADY_MARGIN = 1.05;
/** A slow spell stretches a time by less than this. */
const UNSTEADY_MARGIN = 2;

/** True when `a` takes less time than `b` by over 5 %, or by over half where either time is unsteady. */
export function isClearlyFaster(a: Timed, b: Timed): boolean {
  return a.totalSeconds * (a.timeSteady && b.timeSteady ? STEADY_MARGIN : UNSTEADY_MARGIN) < b.totalSeconds;
}

/** A warning when any of the timings was unsteady. */
export function busyMachineNote(timings: readonly Timed[]): string | false {
  const unsteady = timings.filter(({ timeSteady }) => !timeSteady).length;
  return (
    unsteady > 0 &&
    `${unsteady} of the ${timings.length} times ${unsteady === 1 ? 'is' : 'are'} unsteady: not taken at this machine's best known pace, and perhaps up to twice too long. Before you quote one, time it again with careful timing.`
  );
}
