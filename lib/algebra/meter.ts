/** What each node spends in one stage of a protocol, by node number. */
export class Meter {
  readonly micros: Float64Array;
  /** Applications of `times`, and comparisons in Dijkstra's queue. */
  readonly operations: Float64Array;
  /** Records held of the nodes and arcs of a link-state database, or of a router's own links. */
  readonly linkRecords: Float64Array;
  readonly routes: Float64Array;
  /** Router identifiers in the paths of those routes. */
  readonly pathEntries: Float64Array;
  private readonly pieces: { node: number; micros: number }[] = [];

  constructor(nodes: number) {
    this.micros = new Float64Array(nodes);
    this.operations = new Float64Array(nodes);
    this.linkRecords = new Float64Array(nodes);
    this.routes = new Float64Array(nodes);
    this.pathEntries = new Float64Array(nodes);
  }

  /** Runs a piece of one node's work on its clock. */
  time<R>(node: number, work: () => R): R {
    const start = performance.now();
    const result = work();
    const micros = 1000 * (performance.now() - start);
    this.pieces.push({ node, micros });
    this.micros[node] += micros;
    return result;
  }

  /**
   * Keeps the lesser time for each piece of work, given a rerun of the same stage. A maximum over
   * nodes would otherwise pick up any pause that hit one of them.
   */
  keepLeast(rerun: Meter): void {
    this.micros.fill(0);
    this.pieces.forEach((piece, index) => {
      piece.micros = Math.min(piece.micros, rerun.pieces[index].micros);
      this.micros[piece.node] += piece.micros;
    });
  }
}
