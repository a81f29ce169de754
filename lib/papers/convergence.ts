import { readFileSync } from 'node:fs';
import { dataPath } from '../common/workspace';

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

export function convergencePaper(): ConvergencePaper {
  return JSON.parse(readFileSync(dataPath('protocols', 'paper.json'), 'utf8')) as ConvergencePaper;
}
