// A stable radix sort of arcs by weight. Two counting passes order the leading bits in which the
// weights differ, which settles nearly everything; a run that is still out of order is sorted again
// in the same way on its own, narrower range.
//
//   item, 16 bytes: weight f64 | tail u32 | head u32

import { Work } from '../../shared/work';

export const ITEM_BYTES: usize = 16;

const MAX_DIGIT_BITS: u32 = 11;
const COUNTER_BYTES: usize = 4;
export const SORT_COUNTER_BYTES: usize = (2 * COUNTER_BYTES) << MAX_DIGIT_BITS;

class Radix {
  /** The counter of an item's digit. Weights are never negative, so their bits sort as integers. */
  @inline static counter(counters: usize, item: usize, least: u64, shift: u64, mask: u32): usize {
    return counters + (((((load<u64>(item) - least) >> shift) as u32) & mask) as usize) * COUNTER_BYTES;
  }

  @inline static grow(counter: usize): usize {
    const held = load<u32>(counter) as usize;
    store<u32>(counter, (held + ITEM_BYTES) as u32);
    return held;
  }
}

/** Moves the items to `target` in the order of one digit, whose counts are in `counters`. */
function scatter(
  items: usize,
  end: usize,
  target: usize,
  counters: usize,
  least: u64,
  shift: u64,
  mask: u32,
): void {
  for (let counter = counters; counter <= counters + COUNTER_BYTES * mask; counter += COUNTER_BYTES) {
    const bytes = load<u32>(counter);
    store<u32>(counter, target as u32);
    target += bytes;
  }
  Work.queueSteps((end - items) / ITEM_BYTES);
  for (let item = items; item < end; item += ITEM_BYTES)
    v128.store(Radix.grow(Radix.counter(counters, item, least, shift, mask)), v128.load(item));
}

/** Sorts in place. `spare` has room for as many items, and `counters` has SORT_COUNTER_BYTES. */
export function sortByWeight(items: usize, end: usize, spare: usize, counters: usize): void {
  let least = u64.MAX_VALUE;
  let greatest: u64 = 0;
  for (let item = items; item < end; item += ITEM_BYTES) {
    least = min(least, load<u64>(item));
    greatest = max(greatest, load<u64>(item));
  }
  if (least >= greatest) return;

  const digitBits = min(MAX_DIGIT_BITS, 32 - clz(((end - items) / ITEM_BYTES) as u32));
  const mask: u32 = (1 << digitBits) - 1;
  const lowShift = max<i64>(0, 64 - (clz(greatest - least) as i64) - 2 * digitBits) as u64;
  const highShift = lowShift + digitBits;
  const highCounters = counters + (COUNTER_BYTES << digitBits);
  memory.fill(counters, 0, (2 * COUNTER_BYTES) << digitBits);
  for (let item = items; item < end; item += ITEM_BYTES) {
    Radix.grow(Radix.counter(counters, item, least, lowShift, mask));
    Radix.grow(Radix.counter(highCounters, item, least, highShift, mask));
  }
  scatter(items, end, spare, counters, least, lowShift, mask);
  scatter(spare, spare + (end - items), items, highCounters, least, highShift, mask);

  for (let item = items + ITEM_BYTES; item < end; item += ITEM_BYTES) {
    if (load<u64>(item - ITEM_BYTES) <= load<u64>(item)) continue;
    const lead = (load<u64>(item) - least) >> lowShift;
    let first = item;
    while (first > items && (load<u64>(first - ITEM_BYTES) - least) >> lowShift == lead) first -= ITEM_BYTES;
    while (item < end && (load<u64>(item) - least) >> lowShift == lead) item += ITEM_BYTES;
    sortByWeight(first, item, spare, counters);
  }
}
