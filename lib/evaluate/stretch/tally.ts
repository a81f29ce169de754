import type { Arena } from '../../routing/wasm/arena';
import { TALLY_BINS, TALLY_BYTES, structs } from '../../routing/wasm/generated';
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

/** Empty tallies in kernel memory, side by side. */
export function allocateTallies(arena: Arena, count: number): Pointer<'TallyHeader'>[] {
  const first = arena.allocateZeroed(count * TALLY_BYTES) as Pointer<'TallyHeader'>;
  return Array.from({ length: count }, (_, index) => advance(first, index * TALLY_BYTES));
}

/** Reads a tally out of kernel memory, and leaves it empty. */
export function drainTally(arena: Arena, tally: Pointer<'TallyHeader'>): PartialTally {
  const header = arena.read(structs.TallyHeader, tally);
  const { stretchSum, measured, loops, dropped } = header;
  const firstLoop =
    loops > 0 ? { source: header.loopSource, destination: header.loopDestination } : undefined;
  const firstDrop =
    dropped > 0 ? { source: header.dropSource, destination: header.dropDestination } : undefined;
  const doubles = arena.float64s(advance(tally, structs.TallyHeader.bytes), 2 * TALLY_BINS);
  const bins: number[] = [];
  for (let bin = 0; stretchSum > 0 && bin < TALLY_BINS; bin++) {
    const at = 2 * bin;
    if (doubles[at] === 0) continue;
    bins.push(bin, doubles[at], doubles[at + 1]);
    doubles[at] = doubles[at + 1] = 0;
  }
  arena.bytes(tally, structs.TallyHeader.bytes).fill(0);
  return { stretchSum, measured, loops, dropped, firstLoop, firstDrop, bins: Float64Array.from(bins) };
}

/** The sum of partial tallies. Added in a fixed order, they give the same bits on any number of workers. */
export class Tally {
  firstLoop?: Pair;
  firstDrop?: Pair;
  private readonly sums = { stretchSum: 0, measured: 0, loops: 0, dropped: 0 };
  private readonly bins = new Map<number, { pairs: number; largest: number }>();

  add(part: PartialTally): void {
    for (const key of ['stretchSum', 'measured', 'loops', 'dropped'] as const) this.sums[key] += part[key];
    this.firstLoop ??= part.firstLoop;
    this.firstDrop ??= part.firstDrop;
    for (let at = 0; at < part.bins.length; at += 3) {
      let bin = this.bins.get(part.bins[at]);
      if (!bin) this.bins.set(part.bins[at], (bin = { pairs: 0, largest: 0 }));
      bin.pairs += part.bins[at + 1];
      bin.largest = Math.max(bin.largest, part.bins[at + 2]);
    }
  }

  distribution(): StretchBin[] {
    const stretched = [...this.bins.values()]
      .sort((a, b) => a.largest - b.largest)
      .map(({ pairs, largest }) => ({ stretchPct: 100 * largest, pairs }));
    const unstretched = stretched.reduce((rest, bin) => rest - bin.pairs, this.sums.measured);
    return unstretched > 0 ? [{ stretchPct: 0, pairs: unstretched }, ...stretched] : stretched;
  }

  quality({ pairs, unreachable, distanceSum }: PairTotals): PathQuality {
    const { stretchSum, measured, loops, dropped } = this.sums;
    const distribution = this.distribution();
    // Nearest rank: the largest stretch in the bin of the pair at that share.
    const percentile = (percent: number): number | null => {
      let rank = Math.ceil((percent * measured) / 100);
      return distribution.find((bin) => (rank -= bin.pairs) <= 0)?.stretchPct ?? null;
    };
    return {
      unreachable,
      loops,
      dropped,
      meanDistance: pairs > unreachable ? distanceSum / (pairs - unreachable) : null,
      stretchAvgPct: measured > 0 ? (100 * stretchSum) / measured : null,
      stretchMedianPct: percentile(50),
      stretchP90Pct: percentile(90),
      stretchMaxPct: percentile(100),
      pairs,
    };
  }
}
