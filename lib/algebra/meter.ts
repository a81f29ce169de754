/** What each node spends in one stage of a protocol, by node number. */
export class Meter {
  readonly micros: Float64Array;
  /** Applications of `times`, and comparisons in Dijkstra's queue. */
  readonly operations: Float64Array;
  /** Link-state records, neighbours and routes held. */
  readonly entries: Float64Array;
  /** Router identifiers in the paths of those routes. */
  readonly pathEntries: Float64Array;

  constructor(nodes: number) {
    this.micros = new Float64Array(nodes);
    this.operations = new Float64Array(nodes);
    this.entries = new Float64Array(nodes);
    this.pathEntries = new Float64Array(nodes);
  }

  /** Runs a piece of one node's work on its clock. */
  time<R>(node: number, work: () => R): R {
    const start = performance.now();
    const result = work();
    this.micros[node] += 1000 * (performance.now() - start);
    return result;
  }
}
