import type { KernelGraph } from './wasm/kernel-graph';

/** An algorithm bound to one graph. Binding only allocates: all work belongs in the two timed steps. */
export interface TableMethod {
  /** The graph-wide preparation. It is run again and again to be timed, and must redo all its work. */
  prepare?(): void;
  /** Leaves the router's port for every destination in the graph's records, and none for itself. */
  compute(source: number): void;
  /** What to time in place of `compute`, where that also converts the table. */
  computeForTiming?(source: number): void;
  /** For a script: its steps for these routers in all, and for one preparation. Null cannot be counted. */
  count?(sources: ArrayLike<number>): {
    arcsRead: number | null;
    work: number | null;
    prepareWork: number | null;
  };
  /** The tables are kernels, but the preparation runs a user's function. */
  readonly hasUncountedPreparation?: boolean;
}

/** An algorithm with its parameters checked. */
export interface ParsedAlgorithm {
  /** The canonical name. */
  readonly name: string;
  bind(graph: KernelGraph): TableMethod;
}

/** A built-in algorithm, named as `family:PARAMETER:PARAMETER`. */
export interface AlgorithmFamily {
  /** The form of the name, such as `clustered:C`. */
  readonly usage: string;
  /** Checks the words that follow the family's name. */
  parse(words: readonly string[]): ParsedAlgorithm;
}
