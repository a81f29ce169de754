// Alim and Griffin on hybrid link-state and path-vector routing.
import type { Graph } from '../graph/graph';
import { readData, readPaperNetwork } from './data-files';

/** What `hybridPaper` gives. */
export interface HybridPaper {
  source: string;
  /** The running example of five nodes, with its two regions. */
  example: Graph;
  /** The numbers in the paper's text, for comparison only. */
  stated: {
    /** The example's A*. */
    closure: number[][];
    /** The numbers of regions at which D-over-D on 100 nodes needs the least memory. */
    bestRegions: { from: number; to: number };
  };
}

/** The example of the paper on hybrid routing, and what the paper states. */
export function hybridPaper(): HybridPaper {
  return {
    ...readData<{ hybrid: Omit<HybridPaper, 'example'> }>('papers', 'figures').hybrid,
    example: readPaperNetwork('five-nodes'),
  };
}
