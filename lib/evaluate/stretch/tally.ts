import type { Arena } from '../../routing/wasm/arena';
import { BINS_OFFSET, BIN_BYTES, OCTAVE_BINS, TALLY_BYTES, structs } from '../../routing/wasm/generated';
import { type Pointer, advance } from '../../routing/wasm/memory-types';
import type { PathQuality, StretchBin } from '../result';

export interface Pair {
  source: number;
  destination: number;
}

/** What one task found for one algorithm. */
export interface PartialTally {
  stretchSum: number;
  /** Delivered pairs with a shortest distance above zero. */
  measured: number;
  loops: number;
  dropped: number;
  firstLoop?: Pair;
  firstDrop?: Pair;
  /** For each occupied bin: its number, its pairs and its largest stretch. */
  bins: Float64Array;
}

/** What the pairs are like, whatever the algorithm. */
export interface PairTotals {
  pairs: number;
  unreachable: number;
  distanceSum: number;
}

function emptyTally(arena: Arena, tally: Pointer<'TallyHeader'>): Pointer<'TallyHeader'> {
  arena.bytes(tally, structs.TallyHeader.bytes).fill(0);
  return tally;
}

/** Empty tallies in kernel memory, side by side. */
export function allocateTallies(arena: Arena, count: number): Pointer<'TallyHeader'>[] {
  const first = arena.allocate(count * TALLY_BYTES) as Pointer<'TallyHeader'>;
  return Array.from({ length: count }, (_, index) => emptyTally(arena, advance(first, index * TALLY_BYTES)));
}

/** Reads a tally out of kernel memory, and leaves it empty. */
export function drainTally(arena: Arena, tally: Pointer<'TallyHeader'>): PartialTally {
  const header = arena.read(structs.TallyHeader, tally);
  const { stretchSum, measured, loops, dropped, firstBin, usedBins } = header;
  const firstLoop =
    loops > 0 ? { source: header.loopSource, destination: header.loopDestination } : undefined;
  const firstDrop =
    dropped > 0 ? { source: header.dropSource, destination: header.dropDestination } : undefined;
  const used = arena.float64s(advance(tally, BINS_OFFSET + BIN_BYTES * firstBin), 2 * usedBins);
  let end = 0;
  for (let at = 0; at < used.length; at += 2) if (used[at] > 0) end += 3;
  const bins = new Float64Array(end);
  for (let bin = 0, at = 0; at < end; bin++) {
    if (used[2 * bin] === 0) continue;
    bins[at++] = firstBin + bin;
    bins[at++] = used[2 * bin];
    bins[at++] = used[2 * bin + 1];
  }
  emptyTally(arena, tally);
  return { stretchSum, measured, loops, dropped, firstLoop, firstDrop, bins };
}

/** The sum of partial tallies. Added in a fixed order, they give the same bits on any number of workers. */
export class Tally {
  firstLoop?: Pair;
  firstDrop?: Pair;
  private readonly sums = { stretchSum: 0, measured: 0, loops: 0, dropped: 0 };
  private stretched = 0;
  /** The pairs and the largest stretch of each bin, for the octaves that have any. */
  private readonly octaves: Float64Array[] = [];

  add(part: PartialTally): void {
    for (const key of ['stretchSum', 'measured', 'loops', 'dropped'] as const) this.sums[key] += part[key];
    this.firstLoop ??= part.firstLoop;
    this.firstDrop ??= part.firstDrop;
    const { bins } = part;
    for (let at = 0; at < bins.length; at += 3) {
      const number = bins[at] | 0;
      const octave = (this.octaves[(number / OCTAVE_BINS) | 0] ??= new Float64Array(2 * OCTAVE_BINS));
      const place = 2 * (number % OCTAVE_BINS);
      octave[place] += bins[at + 1];
      octave[place + 1] = Math.max(octave[place + 1], bins[at + 2]);
      this.stretched += bins[at + 1];
    }
  }

  /** Visits the occupied bins in ascending order, from that of the pairs with no stretch. */
  private forEachBin(visit: (stretchPct: number, pairs: number) => void): void {
    if (this.sums.measured > this.stretched) visit(0, this.sums.measured - this.stretched);
    this.octaves.forEach((octave) => {
      for (let at = 0; at < octave.length; at += 2)
        if (octave[at] > 0) visit(100 * octave[at + 1], octave[at]);
    });
  }

  distribution(): StretchBin[] {
    const bins: StretchBin[] = [];
    this.forEachBin((stretchPct, pairs) => bins.push({ stretchPct, pairs }));
    return bins;
  }

  /** Nearest rank: for each ascending percentage, the largest stretch in the bin of the pair at that share. */
  private percentiles(percents: readonly number[]): number[] {
    const ranks = percents.map((percent) => Math.ceil((percent * this.sums.measured) / 100));
    const found: number[] = [];
    let seen = 0;
    this.forEachBin((stretchPct, pairs) => {
      for (seen += pairs; seen >= ranks[found.length];) found.push(stretchPct);
    });
    return found;
  }

  quality({ pairs, unreachable, distanceSum }: PairTotals): PathQuality {
    const { stretchSum, measured, loops, dropped } = this.sums;
    const [median = null, p90 = null, max = null] = this.percentiles([50, 90, 100]);
    return {
      unreachable,
      loops,
      dropped,
      meanDistance: pairs > unreachable ? distanceSum / (pairs - unreachable) : null,
      stretchAvgPct: measured > 0 ? (100 * stretchSum) / measured : null,
      stretchMedianPct: median,
      stretchP90Pct: p90,
      stretchMaxPct: max,
      pairs,
    };
  }
}
