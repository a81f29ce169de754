/** The two graphs that kernels/hybrid.ts searches, and its working space. */
@unmanaged
export class Hybrid {
  /** A byte for each node. */
  isBorder: usize;
  inner: usize;
  innerArcs: usize;
  core: usize;
  /** A slot for each node, and one before them. */
  entries: usize;
  /** How many arcs `coreArcs` and `heap` have room for. */
  room: u32 = 0;
  coreArcs: usize = 0;
  heap: usize = 0;
  longestArc: f64 = 0;
}
