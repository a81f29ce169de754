// Not part of the package's surface: each area wraps this in a function with its own plan type.
import { checkKeys } from '../common/checks';
import type { NetworkPlan } from '../experiment/plan/networks';
import { SWEEP_OPTION_KEYS, type SweepOptions, runStudy } from '../experiment/run';
import type { Study } from '../experiment/study';
import { type DataFrame, toFrame } from '../present/frame';
import { withProgress } from '../present/progress';

/** Runs a plan with a progress bar, unless the caller takes the progress, and gives its rows as a frame. */
export async function studyFrame<Plan extends NetworkPlan, Setting>(
  study: Study<Plan, Setting>,
  plan: Plan,
  options: SweepOptions = {},
): Promise<DataFrame> {
  checkKeys('sweep option', options, SWEEP_OPTION_KEYS);
  return toFrame(await withProgress(options, (shown) => runStudy(study, plan, shown)));
}
