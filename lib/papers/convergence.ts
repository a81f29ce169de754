// D'Angelo, Frigioni and Maurizio on CONFU, DUAL and Bellman-Ford.
import { readData } from './data-files';

/** What the paper on CONFU states, for comparison only. A pair is the least and greatest ratio of messages. */
export interface ConvergencePaper {
  source: string;
  nodes: number;
  links: number;
  dualOverConfu: [number, number];
  bellmanFordOverConfu: [number, number];
  bellmanFordOverDual: [number, number];
  /** From this many concurrent changes up, its Bellman-Ford "always falls in looping". */
  bellmanFordLoopsFrom: number;
  /** State in one router. */
  confuBytes: { mean: number; max: number };
  dualBytes: { mean: number; max: number };
}

/** The figures that the paper on CONFU states, to set beside those of `sweepProtocols`. */
export function convergencePaper(): ConvergencePaper {
  return readData('protocols', 'paper');
}
