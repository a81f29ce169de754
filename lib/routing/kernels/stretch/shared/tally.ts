// Stretch statistics in the making: a `TallyHeader`, and then a bin for each 1024th of each power of two
// from 2^-40 to 2^88.
//
//   bin, 16 bytes: pairs f64 | largest stretch f64
@unmanaged
export class TallyHeader {
  stretchSum: f64;
  measured: f64;
  loops: f64;
  dropped: f64;
  loopSource: u32;
  loopDestination: u32;
  dropSource: u32;
  dropDestination: u32;
}

const HEADER_BYTES: usize = offsetof<TallyHeader>();
const BIN_BYTES: usize = 16;
export const TALLY_BINS: u32 = 128 << 10;
export const TALLY_BYTES: usize = HEADER_BYTES + BIN_BYTES * TALLY_BINS;
const FIRST_BIN: i64 = (1023 - 40) << 10;

/** Two sums of the same real numbers can differ by rounding. Below 2^-40, stretch counts as zero. */
export const ROUNDING: f64 = 1.0 / 1099511627776.0;

export class Tally {
  @inline static isStretched(length: f64, shortest: f64): bool {
    return length - shortest > shortest * ROUNDING;
  }

  /** Counts a stretch above zero. The caller counts the pair as measured. */
  @inline static addStretch(tally: TallyHeader, length: f64, shortest: f64): void {
    const stretch = (length - shortest) / shortest;
    const bits = reinterpret<i64>(stretch);
    const bin =
      changetype<usize>(tally) +
      (max(0, min((bits >> 42) - FIRST_BIN, (TALLY_BINS as i64) - 1)) as usize) * BIN_BYTES;
    tally.stretchSum += stretch;
    store<f64>(bin, load<f64>(bin, HEADER_BYTES) + 1, HEADER_BYTES);
    store<i64>(bin, max(bits, load<i64>(bin, HEADER_BYTES + 8)), HEADER_BYTES + 8);
  }

  @inline static addMeasured(tally: TallyHeader, pairs: u32): void {
    tally.measured += pairs as f64;
  }

  /** Counts a loop or a drop, and keeps the first of each as a witness. */
  @inline static addFailure(tally: TallyHeader, isLoop: bool, source: u32, destination: u32): void {
    if (isLoop && tally.loops++ == 0) {
      tally.loopSource = source;
      tally.loopDestination = destination;
    } else if (!isLoop && tally.dropped++ == 0) {
      tally.dropSource = source;
      tally.dropDestination = destination;
    }
  }

  @inline static at(tallies: TallyHeader, index: u32): TallyHeader {
    return changetype<TallyHeader>(changetype<usize>(tallies) + TALLY_BYTES * index);
  }
}
