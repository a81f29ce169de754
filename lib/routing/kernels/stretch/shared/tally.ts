// Stretch statistics in the making, as evaluate/tally.ts reads them.
//
//   header: sum of stretches f64 | pairs measured f64 | loops f64 | dropped f64 |
//           first loop's source and destination i32 x 2 | first drop's i32 x 2
//   bins:   pairs f64 | largest stretch f64, for each 1024th of each power of two from 2^-40 to 2^88
const HEADER_BYTES: usize = 48;
const BIN_BYTES: usize = 16;
const BINS: i64 = 128 << 10;
const FIRST_BIN: i64 = (1023 - 40) << 10;

/** Two sums of the same real numbers can differ by rounding. Below 2^-40, stretch counts as zero. */
const ROUNDING: f64 = 1.0 / 1099511627776.0;

export const LOOPS: usize = 0;
export const DROPS: usize = 8;

export class Tally {
  @inline static isStretched(length: f64, shortest: f64): bool {
    return length - shortest > shortest * ROUNDING;
  }

  /** Counts a stretch above zero. The caller counts the pair as measured. */
  @inline static addStretch(tally: usize, length: f64, shortest: f64): void {
    const stretch = (length - shortest) / shortest;
    const bits = reinterpret<i64>(stretch);
    const bin = tally + (max(0, min((bits >> 42) - FIRST_BIN, BINS - 1)) as usize) * BIN_BYTES;
    store<f64>(tally, load<f64>(tally) + stretch);
    store<f64>(bin, load<f64>(bin, HEADER_BYTES) + 1, HEADER_BYTES);
    store<i64>(bin, max(bits, load<i64>(bin, HEADER_BYTES + 8)), HEADER_BYTES + 8);
  }

  @inline static addMeasured(tally: usize, pairs: u32): void {
    store<f64>(tally, load<f64>(tally, 8) + (pairs as f64), 8);
  }

  /** Counts one of LOOPS or DROPS, and keeps the first as a witness. */
  @inline static addFailure(tally: usize, kind: usize, source: u32, destination: u32): void {
    const earlier = load<f64>(tally + kind, 16);
    store<f64>(tally + kind, earlier + 1, 16);
    if (earlier == 0) {
      store<u32>(tally + kind, source, 32);
      store<u32>(tally + kind, destination, 36);
    }
  }
}
