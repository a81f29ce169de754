import type { SweepOptions } from '../experiment/run';
import { type ConvergencePlan, convergenceStudy } from '../experiment/studies/convergence';
import type { DataFrame } from '../present/frame';
import { studyFrame } from './study-frame';

export { simulateProtocols } from '../protocols/simulate';
export type { SimulationOptions } from '../protocols/simulate';
export type { ConvergenceRow } from '../protocols/convergence-row';
export type { ProtocolChoice } from '../protocols/builtin/catalogue';
export type { Protocol, RouterLogic, RouterView } from '../protocols/protocol';
export type { NetworkEvent } from '../protocols/scenario/events';
export { recordProtocol } from '../protocols/record';
export type { Recording } from '../protocols/record';
export { timeIncrementalSpf } from '../protocols/spf-timing';
export type { IncrementalTimingOptions, IncrementalTimingRow } from '../protocols/spf-timing';
export { recordingChart } from '../present/charts/recording';
export type { RecordingChartOptions } from '../present/charts/recording';
export { convergencePaper } from '../papers/convergence';
export type { ConvergencePaper } from '../papers/convergence';
export type { ConvergencePlan };

/**
 * Simulates every combination of networks, seeds, scenarios and protocols, through the result store.
 * @example
 * await sweepProtocols({ networks: 'grid:6', protocols: ['dual', 'confu'], changes: [2, 8], seeds: 3 });
 */
export function sweepProtocols(plan: ConvergencePlan, options?: SweepOptions): Promise<DataFrame> {
  return studyFrame(convergenceStudy, plan, options);
}
