/** The wavelength channels of all arcs. Each arc keeps the times at which its channels fall free, as a heap. */
export class Channels {
  private readonly freeAt: Float64Array;

  constructor(
    arcs: number,
    private readonly perArc: number,
  ) {
    this.freeAt = new Float64Array(arcs * perArc);
  }

  /** Takes any channel that is free at `start`, until `end`. Calls must come in order of `start`. */
  reserve(arc: number, start: number, end: number): boolean {
    const { freeAt, perArc } = this;
    const root = arc * perArc;
    if (freeAt[root] > start) return false;
    let slot = 0;
    for (let child = 1; child < perArc; slot = child, child = 2 * child + 1) {
      if (child + 1 < perArc && freeAt[root + child + 1] < freeAt[root + child]) child++;
      if (freeAt[root + child] >= end) break;
      freeAt[root + slot] = freeAt[root + child];
    }
    freeAt[root + slot] = end;
    return true;
  }
}
