import type { SweepOptions } from '../experiment/run';
import { type ConvergencePlan, convergenceStudy } from '../experiment/studies/convergence';
import type { DataFrame } from '../present/frame';
import { studyFrame } from './study-frame';

export { simulateProtocols } from '../protocols/simulate';
export type { SimulationOptions } from '../protocols/simulate';
export type { ConvergenceRow } from '../protocols/result';
export type { ProtocolChoice } from '../protocols/catalogue';
export type { Protocol, RouterLogic, RouterView } from '../protocols/protocol';
export type { NetworkEvent } from '../protocols/scenario';
export { recordProtocol } from '../protocols/record';
export type { Recording } from '../protocols/record';
export { timeIncrementalSpf } from '../protocols/spf-timing';
export type { IncrementalTimingOptions, IncrementalTimingRow } from '../protocols/spf-timing';
export { recordingChart } from './protocol-charts';
export type { RecordingChartOptions } from './protocol-charts';
export { convergencePaper } from '../protocols/paper';
export type { ConvergencePaper } from '../protocols/paper';
export type { ConvergencePlan };

/** Simulates every combination of networks, seeds, scenarios and protocols, through the result store. */
export function sweepProtocols(plan: ConvergencePlan, options?: SweepOptions): Promise<DataFrame> {
  return studyFrame(convergenceStudy, plan, options);
}
