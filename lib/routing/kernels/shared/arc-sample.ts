import { ARC_BYTES, Arc, Node } from './layout';
import { Work } from './work';

/** Arc number `draw` in a fixed sequence that spreads evenly, whatever the graph's period. */
export function sampledArc(records: usize, arcs: u32, draw: u32): usize {
  const goldenTurn: u32 = 0x9e3779b9;
  const arc = (((draw * goldenTurn) as u64) * arcs) >> 32;
  Work.arcs(1);
  return Node.firstArc(records) + (arc as usize) * ARC_BYTES;
}

// Among weights that differ by more than this, none is typical, and any stride takes nodes far too early.
const WIDE_RANGE: f64 = 1e4;

/** How far past the nearest waiting nodes a round reaches: a light link's weight, from 32 arcs. */
export function strideOf(records: usize, arcs: u32): f64 {
  if (arcs == 0) return 0;
  let sum: f64 = 0;
  let lightest = Infinity;
  let heaviest: f64 = 0;
  for (let draw: u32 = 0; draw < 32; draw += 4) {
    let least = Infinity;
    for (let i: u32 = 0; i < 4; i++) {
      const weight = Arc.weight(sampledArc(records, arcs, draw + i));
      least = min(least, weight);
      heaviest = max(heaviest, weight);
      if (weight > 0) lightest = min(lightest, weight);
    }
    sum += least;
  }
  return heaviest > WIDE_RANGE * lightest ? 0 : sum / 8;
}
